//! The ways of feeding input to a derived lexer. The build script pairs them with back ends.

use std::fmt::Debug;
use std::io::{self, Read};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use lexgen_runtime::{
    Error, Feed, Incremental, Lex, Lexer, Report, Source, Span, Stream, StreamError, Streamable,
};

use crate::callbacks::Deliberate;
use crate::chunks::Chunks;
use crate::{Item, PANIC};

/// The extras of a random grammar.
pub trait Settings: Clone + Default + PartialEq {}

impl<T: Clone + Default + PartialEq> Settings for T {}

/// The result of `run`, or `None` if a callback has panicked on purpose.
pub fn unless_it_panics<T>(run: impl FnOnce() -> T) -> Option<T> {
    match catch_unwind(AssertUnwindSafe(run)) {
        Ok(result) => Some(result),
        Err(payload) if payload.is::<Deliberate>() => None,
        Err(payload) => resume_unwind(payload),
    }
}

/// The next item of `tokens`, with its token as `Debug` prints it or as [`PANIC`].
fn spelt_next<T: Debug, E>(
    tokens: &mut impl Iterator<Item = Result<T, E>>,
) -> Option<Result<String, E>> {
    match unless_it_panics(|| tokens.next()) {
        Some(item) => Some(item?.map(|token| format!("{token:?}"))),
        None => Some(Ok(PANIC.to_owned())),
    }
}

fn has_panic(items: &[Item]) -> bool {
    items.iter().any(|(item, _)| item.as_deref() == Ok(PANIC))
}

/// All at once.
pub fn whole<'s, T>(source: &'s T::Source) -> Vec<Item>
where
    T: Lex<'s, Error = Error, Extras: Settings> + Debug,
{
    let mut lexer = Lexer::<T>::new(source);
    let items = drain(&mut lexer);
    assert!(lexer.next().is_none(), "the lexer is not fused");
    items
}

/// Into a buffer. That has no items to compare if a callback panics, so then those of a lexer stand in.
pub fn buffered<'s, T>(source: &'s T::Source) -> Vec<Item>
where
    T: Lex<'s, Error = Error, Extras: Settings> + Debug,
{
    let Some(buffer) = unless_it_panics(|| Lexer::<T>::new(source).buffer()) else {
        let items = whole::<T>(source);
        assert!(has_panic(&items), "only the buffer has panicked");
        return items;
    };
    buffer.items().map(spelt).collect()
}

fn spelt((item, span): (Result<&impl Debug, &Error>, Span)) -> Item {
    (item.map(|token| format!("{token:?}")).map_err(|&error| error), span)
}

/// Makes `edits` one after the other, each a range and the text that it gives. After each, the items
/// are those of a fresh lexer, and only those that it names have changed. Every other edit sees its text
/// in chunks. An edit in which a callback panics changes nothing, so the next replaces the whole text.
pub fn edit<T>(edits: &[(Span, Vec<u8>)], source: fn(&[u8]) -> &T::Input) -> Result<(), String>
where
    T: Streamable<Failure = Error, State: Settings> + Debug,
{
    let (mut tokens, mut old, mut items) =
        (Incremental::<T>::new(source(b"")), &[][..], Vec::new());
    items.extend(whole::<T>(source(old)).into_iter().map(|(item, _)| item));
    let mut has_missed_an_edit = false;
    for (number, (range, text)) in edits.iter().enumerate() {
        let range = if has_missed_an_edit { 0..old.len() } else { range.clone() };
        let new_length = text.len() + range.len() - old.len();
        let replaced = unless_it_panics(|| match number % 2 {
            0 => tokens.edit(source(text), range.clone(), new_length),
            _ => tokens.edit_chunks(&Chunks::cut(text, source), range.clone(), new_length),
        });
        has_missed_an_edit = replaced.is_none();
        let Some(replaced) = replaced else {
            let kept = tokens.iter().map(|(item, span)| spelt((item.as_ref(), span)));
            if has_panic(&whole::<T>(source(text))) && kept.eq(whole::<T>(source(old))) {
                continue;
            }
            return Err(format!("a panic in {range:?} of \"{}\"", old.escape_ascii()));
        };
        let found: Vec<_> =
            tokens.iter().map(|(item, span)| spelt((item.as_ref(), span))).collect();
        items.splice(replaced.old, found[replaced.new].iter().map(|(item, _)| item.clone()));
        let expected = whole::<T>(source(text));
        if found != expected || !items.iter().eq(found.iter().map(|(item, _)| item)) {
            let first = found.iter().zip(&expected).find(|(found, expected)| found != expected);
            let (old, text) = (old.escape_ascii(), text.escape_ascii());
            return Err(format!("{range:?} of \"{old}\"\ngives \"{text}\"\nand {first:?}"));
        }
        old = text;
    }
    Ok(())
}

/// With a `morph` into the same enum after every third item. That would reset a mode.
pub fn morphing<'s, T>(source: &'s T::Source) -> Vec<Item>
where
    T: Lex<'s, Error = Error, Extras: Settings> + Debug,
{
    let (mut lexer, mut items) = (Lexer::<T>::new(source), Vec::new());
    while let Some(item) = spelt_next(&mut lexer).filter(|_| items.len() < MOST_ITEMS) {
        items.push((item, lexer.span()));
        if items.len() % 3 == 1 {
            lexer = lexer.morph();
        }
    }
    items
}

/// With a new lexer for each item, which resumes from the state of the last.
pub fn resuming<'s, T>(source: &'s T::Source) -> Vec<Item>
where
    T: Lex<'s, Error = Error, Extras: Settings> + Debug,
{
    let mut lexer = Lexer::<T>::new(source);
    let next = || {
        lexer = Lexer::resume(source, lexer.span().end, lexer.state());
        Some((spelt_next(&mut lexer)?, lexer.span()))
    };
    std::iter::from_fn(next).take(MOST_ITEMS).collect()
}

/// As the first part of a longer input.
pub fn partial<'s, T>(source: &'s T::Source) -> Vec<Item>
where
    T: Lex<'s, Error = Error, Extras: Settings> + Debug,
{
    drain(&mut Lexer::<T>::new_partial(source))
}

/// The report on each item. A token gets that of a parser which refuses it.
pub fn reports<'s, T: Lex<'s, Error = Error, Extras: Settings> + Debug>(
    source: &'s T::Source,
) -> Vec<Report> {
    let mut lexer = Lexer::<T>::new(source);
    let next =
        || spelt_next(&mut lexer).map(|item| lexer.report(item.err().unwrap_or(Error::Rejected)));
    std::iter::from_fn(next).take(MOST_ITEMS).collect()
}

/// Through a reader whose reads are cut at random, and which now and then would block.
pub fn stream<T>(source: &T::Input) -> Vec<Item>
where
    T: Streamable<Failure = Error, State: Settings> + Debug,
{
    let bytes: Vec<u8> = (0..).map_while(|offset| source.read::<u8>(offset)).collect();
    let mut rng = fastrand::Rng::with_seed(bytes.iter().map(|&byte| u64::from(byte)).sum());
    let longest = [1, 2, 7, 100][rng.usize(..4)];
    let reader = Choppy { bytes: &bytes, longest, rng };
    // Little lookahead, so that callbacks are not all left until the end of these short inputs.
    let mut stream = Stream::<T, _>::new(reader).with_lookahead(4);
    let mut lexer = Lexer::<T>::new(source);
    let mut items = Vec::new();
    while let Some(item) = spelt_next(&mut stream).filter(|_| items.len() < MOST_ITEMS) {
        let item = match item {
            Ok(token) => Ok(token),
            Err(StreamError::Lex(error)) => Err(error),
            Err(StreamError::Io(_)) => continue,
            Err(StreamError::Utf16) if starts_like_utf16(&bytes) => return whole::<T>(source),
            Err(error) => panic!("{error}"),
        };
        if spelt_next(&mut lexer).is_some() && lexer.span() == stream.span() {
            assert_eq!(stream.position(), lexer.position(), "at {:?}", stream.span());
        }
        items.push((item, stream.span()));
    }
    items
}

/// Through a feed whose pushes are cut at random.
pub fn fed<T>(source: &T::Input) -> Vec<Item>
where
    T: Streamable<Failure = Error, State: Settings> + Debug,
{
    let bytes: Vec<u8> = (0..).map_while(|offset| source.read::<u8>(offset)).collect();
    let mut rng = fastrand::Rng::with_seed(bytes.iter().map(|&byte| u64::from(byte)).sum());
    let (longest, mut rest) = ([1, 2, 7, 100][rng.usize(..4)], &bytes[..]);
    let (mut feed, mut items) = (Feed::<T>::new().with_lookahead(4), Vec::new());
    while !feed.has_ended() && items.len() < MOST_ITEMS {
        match spelt_next(&mut feed) {
            Some(Ok(token)) => items.push((Ok(token), feed.span())),
            Some(Err(StreamError::Lex(error))) => items.push((Err(error), feed.span())),
            Some(Err(StreamError::Utf16)) if starts_like_utf16(&bytes) => {
                return whole::<T>(source);
            }
            Some(Err(error)) => panic!("{error}"),
            None if rest.is_empty() => feed.finish(),
            None => {
                let piece;
                (piece, rest) = rest.split_at(rng.usize(..=longest).min(rest.len()));
                feed.push(piece);
            }
        }
    }
    items
}

/// A stream may refuse such text, and then has no items to compare.
fn starts_like_utf16(bytes: &[u8]) -> bool {
    let nuls = bytes.first_chunk::<8>().map(|start| start.map(|byte| byte == 0));
    nuls.is_some_and(|nuls| nuls.windows(2).all(|pair| pair[0] != pair[1]))
}

struct Choppy<'a> {
    bytes: &'a [u8],
    longest: usize,
    rng: fastrand::Rng,
}

impl Read for Choppy<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rng.u8(..8) == 0 {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        Read::read(&mut self.bytes, &mut buffer[..self.rng.usize(1..=self.longest)])
    }
}

/// More than any input gives, so that a lexer that is stuck fails instead of hanging.
const MOST_ITEMS: usize = 100_000;

fn drain<'s, T: Lex<'s, Error = Error> + Debug>(lexer: &mut Lexer<'s, T>) -> Vec<Item> {
    let next = || Some((spelt_next(lexer)?, lexer.span()));
    std::iter::from_fn(next).take(MOST_ITEMS).collect()
}

/// The source of a lexer for text.
pub fn text(input: &[u8]) -> &str {
    str::from_utf8(input).expect("inputs for text are UTF-8")
}

/// The source of a lexer for bytes.
pub fn bytes(input: &[u8]) -> &[u8] {
    input
}
