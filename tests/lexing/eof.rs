//! Tokens at the end of the input.

use lexgen_runtime::{Error, Lexer, Skip};

use crate::table::{check, check_everywhere, items};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Outer, Inner, Quiet), skip(" ", mode(*)))]
enum Token {
    #[token("(", mode(*), push = Inner)]
    Open,
    #[token(")", mode = Inner, pop)]
    Close,
    #[token("q", switch = Quiet)]
    Hush,
    #[eof(mode = Inner, pop)]
    Unclosed,
    #[eof(|lex| lex.span().start)]
    End(usize),
}

#[test]
fn it_is_one_empty_token_at_the_very_end() {
    check_everywhere::<Token>(&[
        ("", "End(0)[]"),
        ("()  ", "Open[(] Close[)] End(4)[]"),
        ("?", "!UnexpectedCharacter[?] End(1)[]"),
    ]);
    let mut lex = Token::lexer("");
    assert_eq!([lex.next(), lex.next(), lex.next()], [Some(Ok(Token::End(0))), None, None]);
}

#[test]
fn after_a_change_of_mode_the_new_one_has_its_turn() {
    check_everywhere::<Token>(&[
        ("((", "Open[(] Open[(] Unclosed[] Unclosed[] End(2)[]"),
        ("q(", "Hush[q] Open[(] Unclosed[]"),
    ]);
    let deep = "(".repeat(1000);
    assert_eq!(Token::lexer(&deep).filter(|it| *it == Ok(Token::Unclosed)).count(), 1000);
}

#[test]
fn partial_input_has_no_end() {
    assert_eq!(items(&mut Lexer::<Token>::new_partial("( ")), "Open[(]");
}

#[test]
fn invalid_bytes_are_not_the_end_of_a_stream() {
    let tokens: Vec<_> = Token::stream(&b"\xFF("[..]).map(Result::ok).collect();
    assert_eq!(tokens, [None, Some(Token::Open), Some(Token::Unclosed), Some(Token::End(2))]);
}

#[test]
fn a_checkpoint_brings_it_back() {
    let mut lex = Token::lexer("(");
    let start = lex.checkpoint();
    let first = items(&mut lex);
    lex.rewind(start);
    assert_eq!(items(&mut lex), first);
}

#[test]
fn its_callback_may_skip_or_refuse_and_a_failed_change_is_an_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Start, Skipping, Refusing, Popping), default_modes(*))]
    enum Token {
        #[token("s", switch = Skipping)]
        #[token("r", switch = Refusing)]
        #[token("p", switch = Popping)]
        Go,
        #[eof(|_| Skip, mode = Skipping, switch = Start)]
        #[eof(|_| false, mode = Refusing, switch = Start)]
        #[eof(mode = Popping, pop)]
        #[eof(mode = Start, switch = Start)]
        End,
    }
    check_everywhere::<Token>(&[
        ("s", "Go[s] End[]"),
        ("r", "Go[r] !Rejected[]"),
        ("p", "Go[p] !ModeStackEmpty[]"),
    ]);
}

#[test]
fn turns_that_go_round_in_a_circle_end_with_an_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(A, B))]
    enum Token {
        #[eof(push = B)]
        #[eof(mode = B, pop)]
        Turn,
    }
    assert_eq!(Token::lexer("").take(1000).last(), Some(Err(Error::NoProgress)));
}

#[test]
fn it_may_hold_its_text() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[eof]
        End(&'s str),
    }
    check::<Token>(&[("", r#"End("")[]"#)]);
}
