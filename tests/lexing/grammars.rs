//! A few lines in each of the reference grammars.

#[path = "../../examples/grammars/backtrack.rs"]
mod backtrack;
#[path = "../../examples/grammars/c.rs"]
mod c;
#[path = "../../examples/grammars/json.rs"]
mod json;
#[path = "../../examples/grammars/payloads.rs"]
mod payloads;
#[path = "../../examples/grammars/python.rs"]
mod python;
#[path = "../../examples/grammars/rust.rs"]
mod rust;
#[path = "../../examples/grammars/sql.rs"]
mod sql;

use crate::table::check;

#[test]
fn json() {
    check::<json::Token>(&[
        (r#"{"é\n": -1.5e3}"#, r#"LBrace[{] Str["é\n"] Colon[:] Number[-1.5e3] RBrace[}]"#),
        ("null,01", "KwNull[null] Comma[,] Number[0] Number[1]"),
        ("nul \"a", "!UnexpectedCharacter[nul] !UnexpectedEnd[\"a]"),
    ]);
}

#[test]
fn c() {
    check::<c::Token>(&[
        ("int into /* * */ >>= 1e+5f // x", "KwInt[int] Ident[into] GtGtEq[>>=] Number[1e+5f]"),
        (r"'\'' .. ...", r"Char['\''] Dot[.] Dot[.] DotDotDot[...]"),
        ("/* a", "Slash[/] Star[*] Ident[a]"),
    ]);
}

#[test]
fn rust() {
    check::<rust::Token>(&[
        ("fn r#fn été", "KwFn[fn] Ident[r#fn] Ident[été]"),
        ("'a 'a' 1..2.0", "Lifetime['a] Char['a'] Int[1] DotDot[..] Float[2.0]"),
        (r##"r#"a"b"# /*/**/*/"##, r##"RawStr[r#"a"b"#] BlockComment[/*/**/*/]"##),
    ]);
}

#[test]
fn sql() {
    check::<sql::Token>(&[
        ("SeLeCt selects -- x", "KwSelect[SeLeCt] Ident[selects]"),
        ("'it''s'::INT $1", "Str['it''s'] ColonColon[::] KwInt[INT] Param[$1]"),
    ]);
}

#[test]
fn python() {
    check::<python::Token>(&[
        ("rb'a' '''b'c''' # x", "Str[rb'a'] LongStr['''b'c''']"),
        ("1_0\n  1.e3", "Int[1_0] Newline[\n  ] Float[1.e3]"),
    ]);
}

#[test]
fn payloads() {
    check::<payloads::Token>(&[
        ("x 0x1F true", r#"Ident("x")[x] Int(31)[0x1F] Bool(true)[true]"#),
        ("99999999999999999999", "!Rejected[99999999999999999999]"),
    ]);
}

#[test]
fn backtrack() {
    check::<backtrack::Token>(&[("abcdabcabc", "Run[abcd] Abc[abc] Abc[abc]")]);
}
