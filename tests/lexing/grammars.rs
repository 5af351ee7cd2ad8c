//! A few lines in each of the reference grammars.

#[path = "../../examples/grammars/backtrack.rs"]
mod backtrack;
#[path = "../../examples/grammars/c.rs"]
mod c;
#[path = "../../examples/grammars/go.rs"]
mod go;
#[path = "../../examples/grammars/javascript.rs"]
mod javascript;
#[path = "../../examples/grammars/json.rs"]
mod json;
#[path = "../../examples/grammars/payloads.rs"]
mod payloads;
#[path = "../../examples/grammars/python.rs"]
mod python;
#[path = "../../examples/grammars/python312.rs"]
mod python312;
#[path = "../../examples/grammars/rust.rs"]
mod rust;
#[path = "../../examples/grammars/shell.rs"]
mod shell;
#[path = "../../examples/grammars/sql.rs"]
mod sql;

use crate::table::{check, check_everywhere};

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
fn go() {
    check::<go::Token>(&[
        (
            "x++ // c\n\ny +\n1i",
            "Ident[x] IncDec[++] Semi[\n] Ident[y] Punct[+] Imaginary[1i] Semi[]",
        ),
        ("return /* */\nif\n", "Jump[return] Semi[\n] Keyword[if]"),
        ("`a\n` /*\n*/ /*\n*/ {", "Str[`a\n`] Semi[/*\n*/] LBrace[{]"),
        (r"0x1p-2 &^= '\''; ", r"Float[0x1p-2] Punct[&^=] Rune['\''] Semi[;]"),
    ]);
}

#[test]
fn javascript() {
    check::<javascript::Token>(&[
        ("a /b/ /**/ /[/]/g", "Name[a] Punct[/] Name[b] Punct[/] Regex[/[/]/g]"),
        ("return /a/ /1n", "Keyword[return] Regex[/a/] Punct[/] BigInt[1n]"),
        ("a?.return /b/ c", "Name[a] Dot[?.] Name[return] Punct[/] Name[b] Punct[/] Name[c]"),
        (
            "`$${{}+`}`}a`}",
            "Backquote[`] TemplateChars[$] DollarBrace[${] LBrace[{] RBrace[}] Punct[+] \
             Backquote[`] TemplateChars[}] Backquote[`] RBrace[}] TemplateChars[a] Backquote[`] RBrace[}]",
        ),
    ]);
}

#[test]
fn python312() {
    check::<python312::Token>(&[
        (
            "a:\n# b\n (\n)",
            "Name[a] Operator[:] Newline[\n] Comment[# b] Nl[\n] Space[ ] Indent[] Open[(] Nl[\n] \
             Close[)] Newline[] Dedent[]",
        ),
        (
            "f'{{{f'{a:>{b}}'}'",
            "FStringStart[f'] FStringMiddle[{{] Open[{] FStringStart[f'] Open[{] Name[a] Operator[:] \
             FStringMiddle[>] Open[{] Name[b] Close[}] Close[}] FStringEnd['] Close[}] FStringEnd['] Newline[]",
        ),
        (
            r"f'\N{a}'rf'\N{a}'",
            "FStringStart[f'] FStringMiddle[\\N{a}] FStringEnd['] FStringStart[rf'] FStringMiddle[\\] \
             FStringMiddle[N] Open[{] Name[a] Close[}] FStringEnd['] Newline[]",
        ),
    ]);
}

#[test]
fn shell() {
    check_everywhere::<shell::Token>(&[
        (
            "a <<A <<-'B'|b\nB\nA\n\tB\nc",
            "Word[a] HereStart[<<A] HereStart[<<-'B'] Operator[|] Word[b] Newline[\n] HereLine[B\n] \
             HereEnd[A] Newline[\n] HereEnd[\tB] Newline[\n] Word[c]",
        ),
        ("<<E\r\na\\\r\nE\r\nE", "HereStart[<<E] Newline[\r\n] HereLine[a\\\r\nE\r\n] HereEnd[E]"),
        ("<<\\E\na\\\nE", "HereStart[<<\\E] Newline[\n] HereLine[a\\\n] HereEnd[E]"),
        (
            "((1<<2))<<E\n E",
            "Arithmetic[((1<<2))] HereStart[<<E] Newline[\n] HereLine[ E] Unclosed[]",
        ),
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
