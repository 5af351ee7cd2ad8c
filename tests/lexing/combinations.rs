//! Features that each hold alone, tried in pairs: edits with closers and positions, callbacks that
//! panic, streams with unmatched text, and margins with form feeds.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::{Filter, Incremental, Lexer, StreamError, Streamable};

use crate::table::check_everywhere;

/// Checks that replacing or removing any one byte of `text` leaves the items of a fresh lexer.
#[track_caller]
fn check_every_small_edit<T>(text: &str)
where
    T: Streamable<Input = str, State = (), Failure: PartialEq + Debug> + PartialEq + Debug,
{
    for (at, new) in (0..text.len()).flat_map(|at| [(at, ""), (at, "x"), (at, "\n")]) {
        let (mut tokens, mut edited) = (Incremental::<T>::new(text), text.to_owned());
        edited.replace_range(at..=at, new);
        tokens.edit(&edited, at..at + 1, new.len());
        let fresh: Vec<_> = Lexer::<T>::new(&edited).spanned().collect();
        let is_same = tokens.iter().eq(fresh.iter().map(|(item, span)| (item, span.clone())));
        assert!(is_same, "{edited:?} has {tokens:?}");
    }
}

#[test]
fn an_item_depends_on_a_closer_that_its_callback_gave_back() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[delimited("<script>", "</script>", |lex| lex.unread("</script>".len()))]
        Script,
        #[nested("(", ")", |lex| lex.unread(lex.slice().len() - 1))]
        Open,
        #[regex("</[a-z]+>|[)]")]
        Close,
        #[regex("[a-z \n]+")]
        Text,
    }
    check_every_small_edit::<Token>("<script>some code goes here</script>rest (a (b) long way) c");
}

#[test]
fn a_dropped_last_match_that_asked_for_its_place_follows_any_edit() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip r"\s+")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[0-9]+", |lex| if lex.line_column().column > 23 { Filter::Skip } else { Filter::Emit(()) })]
        Number,
    }
    check_every_small_edit::<Token>("continue with this one 100\n");
}

#[test]
fn an_error_callback_that_reads_the_remainder_is_not_run_again_for_a_far_edit() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip r"\s+", error((), |lex| lex.bump(lex.remainder().find('\n').unwrap_or(lex.remainder().len()))))]
    enum Token {
        #[regex("[a-z]+")]
        Word,
    }
    check_every_small_edit::<Token>("a ? oops\nb ! c\nd");
    let mut text = "? oops\n".to_owned() + &"ab cd\n".repeat(2000);
    let (mut tokens, end) = (Incremental::<Token>::new(&text), text.len());
    text.push('a');
    assert_eq!(tokens.edit(&text, end..end, 1).new, 4001..4002);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Quoted), extras = u32)]
enum Panicking {
    #[token("\"", push = Quoted)]
    #[token("\"", mode = Quoted, pop)]
    Quote,
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z]+", mode = Quoted)]
    Text,
    #[regex("[0-9]+", |lex| { lex.extras += 1; lex.slice().parse::<u8>().unwrap() }, mode(*))]
    Byte(u8),
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches panics")]
fn after_a_panic_a_stream_goes_on_in_its_mode_with_its_extras() {
    let mut tokens = Panicking::stream(&b"\"ab999cd\"e"[..]);
    assert_eq!(tokens.nth(1), Some(Ok(Panicking::Text)));
    assert!(catch_unwind(AssertUnwindSafe(|| tokens.next())).is_err());
    assert_eq!(*tokens.extras(), 1);
    assert!(tokens.eq([Panicking::Text, Panicking::Quote, Panicking::Name].map(Ok)));
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches panics")]
fn after_a_panic_a_buffer_is_empty() {
    let mut buffer = Panicking::lexer("old?").buffer();
    let mut lex = Panicking::lexer("?ab?cd999");
    assert!(catch_unwind(AssertUnwindSafe(|| buffer.refill(&mut lex))).is_err());
    assert_eq!((buffer.len(), buffer.items().count(), buffer.errors().count()), (0, 0, 0));
}

#[test]
fn a_stream_recognises_utf16_that_some_rule_would_accept() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Unmatched {
        #[token("{{")]
        Open,
        #[unmatched]
        Text,
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Negated {
        #[regex("[^{]+")]
        Text,
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Separated {
        #[regex(r"[^\x00]+\x00")]
        #[token("\0")]
        Field,
    }
    for encode in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes: Vec<u8> = "Dear name".encode_utf16().flat_map(encode).collect();
        assert_eq!(Unmatched::stream(&bytes[..]).last(), Some(Err(StreamError::Utf16)));
        assert_eq!(Negated::stream(&bytes[..]).last(), Some(Err(StreamError::Utf16)));
        // This grammar matches NUL on purpose.
        assert!(Separated::stream(&bytes[..]).take(8).all(|item| item.is_ok()));
    }
}

#[test]
fn a_skipped_form_feed_starts_the_margin_again() {
    #[derive(Lexer, Debug)]
    #[lexer(indentation(newline = Line, indent = In, dedent = Out), skip r"[ \t\x0C]+")]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("\n")]
        Line,
        In,
        Out,
    }
    let block = "Word[a] Line[\n] In[] Word[b] Line[\n] Word[c] Line[] Out[]";
    check_everywhere::<Token>(&[
        ("a\n  b\n\x0C  c", block),
        ("a\n  b\n     \x0C\x0C  c", block),
        ("a\n  b\n\x0C\n  c", block),
        ("a\n  b\n  \x0Cc", "Word[a] Line[\n] In[] Word[b] Line[\n] Out[] Word[c] Line[]"),
    ]);
}
