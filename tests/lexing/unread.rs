//! Giving back the end of a token, or all of it.

use lexgen_runtime::{Error, Lexer, Skip};

use crate::table::{check, items, panic_message};

fn unread_all<'s, T: lexgen_runtime::Lex<'s>>(lex: &mut Lexer<'s, T>) {
    lex.unread(lex.span().len());
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip("skip", unread_all))]
enum Token {
    #[regex(r"[0-9]+\.\.", |lex| lex.unread(2))]
    Int,
    #[token("..")]
    Range,
    #[token("é")]
    Accent,
    #[token("all", unread_all)]
    #[token("drop", |lex| { unread_all(lex); Skip })]
    #[token("fail", |lex| { unread_all(lex); false })]
    Stuck,
}

#[test]
fn what_is_given_back_is_lexed_again() {
    check::<Token>(&[("12.. 3..", "Int[12] Range[..] Int[3] Range[..]")]);
}

#[test]
fn a_parser_may_give_back_a_whole_token() {
    let mut lex = Token::lexer(".. é");
    lex.nth(1);
    lex.unread(2);
    assert_eq!(items(&mut lex), "Accent[é]");
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches panics")]
fn a_bad_unread_panics_and_changes_nothing() {
    let mut lex = Token::lexer("..é..");
    lex.nth(1);
    for (n, message) in [(1, "that would split a character"), (3, "the current token has only 2")] {
        assert_eq!(panic_message(|| lex.unread(n)), format!("cannot unread {n} bytes: {message}"));
        assert_eq!(lex.span(), 2..4);
    }
    assert_eq!(items(&mut lex), "Range[..]");
}

#[test]
fn a_callback_that_gives_back_its_whole_match_makes_it_an_error() {
    check::<Token>(&[
        ("all..", "!NoProgress[all] Range[..]"),
        ("drop..", "!NoProgress[drop] Range[..]"),
        ("skip..", "!NoProgress[skip] Range[..]"),
        ("fail..", "!Rejected[fail] Range[..]"),
    ]);
}

#[test]
fn an_error_callback_cannot_give_back_the_whole_error() {
    #[derive(Lexer, Debug)]
    #[lexer(error((), unread_all))]
    enum Token {
        #[token("a")]
        A,
    }
    check::<Token>(&[("?a", "!()[?] A[a]")]);
}

#[test]
fn a_whole_match_may_be_handed_to_another_mode() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Text, Number))]
    enum Token {
        #[regex("[0-9]", unread_all, push = Number)]
        Begin,
        #[regex("[0-9]+", mode = Number, pop)]
        Number,
    }
    check::<Token>(&[("12", "Begin[] Number[12]")]);
}

#[test]
fn modes_cannot_hand_a_match_round_for_ever() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(A, B))]
    #[lexer(skip("s", unread_all, switch = B), skip("s", unread_all, mode = B, switch = A))]
    #[lexer(skip("p", unread_all, push = B), skip("p", unread_all, mode = B, pop))]
    #[lexer(skip("d", unread_all, push = A))]
    enum Token {}
    for input in ["s", "p", "d"] {
        assert_eq!(Token::lexer(input).collect::<Vec<_>>(), [Err(Error::NoProgress)], "{input}");
    }
}

#[test]
fn one_match_may_close_any_number_of_modes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Top, Inner))]
    enum Token {
        #[token("(", mode(Top, Inner), push = Inner)]
        Open,
        #[token(";", unread_all, mode = Inner, pop)]
        Close,
        #[token(";")]
        End,
    }
    let input = "(".repeat(100) + ";";
    let expected = "Open[(] ".repeat(100) + &"Close[] ".repeat(100) + "End[;]";
    check::<Token>(&[(&input, &expected)]);
}
