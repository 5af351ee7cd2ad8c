//! Looking ahead.

use lexgen_runtime::{Error, Lexer, Position};

/// The extras count the numbers.
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = usize, skip r"\s+")]
enum Token {
    #[regex("[0-9]+", |lex| { lex.extras += 1; lex.slice().parse() })]
    Number(u32),
    #[token(",")]
    Comma,
}

#[test]
fn looking_ahead_leaves_the_current_token_alone() {
    let mut tokens = Token::lexer("1\n22 ,\n333").peeking();
    assert_eq!((tokens.peek_span(), tokens.span(), tokens.slice()), (0..1, 0..0, ""));
    tokens.nth(1);
    assert_eq!(tokens.peek_nth(1), Some(&Ok(Token::Number(333))));
    assert_eq!(tokens.peek_nth(usize::MAX), None);
    assert_eq!((tokens.span(), tokens.slice(), tokens.peek_span()), (2..4, "22", 5..6));
    assert_eq!(tokens.position(), Position { line: 2, column: 1 });
}

#[test]
fn it_starts_at_the_current_token_of_the_lexer() {
    let mut lex = Token::lexer("1 2");
    lex.next();
    let mut tokens = lex.peeking();
    assert_eq!((tokens.slice(), tokens.next()), ("1", Some(Ok(Token::Number(2)))));
}

#[test]
fn the_end_is_an_empty_span_after_what_was_skipped() {
    let mut tokens = Token::lexer("1 \n").peeking();
    tokens.next();
    assert_eq!((tokens.peek_span(), tokens.span()), (3..3, 0..1));
    assert_eq!((tokens.next(), tokens.next(), tokens.span()), (None, None, 3..3));
    assert_eq!(tokens.position(), Position { line: 2, column: 1 });
}

#[test]
fn next_if_leaves_other_tokens_and_errors_in_place() {
    let mut tokens = Token::lexer(",?").peeking();
    assert_eq!(tokens.next_if(|token| *token != Token::Comma), None);
    assert_eq!(tokens.next_if(|token| *token == Token::Comma), Some(Token::Comma));
    assert_eq!((tokens.next_if(|_| true), tokens.slice()), (None, ","));
    assert_eq!(tokens.next(), Some(Err(Error::UnexpectedCharacter)));
    assert_eq!(tokens.next_if(|_| true), None);
}

#[test]
fn a_callback_runs_once_when_its_token_is_first_looked_at() {
    let mut tokens = Token::lexer("1 2 3").peeking();
    assert_eq!(*tokens.extras(), 0);
    tokens.peek_nth(1);
    tokens.peek_nth(1);
    assert_eq!(*tokens.extras(), 2);
    assert_eq!((tokens.by_ref().count(), *tokens.extras()), (3, 3));
}

#[test]
fn rewinding_restores_the_current_token_the_lookahead_and_the_extras() {
    let mut tokens = Token::lexer("1 2 3 4").peeking();
    tokens.next();
    tokens.peek_nth(1);
    let checkpoint = tokens.checkpoint();
    assert_eq!((tokens.by_ref().count(), tokens.position().column), (3, 8));
    tokens.rewind(checkpoint);
    assert_eq!((tokens.slice(), tokens.position().column, *tokens.extras()), ("1", 1, 3));
    assert!(tokens.eq([2, 3, 4].map(|number| Ok(Token::Number(number)))));
}

#[test]
fn any_mix_of_looking_and_taking_sees_the_items_of_the_lexer() {
    let source = "1, 22 ? 99999999999,".repeat(100);
    let (items, spans): (Vec<_>, Vec<_>) = Token::lexer(&source).spanned().unzip();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut tokens = Token::lexer(&source).peeking();
    for taken in 0..items.len() {
        for _ in 0..rng.usize(..3) {
            let n = rng.usize(..6);
            assert_eq!(tokens.peek_nth(n), items.get(taken + n));
        }
        assert_eq!((tokens.next(), tokens.span()), (Some(items[taken]), spans[taken].clone()));
    }
    assert_eq!(tokens.peek(), None);
}
