//! The forms of a callback, and what each type that it returns means.

use std::collections::HashMap;

use lexgen_runtime::{Error, Filter, FilterResult, Lexer, Skip};

use crate::table::{check, items};

/// The digit that ends the match.
fn digit(text: &str) -> u8 {
    text.as_bytes()[text.len() - 1] - b'0'
}

fn filter<T>(text: &str, value: T) -> Filter<T> {
    if digit(text) == 0 { Filter::Skip } else { Filter::Emit(value) }
}

fn result<T>(text: &str, value: T) -> Result<T, Error> {
    if digit(text) == 0 { Err(Error::UnexpectedEnd) } else { Ok(value) }
}

fn filter_result<T>(text: &str, value: T) -> FilterResult<T, Error> {
    match digit(text) {
        0 => FilterResult::Error(Error::UnexpectedEnd),
        1 => FilterResult::Emit(value),
        _ => FilterResult::Skip,
    }
}

#[test]
fn the_callback_of_a_payload_makes_refuses_or_drops_it() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("v.", |lex| digit(lex.slice()))]
        #[regex("o.", |lex| digit(lex.slice()).checked_sub(1))]
        #[regex("r.", |lex| result(lex.slice(), 7))]
        #[regex("f.", |lex| filter(lex.slice(), 7))]
        #[regex("x.", |lex| filter_result(lex.slice(), 7))]
        N(u8),
    }
    check::<Token>(&[
        ("v3", "N(3)[v3]"),
        ("o0o1", "!Rejected[o0] N(0)[o1]"),
        ("r0r1", "!UnexpectedEnd[r0] N(7)[r1]"),
        ("f0f1", "N(7)[f1]"),
        ("x0x2x1", "!UnexpectedEnd[x0] N(7)[x1]"),
    ]);
}

#[test]
fn the_callback_of_a_unit_variant_takes_refuses_or_drops_the_match() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("u.", |_| ())]
        #[regex("b.", |lex| digit(lex.slice()) == 1)]
        #[regex("o.", |lex| result(lex.slice(), ()).ok())]
        #[regex("r.", |lex| result(lex.slice(), ()))]
        #[regex("s.", |_| Skip)]
        #[regex("t.", |lex| result(lex.slice(), Skip))]
        #[regex("f.", |lex| filter(lex.slice(), ()))]
        #[regex("x.", |lex| filter_result(lex.slice(), ()))]
        Unit,
        #[token(" ", lexgen_runtime::skip)]
        Space,
    }
    check::<Token>(&[
        ("u0 s0", "Unit[u0]"),
        ("b0b1", "!Rejected[b0] Unit[b1]"),
        ("o0o1", "!Rejected[o0] Unit[o1]"),
        ("r0r1", "!UnexpectedEnd[r0] Unit[r1]"),
        ("t0t1", "!UnexpectedEnd[t0]"),
        ("f0f1", "Unit[f1]"),
        ("x0x2x1", "!UnexpectedEnd[x0] Unit[x1]"),
    ]);
}

#[test]
fn the_callback_of_a_unit_variant_may_return_any_token() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("v.", |lex| Token::Pair(digit(lex.slice()), 0))]
        #[regex("r.", |lex| result(lex.slice(), Self::Other))]
        #[regex("f.", |lex| filter(lex.slice(), Token::Other))]
        #[regex("x.", |lex| filter_result(lex.slice(), Token::Other))]
        Any,
        Pair(u8, u8),
        Other,
    }
    check::<Token>(&[
        ("v3", "Pair(3, 0)[v3]"),
        ("r0r1", "!UnexpectedEnd[r0] Other[r1]"),
        ("f0f1", "Other[f1]"),
        ("x0x2x1", "!UnexpectedEnd[x0] Other[x1]"),
    ]);
}

#[test]
fn the_callback_of_a_skip_may_count_or_fail() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = u32)]
    #[lexer(skip("\n", |lex| lex.extras += 1), skip(" ", callback = |_| Skip))]
    #[lexer(skip("r.", |lex| result(lex.slice(), ())), skip("s.", |lex| result(lex.slice(), Skip)))]
    enum Token {}
    let mut lex = Token::lexer("\n r1s1\nr0s0");
    assert_eq!(items(&mut lex), "!UnexpectedEnd[r0] !UnexpectedEnd[s0]");
    assert_eq!(lex.extras, 2);
}

#[test]
fn a_callback_is_a_path_or_a_closure() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", Self::one)]
        #[token("b", <Token>::one)]
        #[token("c", sum::<1, 2>, priority = 9)]
        #[token("d", priority = 9, callback = move |lex| lex.span().len())]
        #[token("e", |lex: &mut Lexer<Token>| -> usize { lex.span().end })]
        #[token("f", |lex| usize::from(lex.span().end < 2), priority = 9,)]
        #[token("g", |_| HashMap::<u8, u8>::new().len())]
        #[token("h", |lex| { if lex.span().start == 0 { return None; } Some(5) })]
        #[token("i", lex)]
        N(usize),
    }
    impl Token {
        fn one(_: &mut Lexer<Self>) -> usize {
            1
        }
    }
    fn sum<const A: usize, const B: usize>(_: &mut Lexer<Token>) -> usize {
        A + B
    }
    fn lex(_: &Lexer<Token>) -> usize {
        9
    }
    check::<Token>(&[
        ("abcde", "N(1)[a] N(1)[b] N(3)[c] N(1)[d] N(5)[e]"),
        ("fghi", "N(1)[f] N(0)[g] N(5)[h] N(9)[i]"),
        ("h", "!Rejected[h]"),
    ]);
}

#[test]
fn a_payload_borrows_from_the_source_and_outlives_the_lexer() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'a> {
        #[regex("[a-z]+")]
        Word(&'a str),
        #[regex("'[a-z]*'", |lex| lex.slice().trim_matches('\''))]
        Quoted(&'a str),
        #[regex("[A-Z]+", |lex| lex.slice().to_lowercase())]
        Owned(String),
    }
    let tokens: Vec<_> = Token::lexer("a'b'C").flatten().collect();
    assert_eq!(tokens, [Token::Word("a"), Token::Quoted("b"), Token::Owned("c".into())]);
}

#[test]
fn parse_errors_of_core_convert_to_the_default_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[0-9.]+", |lex| lex.slice().parse())]
        Float(f64),
        #[regex("[a-z]+", |lex| lex.slice().parse())]
        Bool(bool),
        #[regex("[A-Z]+", |lex| lex.slice().parse())]
        Char(char),
    }
    check::<Token>(&[
        ("1.5 true A", "Float(1.5)[1.5] Bool(true)[true] Char('A')[A]"),
        ("1.. yes AB", "!Rejected[1..] !Rejected[yes] !Rejected[AB]"),
    ]);
}

#[test]
fn a_refused_match_is_not_offered_to_other_rules() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("ab", |_| false)]
        Never,
        #[regex("[a-z]+")]
        Word,
    }
    check::<Token>(&[("ab", "!Rejected[ab]"), ("abc", "Word[abc]")]);
}

#[test]
fn a_callback_may_call_next() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("#", |lex| lex.by_ref().take(2).count())]
        Swallowed(usize),
        #[regex("[a-z]")]
        Letter,
    }
    check::<Token>(&[("#abc", "Swallowed(2)[b] Letter[c]"), ("#", "Swallowed(0)[]")]);
}

#[test]
fn the_callback_of_a_variant_with_a_payload_may_choose_another_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Token<'s> {
        #[regex("[0-9]+", |lex| lex.slice().parse().map_or(Token::Big(lex.slice()), Token::Small))]
        #[regex("#[0-9]+", |lex| lex.slice()[1..].parse())]
        #[regex("-[0-9]+", negative)]
        Small(u8),
        #[regex("[a-z]+", |lex| match lex.slice() {
            "skip" => Filter::Skip,
            "if" => Filter::Emit(Token::If),
            text => Filter::Emit(Token::Big(text)),
        })]
        #[token("!", |_| FilterResult::<Token, Error>::Emit(Token::If))]
        Big(&'s str),
        If,
    }
    fn negative<'s>(lex: &mut Lexer<'s, Token<'s>>) -> Result<Token<'s>, Error> {
        if lex.slice() == "-0" { Ok(Token::If) } else { Err(Error::Rejected) }
    }
    check::<Token>(&[
        ("7 256 #8", r#"Small(7)[7] Big("256")[256] Small(8)[#8]"#),
        ("-0 -1", "If[-0] !Rejected[-1]"),
        ("if skip a!", r#"If[if] Big("a")[a] If[!]"#),
    ]);
}
