//! `nested`, as a token and as a skip.

use lexgen_runtime::Lexer;

use crate::table::check;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip(nested("(*", "*)")))]
enum Token<'s> {
    #[nested("/*", "*/")]
    Comment,
    #[nested("«", "»")]
    Quote(&'s str),
    #[nested("{", "}", |lex| lex.slice().len())]
    Block(usize),
    #[nested("|", "|")]
    Bars,
    #[token("/*!")]
    Longer,
    #[regex("[/*(]")]
    Operator,
}

#[test]
fn it_ends_where_the_delimiters_balance() {
    check::<Token>(&[
        ("/* a /* b */ c */*", "Comment[/* a /* b */ c */] Operator[*]"),
        ("/**/ /*/**/*/", "Comment[/**/] Comment[/*/**/*/]"),
        ("((* (* *) *)*", "Operator[(] Operator[*]"),
    ]);
}

#[test]
fn payloads_and_callbacks_see_all_of_it() {
    check::<Token>(&[("«a«é»»{{}}", r#"Quote("«a«é»»")[«a«é»»] Block(4)[{{}}]"#)]);
}

#[test]
fn an_unclosed_one_is_one_error_to_the_end() {
    check::<Token>(&[
        ("* /* /* */ *", "Operator[*] !UnexpectedEnd[/* /* */ *]"),
        ("/*/", "!UnexpectedEnd[/*/]"),
        ("(* a", "!UnexpectedEnd[(* a]"),
    ]);
}

#[test]
fn only_the_opener_competes_with_other_rules() {
    check::<Token>(&[("/*! */", "Longer[/*!] Operator[*] Operator[/]")]);
}

#[test]
fn a_closer_is_tried_before_an_opener() {
    check::<Token>(&[("|a||b|", "Bars[|a|] Bars[|b|]")]);
}
