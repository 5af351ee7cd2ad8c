//! What becomes of input that no rule matches, and the error types.

use std::num::ParseIntError;

use lexgen_runtime::{Error, Lexer, Span};

use crate::table::check;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Byte(u8),
    #[regex("'[a-zé]*'")]
    Quoted,
}

#[test]
fn an_error_covers_at_least_one_character() {
    check::<Token>(&[
        ("??", "!UnexpectedCharacter[?] !UnexpectedCharacter[?]"),
        ("🦀1", "!UnexpectedCharacter[🦀] Byte(1)[1]"),
    ]);
}

#[test]
fn an_error_covers_the_longest_prefix_that_could_have_matched() {
    check::<Token>(&[
        ("'ab1", "!UnexpectedCharacter['ab] Byte(1)[1]"),
        ("'éè", "!UnexpectedCharacter['é] !UnexpectedCharacter[è]"),
    ]);
}

#[test]
fn the_default_error_tells_its_causes_apart() {
    check::<Token>(&[("? 256 'ab", "!UnexpectedCharacter[?] !Rejected[256] !UnexpectedEnd['ab]")]);
}

#[test]
fn the_default_error_is_one_byte_and_a_standard_error() {
    let error: Box<dyn core::error::Error> = Box::new(Error::UnexpectedEnd);
    assert_eq!(error.to_string(), "the input ends inside a token");
    assert_eq!(size_of::<Error>(), 1);
}

#[test]
fn items_tile_the_input() {
    #[derive(Lexer)]
    enum Token {
        #[regex("a+b|é")]
        Some,
    }
    let alphabet = ['a', 'b', 'é', 'è', '\0'];
    let mut random = fastrand::Rng::with_seed(1);
    for length in 0..200 {
        let input: String = (0..length).filter_map(|_| random.choice(alphabet)).collect();
        let end = Token::lexer(&input).spanned().fold(0, |end, (_, span)| {
            assert!(span.start == end && span.end > end, "{span:?} after {end} in {input:?}");
            span.end
        });
        assert_eq!(end, input.len());
    }
}

#[test]
fn a_byte_order_mark_is_skipped_only_at_the_start() {
    check::<Token>(&[
        ("\u{FEFF}", ""),
        ("\u{FEFF}\u{FEFF}", "!UnexpectedCharacter[\u{FEFF}]"),
        ("1\u{FEFF}", "Byte(1)[1] !UnexpectedCharacter[\u{FEFF}]"),
    ]);
    assert_eq!(Token::lexer("\u{FEFF}7").spanned().next(), Some((Ok(Token::Byte(7)), 3..4)));
}

#[test]
fn a_rule_may_claim_the_byte_order_mark() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("\u{FEFF}")]
        Mark,
    }
    check::<Token>(&[("\u{FEFF}", "Mark[\u{FEFF}]")]);
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Custom {
    #[default]
    Unknown,
    Number,
    At(Span),
}

impl From<ParseIntError> for Custom {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[test]
fn a_custom_error_is_its_default_or_comes_from_the_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Custom)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
        #[token("no", |_| false)]
        No,
    }
    check::<Token>(&[("?256no", "!Unknown[?] !Number[256] !Unknown[no]")]);
}

#[test]
fn the_error_callback_makes_every_error_that_has_no_value() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Custom, callback = |lex| Custom::At(lex.span())))]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
        #[token("no", |_| false)]
        No,
    }
    check::<Token>(&[("?256non", "!At(0..1)[?] !Number[256] !At(4..6)[no] !At(6..7)[n]")]);
}

#[test]
fn the_error_callback_may_widen_the_error() {
    #[derive(Lexer, Debug)]
    #[lexer(error(Custom, rest_of_line))]
    enum Token {
        #[token(";")]
        End,
    }
    fn rest_of_line(lex: &mut Lexer<Token>) -> Custom {
        lex.bump(lex.remainder().find(';').unwrap_or(0));
        Custom::Unknown
    }
    check::<Token>(&[("abc;", "!Unknown[abc] End[;]")]);
}

#[test]
fn the_error_may_be_unit_or_borrow_from_the_source() {
    #[derive(Lexer, Debug)]
    #[lexer(error = ())]
    enum Unit {
        #[token("a")]
        A,
    }
    #[derive(Lexer, Debug)]
    #[lexer(error(&'s str, |lex| lex.slice()))]
    enum Borrowing {
        #[token("a")]
        A,
    }
    check::<Unit>(&[("ab", "A[a] !()[b]")]);
    check::<Borrowing>(&[("ab", r#"A[a] !"b"[b]"#)]);
}
