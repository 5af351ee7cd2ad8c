//! Pushed input, and the bytes that a feed or a stream hands back.

use lexgen_runtime::{Error, Feed, Lexer, StreamError};

use crate::table::panic_message;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Header, Raw), skip " +")]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[token(";")]
    Semi,
    #[regex("'[a-z]*'")]
    Quoted,
    #[regex("(?s).", mode = Raw)]
    Any,
    #[eof]
    End,
}

#[test]
fn a_token_comes_as_soon_as_no_push_could_change_it() {
    let mut feed = Feed::<Token>::new();
    let mut push = |bytes: &[u8]| {
        feed.push(bytes);
        let slices = std::iter::from_fn(|| feed.next().map(|_| feed.slice().to_owned()));
        let slices = Vec::from_iter(slices).join("|");
        assert!(!feed.has_ended());
        slices
    };
    let pushes: [&[u8]; 6] = [b"", b"a;b", b"\xC3", b"\xA9", b" ", b";"];
    assert_eq!(pushes.map(&mut push), ["", "a|;", "", "", "bé", ";"]);
}

#[test]
fn finishing_gives_the_last_items_and_then_the_end() {
    let mut feed = Feed::<Token>::default();
    feed.push(b"a 'b");
    assert_eq!(feed.by_ref().count(), 1);
    feed.finish();
    assert!(!feed.has_ended());
    assert!(feed.by_ref().eq([Err(StreamError::Lex(Error::UnexpectedEnd)), Ok(Token::End)]));
    feed.finish();
    assert_eq!((feed.has_ended(), feed.next()), (true, None));
}

#[test]
fn a_token_over_the_limit_ends_the_feed_and_loses_no_later_byte() {
    let mut feed = Feed::<Token>::new().with_token_limit(3);
    feed.push(b"abcdef");
    assert_eq!(feed.next(), Some(Err(StreamError::TokenTooLong { limit: 3 })));
    feed.push(b";");
    assert_eq!((feed.next(), feed.has_ended()), (None, true));
    assert_eq!(feed.into_unlexed(), b"ef;");
}

#[test]
fn the_mode_can_change_while_a_token_waits() {
    let mut feed = Feed::<Token>::new();
    feed.push(b"ab");
    assert_eq!(feed.next(), None);
    feed.set_mode(TokenMode::Raw);
    assert!(feed.eq([Token::Any, Token::Any].map(Ok)));
}

#[test]
fn binary_data_after_a_header_comes_back_unchanged() {
    // More than a feed moves to its lexer at once, and not UTF-8.
    let body: Vec<u8> = b" a\xFF\xC3".repeat(30_000);
    let input = [b"size;", &body[..]].concat();

    let mut feed = Feed::<Token>::new();
    feed.push(&input);
    assert_eq!(feed.nth(1), Some(Ok(Token::Semi)));
    assert!(feed.into_unlexed() == body);

    let mut stream = Token::stream(&input[..]);
    assert_eq!(stream.nth(1), Some(Ok(Token::Semi)));
    let (unlexed, unread) = stream.into_parts();
    assert!(!unread.is_empty() && [&unlexed, unread].concat() == body);
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches panics")]
fn a_push_after_the_end_panics() {
    let mut feed = Feed::<Token>::new();
    feed.finish();
    assert_eq!(panic_message(|| feed.push(b"a")), "cannot push into a feed after `finish`");
}
