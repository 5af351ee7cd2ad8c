//! How much a stream reads before it decides, and where it gives up.

use std::io::{self, ErrorKind, Read};

use lexgen_runtime::{Error, Lexer, Span, StreamError};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s")]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[token("<")]
    Less,
    #[regex("<[a-z ]+>")]
    Tag,
    #[nested("/*", "*/")]
    Comment,
    #[token("[[", |lex| lex.remainder().find("]]").map(|at| lex.bump(at + 2)))]
    Block,
    #[token("{", |lex| lex.bump(lex.remainder().find('}').unwrap_or(lex.remainder().len())))]
    Open,
    #[token("#", |lex| lex.remainder().starts_with("if"))]
    Directive,
    #[regex("[0-9]+", |lex| !lex.ahead(1).starts_with('x'))]
    Int,
    #[token("%", |lex| lex.bump(3))]
    Counted,
    #[token("@", |lex| lex.clone().next() == Some(Ok(Token::Word)))]
    At,
}

/// Gives each piece in one read, and then would block.
struct Peer<'a>(&'a [&'a str]);

impl Read for Peer<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.split_off_first().ok_or(ErrorKind::WouldBlock)?.as_bytes().read(buffer)
    }
}

type Item = (Result<Token, StreamError>, Span);

/// The first item, unless the stream waits for more than `pieces`.
fn first(pieces: &[&str], lookahead: usize) -> Option<Item> {
    let mut items = Token::stream(Peer(pieces)).with_lookahead(lookahead).spanned();
    items.next().filter(|(item, _)| !matches!(item, Err(StreamError::Io(_))))
}

fn limited(reader: impl Read, limit: usize) -> Vec<Item> {
    Token::stream(reader).with_token_limit(limit).with_lookahead(4).spanned().collect()
}

fn too_long(limit: usize, span: Span) -> Item {
    (Err(StreamError::TokenTooLong { limit }), span)
}

#[test]
fn a_callback_that_has_succeeded_waits_for_its_lookahead_and_no_more() {
    assert_eq!(first(&["[[hello, world]]"], 1), None);
    assert_eq!(first(&["[[hello, world]]", "\n"], 1), Some((Ok(Token::Block), 0..16)));
    assert_eq!(first(&["[[a", "]", "]1", "2"], 3), None);
    assert_eq!(first(&["[[a", "]", "]1", "2", "3"], 3), Some((Ok(Token::Block), 0..5)));
    assert_eq!(first(&["#i", "f ", "x"], 4), Some((Ok(Token::Directive), 0..1)));
}

#[test]
fn a_success_is_followed_up_at_once_however_long_the_search_took() {
    // The last read but one more than doubles the token, so its callback is sure to run then.
    let long = "a".repeat(30_000);
    for length in (1_000..10_000).step_by(1_000) {
        let after = |open, close: &str| {
            let last = long.clone() + close;
            first(&[&[open][..], &vec!["a"; length], &[&last, " "]].concat(), 2)
        };
        assert_eq!(after("[[", "]] "), Some((Ok(Token::Block), 0..length + 30_004)));
        assert_eq!(after("{", "}"), Some((Ok(Token::Open), 0..length + 30_001)));
    }
}

#[test]
fn ahead_bump_and_a_clone_wait_for_just_what_they_lack() {
    let rejected = Err(StreamError::Lex(Error::Rejected));
    assert_eq!(first(&["1", "x"], 1024), Some((rejected, 0..1)));
    assert_eq!(first(&["%", "a", "b"], 1024), None);
    assert_eq!(first(&["%", "a", "b", "c"], 1024), Some((Ok(Token::Counted), 0..4)));
    assert_eq!(first(&["@", " a", "b"], 1024), None);
    assert_eq!(first(&["@", " a", "b", " "], 1024), Some((Ok(Token::At), 0..1)));
}

#[test]
fn ahead_gives_whole_characters_or_what_is_left() {
    let mut lex = Token::lexer("1éa");
    lex.next();
    assert_eq!([0, 1, 2, 3, 4, usize::MAX].map(|n| lex.ahead(n)), ["", "é", "é", "éa", "éa", "éa"]);
}

#[test]
fn a_delimiter_past_the_limit_ends_the_stream() {
    for (open, close) in [("[[", "]]"), ("/*", "*/"), ("<", ">")] {
        for words in [200, 10_000] {
            let source = format!("a {open}{}{close}", "word ".repeat(words));
            let expected = [(Ok(Token::Word), 0..1), too_long(1000, 2..1003)];
            assert_eq!(limited(source.as_bytes(), 1000), expected, "{open} {words}");
        }
    }
}

#[test]
fn the_limit_is_the_same_wherever_a_read_ends() {
    let source = b"< a b c d e f g h\n";
    for at in 0..source.len() {
        assert_eq!(limited(source[..at].chain(&source[at..]), 8), [too_long(8, 0..9)], "{at}");
    }
}

#[test]
fn a_token_may_be_as_long_as_the_limit_and_the_error_ends_with_a_character() {
    assert_eq!(limited("[[ab]]".as_bytes(), 6), [(Ok(Token::Block), 0..6)]);
    assert_eq!(limited("ééé éééé".as_bytes(), 6), [(Ok(Token::Word), 0..6), too_long(6, 7..15)]);
}

#[test]
fn an_error_callback_does_with_what_the_limit_lets_it_see() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(usize, |lex| lex.remainder().len()))]
    enum Token {
        #[token("a")]
        A,
    }
    let mut stream = Token::stream(b"?".chain(io::repeat(b'a'))).with_token_limit(9);
    stream = stream.with_lookahead(2);
    assert_eq!(stream.next(), Some(Err(StreamError::Lex(10))));
    assert_eq!(stream.next(), Some(Ok(Token::A)));
}

#[test]
fn empty_changes_of_mode_do_not_add_up_when_the_buffer_is_compacted() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Start, Body))]
    enum Token {
        #[regex("[a-z]", |lex| lex.unread(1), switch = Body)]
        Begin,
        #[regex("[a-z]+\n", mode = Body, switch = Start)]
        Line,
    }
    let source = format!("{}\n", "x".repeat(63)).repeat(40);
    let stream = Token::stream(source.as_bytes()).__with_read_size(64);
    assert_eq!(stream.collect::<Result<Vec<_>, _>>().map(|tokens| tokens.len()), Ok(80));
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false)]
enum Byte {
    #[regex(b"[\xEF\xBB\xBFa]")]
    Known,
}

#[test]
fn a_byte_order_mark_takes_no_column_wherever_a_read_cuts_it() {
    let source = b"\xEF\xBB\xBFaa";
    for at in 0..source.len() {
        let mut stream = Byte::stream(source[..at].chain(&source[at..]));
        let columns = std::iter::from_fn(|| stream.next().map(|_| stream.position().column));
        assert_eq!(columns.collect::<Vec<_>>(), [1, 1, 1, 1, 2], "{at}");
    }
}

#[test]
fn a_stream_of_bytes_reports_the_same_wherever_a_read_cuts_a_character() {
    let source = "é".as_bytes();
    for at in 0..source.len() {
        let first = Byte::stream(source[..at].chain(&source[at..])).triples().next();
        assert_eq!(first.unwrap().unwrap_err().to_string(), "1:1: unexpected byte 0xC3");
    }
}
