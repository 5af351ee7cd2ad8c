//! `delimited`, as a token and as a skip.

use lexgen_runtime::Lexer;

use crate::table::{check_bytes, check_everywhere};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip(delimited(r"--\[(?<level>=*)\[", "]{level}]")))]
enum Token {
    #[delimited(r#"R"(?<tag>[a-z]{0,16})\("#, "){tag}\"")]
    Raw { body: String },
    #[delimited(r"\{(?<a>[a-zé]+)(:(?<b>[0-9]))?\}", "{{/{b}{a}}}", |_, body, a| format!("{a}={body}"))]
    Block(String),
    #[delimited("<(?<tag>[a-z]+)>", "</{tag}>", ignore(ascii_case))]
    Element,
    #[delimited("q(?<mark>[!|]?)", "{mark}", followed_by = "[0-9]")]
    Quoted,
    #[token("R\"a(!")]
    Longer,
    #[regex("[0-9]")]
    Digit,
}

#[test]
fn it_ends_with_the_first_closer_that_repeats_the_opener() {
    check_everywhere::<Token>(&[
        (r#"R"x()" )y" )x" 1"#, r#"Raw { body: ")\" )y\" " }[R"x()" )y" )x"] Digit[1]"#),
        (r#"R"()"R"(é)""#, r#"Raw { body: "" }[R"()"] Raw { body: "é" }[R"(é)"]"#),
        ("1--[==[ ]] ]=] ]===] ]==]2", "Digit[1] Digit[2]"),
    ]);
}

#[test]
fn a_closer_has_braces_doubled_and_takes_a_missing_group_as_empty() {
    check_everywhere::<Token>(&[
        ("{é:1}{/é}{/1é}", r#"Block("é={/é}")[{é:1}{/é}{/1é}]"#),
        ("{a}b{/a}", r#"Block("a=b")[{a}b{/a}]"#),
        ("q|1|q2", "Quoted[q|1|] Quoted[q] Digit[2]"),
    ]);
}

#[test]
fn a_closer_ignores_case_with_its_rule() {
    check_everywhere::<Token>(&[(
        "<Ab> and sixteen bytes more </aB>1",
        "Element[<Ab> and sixteen bytes more </aB>] Digit[1]",
    )]);
}

#[test]
fn an_unclosed_one_is_one_error_to_the_end() {
    check_everywhere::<Token>(&[
        (r#"1 R"x( )" )x"#, r#"Digit[1] !UnexpectedEnd[R"x( )" )x]"#),
        ("--[[ 1", "!UnexpectedEnd[--[[ 1]"),
    ]);
}

#[test]
fn only_the_opener_competes_with_other_rules() {
    check_everywhere::<Token>(&[(r#"R"a(!1"#, r#"Longer[R"a(!] Digit[1]"#)]);
}

#[test]
fn it_takes_bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token<'s> {
        #[delimited(b"\x00(?<mark>[\x80-\xFF])", b"{mark}\xFF")]
        Frame { body: &'s [u8] },
    }
    check_bytes::<Token>(&[(
        b"\0\x81\x81\x81\xFF",
        r"Frame { body: [129] }[\x00\x81\x81\x81\xff]",
    )]);
}
