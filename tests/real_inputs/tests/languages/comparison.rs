//! Compares a grammar's tokens with those of a reference, and counts the differences.
//!
//! Two tokens agree if they have the same variant and the same span. The tokens between two that agree
//! form a [`Hunk`]. Each hunk is counted under the name of a known difference, or else under its place
//! and its tokens, and a test states the whole tally.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::{fs, iter};

use lexgen_runtime::{Error, Span, Stream, StreamError, Streamable};

use crate::programs::Corpus;

/// The difference that a file is counted under if the reference reports an error in it.
pub const REJECTED: &str = "the reference rejects the file";

pub type Item<T> = (Result<T, Error>, Span);

/// A grammar without payloads or extras.
pub trait Grammar:
    Streamable<Input = str, Failure = Error, State = ()> + Copy + Debug + PartialEq
{
}
impl<T: Streamable<Input = str, Failure = Error, State = ()> + Copy + Debug + PartialEq> Grammar
    for T
{
}

/// A stretch of a source in which no token of the reference agrees with one of the grammar.
pub struct Hunk<'a, T> {
    pub source: &'a str,
    pub theirs: &'a [Item<T>],
    pub ours: &'a [Item<T>],
}

impl<T: Grammar> Hunk<'_, T> {
    /// The line of the hunk, and the first few tokens on either side.
    fn describe(&self) -> String {
        let start = self.theirs.iter().chain(self.ours).map(|(_, span)| span.start).min().unwrap();
        let line = self.source[..start].matches('\n').count() + 1;
        let spell = |(item, span): &Item<T>| {
            let text = &self.source[span.clone()];
            match item {
                Ok(token) => format!("{token:?}[{text:.40}]"),
                Err(error) => format!("!{error:?}[{text:.40}]"),
            }
        };
        let list = |items: &[Item<T>]| match items {
            [] => "nothing".to_owned(),
            _ => items.iter().take(8).map(spell).collect::<Vec<_>>().join(" "),
        };
        format!("{line}: {} is lexed as {}", list(self.theirs), list(self.ours))
    }
}

/// The result of comparing a corpus.
#[derive(Default)]
pub struct Tally {
    files: usize,
    bytes: usize,
    /// The number of the reference's tokens.
    tokens: usize,
    differences: BTreeMap<String, usize>,
}

impl Tally {
    /// Compares each file of `corpus` with its line in `descriptions`, which a script has printed.
    ///
    /// `translate` turns the kind, text and span of a reference token into ours, or drops it. `lex` gives
    /// the grammar's items, and `explain` names the known difference that a hunk is.
    pub fn of<T: Grammar>(
        corpus: &Corpus,
        descriptions: &[String],
        translate: impl Fn(&str, &str, Span) -> Option<(T, Span)>,
        lex: impl Fn(&str) -> Vec<Item<T>>,
        explain: impl Fn(&Hunk<T>) -> Option<&'static str>,
    ) -> Self {
        let mut tally = Self::default();
        for (path, description) in corpus.paths.iter().zip(descriptions) {
            let name = corpus.name(path);
            if description == "rejected" {
                tally.count(REJECTED.to_owned());
                continue;
            }
            let source = &fs::read_to_string(path).expect(name);
            let theirs = parse(description)
                .filter_map(|(kind, span)| translate(kind, &source[span.clone()], span));
            let theirs: Vec<_> = theirs.map(|(token, span)| (Ok(token), span)).collect();
            for hunk in hunks(source, &theirs, &lex(source)) {
                let known = explain(&hunk).map(str::to_owned);
                tally.count(known.unwrap_or_else(|| format!("{name}:{}", hunk.describe())));
            }
            tally.files += 1;
            tally.bytes += source.len();
            tally.tokens += theirs.len();
        }
        tally
    }

    fn count(&mut self, difference: String) {
        *self.differences.entry(difference).or_default() += 1;
    }

    /// Requires exactly these numbers of compared files and tokens, and exactly these differences.
    #[track_caller]
    pub fn assert(&self, files: usize, tokens: usize, differences: &[(&str, usize)]) {
        println!("{} files, {} bytes, {} tokens", self.files, self.bytes, self.tokens);
        let expected = differences.iter().map(|&(name, count)| (name.to_owned(), count)).collect();
        assert!(self.differences == expected, "the differences are {:#?}", self.differences);
        assert_eq!((self.files, self.tokens), (files, tokens));
    }
}

/// Reads a script's line of kinds, starts and ends.
fn parse(description: &str) -> impl Iterator<Item = (&str, Span)> {
    let mut words = description.split_ascii_whitespace();
    iter::from_fn(move || {
        let kind = words.next()?;
        let mut offset = || words.next().unwrap().parse().unwrap();
        Some((kind, offset()..offset()))
    })
}

fn hunks<'a, T: Grammar>(
    source: &'a str,
    mut theirs: &'a [Item<T>],
    mut ours: &'a [Item<T>],
) -> Vec<Hunk<'a, T>> {
    let place = |item: Option<&Item<T>>| item.map_or((usize::MAX, 0), |(_, at)| (at.start, at.end));
    let mut hunks = Vec::new();
    loop {
        let agreed = theirs.iter().zip(ours).take_while(|(theirs, ours)| theirs == ours).count();
        (theirs, ours) = (&theirs[agreed..], &ours[agreed..]);
        if theirs.is_empty() && ours.is_empty() {
            return hunks;
        }
        // The side that is behind advances until the two agree again or both end.
        let (mut i, mut j) = (0, 0);
        while theirs.get(i) != ours.get(j) {
            if place(theirs.get(i)) <= place(ours.get(j)) { i += 1 } else { j += 1 }
        }
        hunks.push(Hunk { source, theirs: &theirs[..i], ours: &ours[..j] });
        (theirs, ours) = (&theirs[i..], &ours[j..]);
    }
}

/// The iterator's items for `source`. Requires a buffer and a stream to give the same.
pub fn items<T: Grammar>(source: &str) -> Vec<Item<T>> {
    if cfg!(debug_assertions) {
        panic!("buffers and streams use their lanes only in an optimised build: add `--release`");
    }
    let items: Vec<_> = T::lexer(source).spanned().collect();
    let buffer = T::lexer(source).buffer();
    let buffered = buffer.items().map(|(item, span)| (item.copied().map_err(Error::clone), span));
    let mut stream = Stream::<T, _>::new(source.as_bytes());
    let streamed = iter::from_fn(|| {
        let item = stream.next()?.map_err(|error| match error {
            StreamError::Lex(error) => error,
            error => panic!("{error}"),
        });
        Some((item, stream.span()))
    });
    for (name, others) in [("buffer", buffered.collect::<Vec<_>>()), ("stream", streamed.collect())]
    {
        if let Some(hunk) = hunks(source, &items, &others).first() {
            panic!("a {name} differs from the iterator on line {}", hunk.describe());
        }
    }
    items
}
