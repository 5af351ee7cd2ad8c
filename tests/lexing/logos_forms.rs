//! Forms that logos accepts though its manual does not show them.

use lexgen_runtime::Lexer;

use crate::table::check;

#[derive(Lexer, Debug)]
#[lexer(crate = overridden, crate = lexgen_runtime)]
#[lexer(skip("x", ignore(case)) skip(" ", |lex| lex.extras += 10;) extras = u8)]
#[allow(dead_code)]
enum Token {
    #[token("+", |lex| lex.extras += 1;)]
    Plus,
    #[token("?", callback = |lex| let count = lex.extras; count * 2, priority = 3)]
    Count(u8),
    #[token("!", |lex| if lex.extras > 0 { lex.extras = 0 } true)]
    Reset,
    #[token("a", ignore(case, case,) priority = 9)]
    A,
}

#[test]
fn the_body_of_a_callback_may_be_statements() {
    check::<Token>(&[("+ ?!?", "Plus[+] Count(22)[?] Reset[!] Count(0)[?]")]);
}

#[test]
fn case_is_ignored_in_a_skip_too() {
    check::<Token>(&[("axXA", "A[a] A[A]")]);
}

#[test]
fn a_payload_may_be_a_pointer_to_the_text() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Raw {
        #[regex("[a-z]+")]
        Word(*const str),
    }
    let source = "ab!";
    assert_eq!(Raw::lexer(source).next(), Some(Ok(Raw::Word(&source[..2]))));
}
