//! Runs the lexers of `strict.rs`, on a runtime that is built without `alloc`.

use renamed::{Error, MAX_MODE_DEPTH};

use crate::strict::{Bytes, Token, TokenMode};

#[test]
fn text_is_lexed() {
    let mut lex = Token::lexer("SELECT (* *) é\n42");
    assert!(matches!(lex.next(), Some(Ok(Token::Keyword))));
    assert!(matches!(lex.next(), Some(Ok(Token::Name("é")))));
    assert!(matches!(lex.next(), Some(Ok(Token::Int(42)))));
    assert_eq!(lex.extras, 1);
}

#[test]
fn bytes_are_lexed() {
    assert!(Bytes::lexer(b"\xFF\0a").map(Result::err).eq([None, Some(-1)]));
}

#[test]
fn the_mode_stack_ends_at_its_stated_depth() {
    let mut lex = Token::lexer("\"");
    assert!((0..MAX_MODE_DEPTH).all(|_| lex.push_mode(TokenMode::Code)));
    assert!(matches!(lex.next(), Some(Err(Error::ModeStackFull))));
}
