//! Streams: what the random grammars do not reach.

use std::cell::Cell;
use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};
use std::rc::Rc;

use lexgen_runtime::__private::steps;
use lexgen_runtime::{Error, Lexer, Span, StreamError};

use crate::c;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", extras = Vec<Span>)]
enum Token {
    #[regex(r"\w+")]
    Word,
    #[token(";")]
    Semi,
    #[regex("#[0-9]+", |lex| lex.slice()[1..].parse())]
    Number(u32),
    #[regex(r#""[^"]*""#)]
    Str,
    #[nested("/*", "*/")]
    Comment,
    #[token("<<", raw)]
    Raw,
    #[token("%", |lex| lex.bump(3))]
    Counted,
}

/// Searches for its closing delimiter, and has an effect on the extras first.
fn raw(lex: &mut Lexer<Token>) -> bool {
    lex.extras.push(lex.span());
    lex.remainder().find(">>").map(|at| lex.bump(at + 2)).is_some()
}

/// Gives at most `size` bytes a read.
struct Cut<'a> {
    bytes: &'a [u8],
    size: usize,
}

impl Read for Cut<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.size.min(buffer.len());
        self.bytes.read(&mut buffer[..size])
    }
}

/// Gives these outcomes, and then would block for ever.
struct Script(VecDeque<Result<&'static str, ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Err(ErrorKind::WouldBlock))?.as_bytes().read(buffer)
    }
}

type Item = (Result<Token, StreamError>, Span);

/// The items of `bytes`, which must be the same for every size of read.
#[track_caller]
fn items(bytes: &[u8], limit: usize) -> Vec<Item> {
    let [whole, cut @ ..] = [usize::MAX, 1, 2, 3].map(|size| {
        let mut stream = Token::stream(Cut { bytes, size }).with_token_limit(limit);
        std::iter::from_fn(|| Some((stream.next()?, stream.span()))).collect::<Vec<_>>()
    });
    cut.iter().for_each(|cut| assert_eq!(*cut, whole));
    whole
}

fn io_error(kind: ErrorKind) -> Option<Result<Token, StreamError>> {
    Some(Err(StreamError::Io(kind.into())))
}

#[test]
fn input_larger_than_the_buffer_gives_the_same_tokens_positions_and_extras() {
    let mut rng = fastrand::Rng::with_seed(6);
    let far = format!("<<{}>>", "é >\r\n".repeat(9_000));
    let pieces =
        ["wört ", "\r\n", "\r", "\n", ";", "#12 ", "\"a\nb\"", "/* /* */ */", "<<a>>", "%abc", "?"];
    let mut source = "\u{FEFF}".to_owned();
    for round in 0..30_000 {
        source += if round == 20_000 { &far } else { pieces[rng.usize(..pieces.len())] };
    }
    source += "<< never closed";
    for size in [1, 61, 5_000, usize::MAX] {
        let (mut lexer, mut stream) =
            (Token::lexer(&source), Token::stream(Cut { bytes: source.as_bytes(), size }));
        while let Some(item) = lexer.next() {
            assert_eq!(
                stream.next(),
                Some(item.map_err(StreamError::Lex)),
                "at {:?}",
                lexer.span()
            );
            assert_eq!((stream.span(), stream.slice()), (lexer.span(), lexer.slice()));
            // Lines have to be counted whether anyone asks or not.
            if size == 61 || lexer.span().start > source.len() - 100 {
                assert_eq!(stream.position(), lexer.position());
            }
        }
        assert_eq!((stream.next(), stream.next()), (None, None));
        assert_eq!(*stream.extras(), lexer.extras);
    }
}

#[test]
fn a_token_that_is_certain_is_handed_over_at_once() {
    let long = format!("\"{}", "a".repeat(200)).leak();
    let mut stream = Token::stream(Script([Ok("a;#1 /**/"), Ok(long), Ok("\"")].into()));
    let tokens: Vec<_> = stream.by_ref().map_while(Result::ok).collect();
    assert_eq!(tokens, [Token::Word, Token::Semi, Token::Number(1), Token::Comment, Token::Str]);
}

#[test]
fn an_interruption_is_retried_and_other_errors_lose_nothing() {
    use ErrorKind::{ConnectionReset, Interrupted, WouldBlock};
    let script = [
        Ok("on"),
        Err(Interrupted),
        Err(WouldBlock),
        Ok("e t"),
        Err(ConnectionReset),
        Ok("wo"),
        Ok(""),
    ];
    let mut stream = Token::stream(Script(script.into()));
    assert_eq!(stream.next(), io_error(WouldBlock));
    assert_eq!((stream.next(), stream.slice()), (Some(Ok(Token::Word)), "one"));
    assert_eq!(stream.next(), io_error(ConnectionReset));
    assert_eq!((stream.next(), stream.slice()), (Some(Ok(Token::Word)), "two"));
    assert_eq!(stream.next(), None);
}

#[test]
fn invalid_utf8_is_an_error_with_its_offset_and_lexing_goes_on() {
    let invalid = |offset| Err(StreamError::InvalidUtf8 { offset });
    let word = || Ok(Token::Word);
    assert_eq!(items(b"ab\xFFcd", 99), [(word(), 0..2), (invalid(2), 2..3), (word(), 3..5)]);
    assert_eq!(items(b"\xFF\xFF a", 99), [(invalid(0), 0..1), (invalid(1), 1..2), (word(), 3..4)]);
    assert_eq!(items(b"a \xE2\x82", 99), [(word(), 0..1), (invalid(2), 2..4)]);
    assert_eq!(items(b"\"a\xE9 b", 99), [(invalid(2), 0..3), (word(), 4..5)]);
    assert_eq!(items(b"/* \xE9 b", 99), [(invalid(3), 0..4), (word(), 5..6)]);
    assert_eq!(items(b"\xFE", 99), [(invalid(0), 0..1)]);
}

#[test]
fn utf16_is_named_as_the_cause() {
    for bytes in [&b"\xFF\xFEa\0b\0"[..], b"\xFE\xFF\0a\0b", b"a\0b\0c\0d\0", b"\0a\0b\0c\0d"] {
        for size in [1, 99] {
            let errors: Vec<_> =
                Token::stream(Cut { bytes, size }).filter_map(Result::err).collect();
            assert_eq!(errors, [StreamError::Utf16], "{bytes:?}");
        }
    }
    assert_eq!(items(b"a\0bc", 99)[1], (Err(StreamError::Lex(Error::UnexpectedCharacter)), 1..2));
}

#[test]
fn a_lexer_for_bytes_takes_any() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[regex(b"[\x80-\xFF]+")]
        High,
    }
    let mut stream = Bytes::stream(Cut { bytes: b"\xFF\xFE\x80", size: 1 });
    assert_eq!((stream.next(), stream.slice()), (Some(Ok(Bytes::High)), &b"\xFF\xFE\x80"[..]));
}

#[test]
fn a_token_past_the_limit_is_the_last_item() {
    assert_eq!(items(b"12345678  ;", 8).len(), 2);
    for source in ["; 123456789 ;", "; \"345678 \" ;", "; /* 456 */ ;", "; <<34567>> ;"] {
        for size in [1, 99] {
            let stream = Token::stream(Cut { bytes: source.as_bytes(), size }).with_token_limit(8);
            let expected = [Ok(Token::Semi), Err(StreamError::TokenTooLong { limit: 8 })];
            assert_eq!(stream.collect::<Vec<_>>(), expected, "{source}");
        }
    }
    let endless = Token::stream(io::repeat(b'a')).with_token_limit(100_000);
    assert_eq!(endless.collect::<Vec<_>>(), [Err(StreamError::TokenTooLong { limit: 100_000 })]);
}

#[test]
fn skips_do_not_add_up_to_the_limit() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip "-.*\n")]
    enum Lines {
        #[token(";")]
        Semi,
    }
    let source = "- a comment\n".repeat(20_000) + ";";
    let stream = Lines::stream(source.as_bytes()).with_token_limit(100);
    assert_eq!(stream.collect::<Vec<_>>(), [Ok(Lines::Semi)]);
}

#[test]
fn a_report_says_where_and_what() {
    let mut stream = Token::stream(&b"a\n ? \xFF \"b"[..]);
    let mut reports = Vec::new();
    while let Some(item) = stream.next() {
        reports.extend(item.err().map(|error| stream.report(error).to_string()));
    }
    let expected = [
        "2:2: unexpected character `?`",
        "2:4: invalid UTF-8 at byte 5; the input has to be in UTF-8",
        "2:6: the input ends inside Str",
    ];
    assert_eq!(reports, expected);
}

#[test]
fn a_long_token_in_small_reads_takes_linear_time() {
    fn assert_linear(head: &str, unit: &str, tail: &str, drain: fn(Cut) -> usize) {
        let [short, long] = [4_000, 40_000].map(|rounds| {
            let (input, before) = (format!("{head}{}{tail}", unit.repeat(rounds)), steps());
            assert!(drain(Cut { bytes: input.as_bytes(), size: 3 }) > 0);
            steps() - before
        });
        assert!(long <= 12 * short, "{head:?} {unit:?}...: {short} steps, then {long}");
    }
    for (head, unit, tail) in [("", "é", ""), ("\"", "a ", "\""), ("/*", " /**/ ", "*/")] {
        assert_linear(head, unit, tail, |reader| Token::stream(reader).count());
    }
    assert_linear("", "/* ", "", |reader| c::Token::stream(reader).count());
}

#[test]
fn a_callback_is_run_again_only_as_often_as_its_input_doubles() {
    #[derive(Lexer)]
    #[lexer(extras = std::rc::Rc<std::cell::Cell<u32>>)]
    enum Searching {
        #[token("<", |lex| {
            lex.extras.set(lex.extras.get() + 1);
            lex.remainder().find('>').map(|at| lex.bump(at + 1))
        })]
        Raw,
    }
    let source = format!("<{}>", "a".repeat(1 << 18));
    let mut stream = Searching::stream(Cut { bytes: source.as_bytes(), size: 5 });
    assert!(matches!(stream.next(), Some(Ok(Searching::Raw))));
    assert!((2..=12).contains(&stream.extras().get()), "{} runs", stream.extras().get());
}

#[test]
fn the_extras_are_cloned_only_for_a_callback_that_could_look_ahead() {
    #[derive(Default)]
    struct Clones(Rc<Cell<usize>>);

    impl Clone for Clones {
        fn clone(&self) -> Self {
            self.0.set(self.0.get() + 1);
            Self(self.0.clone())
        }
    }

    #[derive(Lexer)]
    #[lexer(extras = Clones)]
    enum Token {
        #[token("n", |lex| lex.slice() == "n")]
        Near,
        #[token("f", |lex| lex.bump(0))]
        Far,
    }
    let mut stream = Token::stream(&b"nn?fnfn"[..]);
    assert_eq!(stream.by_ref().flatten().count(), 6);
    assert_eq!(stream.extras().0.get(), 2);
}

#[test]
fn an_error_callback_that_looks_ahead_sees_what_it_would_in_memory() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(usize, |lex| lex.remainder().len()))]
    enum Token {
        #[token("r", |_| false)]
        Refused,
    }
    let stream = Token::stream(Cut { bytes: b"r?r?", size: 1 });
    assert_eq!(stream.collect::<Vec<_>>(), [3, 2, 1, 0].map(|left| Err(StreamError::Lex(left))));
}
