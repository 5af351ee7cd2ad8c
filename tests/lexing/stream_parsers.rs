//! The methods that a parser calls on a stream.

use std::io::{self, ErrorKind, Read};

use lexgen_runtime::{Error, Lexer, Position, StreamError};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), skip r"\s", skip "--.*")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token(">")]
    Greater,
    #[token(">>")]
    Shift,
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex("[^\"]", mode = Text)]
    Character,
}

/// Would block for ever.
struct Silent;

impl Read for Silent {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(ErrorKind::WouldBlock.into())
    }
}

#[test]
fn the_mode_at_the_end_shows_what_is_unclosed() {
    let (mut stream, mut lexer) = (Token::stream(&b"a\""[..]), Token::lexer("a\""));
    assert_eq!((stream.mode(), stream.mode_depth(), lexer.mode_depth()), (TokenMode::Code, 0, 0));
    assert_eq!((stream.by_ref().count(), lexer.by_ref().count()), (2, 2));
    assert_eq!((stream.mode(), stream.mode_depth(), lexer.mode_depth()), (TokenMode::Text, 1, 1));
}

#[test]
fn a_parser_changes_the_mode_for_the_next_token() {
    let mut stream = Token::stream(&b"abc de"[..]);
    assert!(!stream.pop_mode());
    assert!(stream.push_mode(TokenMode::Text));
    assert_eq!((stream.next(), stream.slice()), (Some(Ok(Token::Character)), "a"));
    assert!(stream.pop_mode());
    assert_eq!((stream.next(), stream.slice()), (Some(Ok(Token::Word)), "bc"));
    stream.set_mode(TokenMode::Text);
    assert_eq!((stream.next(), stream.mode_depth()), (Some(Ok(Token::Character)), 0));
}

#[test]
fn a_new_mode_does_not_wait_for_what_the_old_one_lacked() {
    let mut stream = Token::stream(b"ab".chain(Silent));
    assert_eq!(stream.next(), Some(Err(StreamError::Io(ErrorKind::WouldBlock.into()))));
    stream.set_mode(TokenMode::Text);
    assert_eq!((stream.next(), stream.span()), (Some(Ok(Token::Character)), 0..1));
}

#[test]
fn a_stream_that_has_given_up_stays_ended() {
    let mut stream = Token::stream(&b"abcdef"[..]).with_token_limit(2);
    assert_eq!(stream.next(), Some(Err(StreamError::TokenTooLong { limit: 2 })));
    stream.unread(3);
    stream.set_mode(TokenMode::Text);
    assert_eq!(stream.next(), None);
}

#[test]
fn what_is_unread_is_lexed_again() {
    let mut stream = Token::stream(&b">>a"[..]);
    assert_eq!(stream.next(), Some(Ok(Token::Shift)));
    stream.unread(1);
    assert_eq!(stream.slice(), ">");
    assert_eq!((stream.next(), stream.span()), (Some(Ok(Token::Greater)), 1..2));
}

#[test]
#[should_panic = "cannot unread 3 bytes: the current token has only 2"]
fn no_more_than_the_token_can_be_unread() {
    let mut stream = Token::stream(&b"a>>"[..]);
    stream.nth(1);
    stream.unread(3);
}

#[test]
fn spanned_and_triples_give_places_and_lead_to_the_stream() {
    let mut spanned = Token::stream(&b"a\n bc"[..]).spanned();
    assert_eq!(spanned.nth(1), Some((Ok(Token::Word), 3..5)));
    assert_eq!((spanned.slice(), spanned.position()), ("bc", Position { line: 2, column: 2 }));

    let mut triples = Token::stream(&b"a ?bc"[..]).triples();
    assert_eq!(triples.next(), Some(Ok((0, Token::Word, 1))));
    let report = triples.next().unwrap().unwrap_err();
    assert_eq!(report.to_string(), "1:3: unexpected character `?`");
    triples.set_mode(TokenMode::Text);
    assert_eq!(triples.next(), Some(Ok((3, Token::Character, 4))));
}

#[test]
fn peeking_keeps_its_tokens_however_far_it_has_looked() {
    let comments = "-- a comment\n".repeat(6_000);
    let source = format!("\n first {comments} ? {comments} last");
    let mut tokens = Token::stream(source.as_bytes()).peeking();
    assert_eq!(tokens.next_if(|token| *token == Token::Word), Some(Token::Word));
    assert_eq!(tokens.peek_nth(1), Some(&Ok(Token::Word)));
    assert_eq!((tokens.slice(), tokens.position()), ("first", Position { line: 2, column: 2 }));

    let peeked = tokens.peek_report().unwrap();
    assert_eq!(peeked.to_string(), "6002:2: unexpected character `?`");
    assert_eq!(peeked.error, StreamError::Lex(Error::UnexpectedCharacter));
    let error = tokens.next().unwrap().unwrap_err();
    assert_eq!((tokens.slice(), tokens.report(error)), ("?", peeked));
    assert_eq!(tokens.peek_report(), None);
    assert_eq!((tokens.next(), tokens.slice()), (Some(Ok(Token::Word)), "last"));
    assert_eq!((tokens.peek_span(), tokens.next()), (source.len()..source.len(), None));
}

#[test]
fn a_failed_read_stays_peeked_until_it_is_taken() {
    let mut tokens = Token::stream(b"a ".chain(Silent)).peeking();
    assert_eq!(tokens.next(), Some(Ok(Token::Word)));
    let blocked = || StreamError::Io(ErrorKind::WouldBlock.into());
    assert_eq!(tokens.peek_report().map(|report| report.error), Some(blocked()));
    assert_eq!((tokens.peek_span(), tokens.slice()), (2..2, "a"));
    assert_eq!(tokens.next(), Some(Err(blocked())));
}

#[test]
fn a_peeked_error_of_a_lexer_is_reported_at_its_own_place() {
    let mut tokens = Token::lexer("a\n ?").peeking();
    tokens.next();
    assert_eq!(tokens.peek_report().unwrap().to_string(), "2:2: unexpected character `?`");
    assert_eq!(tokens.position(), Position { line: 1, column: 1 });
}
