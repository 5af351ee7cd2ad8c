//! All the tokens of a source, as one array of tokens and one of spans.

mod fill;
pub mod spans;
mod trivia;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec::{self, Vec};
use core::fmt::{self, Debug};
use core::iter::Zip;
use core::mem::take;
use core::ops::Index;
use core::slice::{self, SliceIndex};

use self::fill::{Arrays, StoredError, fill};
use self::spans::{Spans, widen};
use crate::scan::lanes::Batch;
use crate::sources::lexer::info::SourceInfo;
use crate::sources::lexer::lex::{Lex, Lexer};
use crate::sources::report::{ErrorContext, Report};
use crate::text::Span;
use crate::text::bytes::input::Input;
use crate::text::line_count::{LineColumnCache, LocatedBytes};
use crate::text::source::Source;

/// The tokens of a source, to index into. See [`Lexer::buffer`].
///
/// The tokens are a slice of their own, and their spans take 8 bytes each. Errors are kept apart, and
/// have no index.
///
/// ```
/// use lexgen_runtime::{Error, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[token("=")]
///     Equals,
/// }
///
/// let buffer = Token::lexer("one ? = two").buffer();
/// assert_eq!(buffer.tokens(), [Token::Word, Token::Equals, Token::Word]);
/// assert_eq!((buffer.span(2), buffer.slice(2), buffer.index_at(9)), (8..11, "two", Some(2)));
/// assert!(buffer.errors().eq([(&Error::UnexpectedCharacter, 4..5)]));
/// ```
pub struct TokenBuffer<'s, T: Lex<'s>> {
    /// A buffer that was never filled has no source.
    source: Option<&'s T::Source>,
    /// Which part of the input the source is.
    info: &'s SourceInfo<'s>,
    tokens: Vec<T>,
    /// The start and the end of each token, as indices into the source.
    spans: Vec<[u32; 2]>,
    errors: Vec<StoredError<T::Error>>,
    /// The memory of the lanes, which is kept for the next refill.
    batch: Option<Box<Batch>>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Lexes what is left into a buffer. The extras and the mode are then those of the end.
    ///
    /// # Panics
    ///
    /// If the source has 4 GiB or more. Nothing is lexed then.
    #[track_caller]
    pub fn buffer(&mut self) -> TokenBuffer<'s, T> {
        let mut buffer = TokenBuffer::default();
        buffer.refill(self);
        buffer.batch = None;
        buffer
    }
}

impl<'s, T: Lex<'s>> TokenBuffer<'s, T> {
    /// Replaces the buffer's contents with the items that `lexer` has left. That allocates only if
    /// there are more tokens or errors than it has ever held, and once for 80 kB of working space, when
    /// a source first has over 4 kB.
    ///
    /// # Panics
    ///
    /// If the source has 4 GiB or more. If a callback panics, the buffer is left empty.
    #[track_caller]
    pub fn refill(&mut self, lexer: &mut Lexer<'s, T>) {
        let length = lexer.source.len();
        assert!(
            u32::try_from(length).is_ok(),
            "a token buffer takes less than 4 GiB, and this source has {length} bytes; iterate instead"
        );
        self.source = Some(lexer.source);
        self.info = lexer.info;
        // Taking the vectors leaves the buffer empty, and not half filled, if a callback panics.
        let arrays = Arrays {
            tokens: emptied(take(&mut self.tokens)),
            spans: emptied(take(&mut self.spans)),
            errors: emptied(take(&mut self.errors)),
        };
        Arrays { tokens: self.tokens, spans: self.spans, errors: self.errors } =
            fill(arrays, lexer, &mut self.batch);
    }

    /// An empty buffer that reuses this one's memory and no longer borrows its source. With it, one
    /// allocation serves a series of sources that each live only briefly.
    ///
    /// ```
    /// # use lexgen_runtime::{Lexer, TokenBuffer};
    /// # #[derive(Lexer)]
    /// # enum Token<'s> { #[regex("[0-9]")] Digit(&'s str) }
    /// let mut spare = TokenBuffer::<Token>::default();
    /// for number in [100, 200] {
    ///     let (source, mut buffer) = (number.to_string(), spare.recycle());
    ///     buffer.refill(&mut Token::lexer(&source));
    ///     assert_eq!(buffer.len(), 3);
    ///     spare = buffer.recycle();
    /// }
    /// ```
    pub fn recycle<'t, U: Lex<'t>>(self) -> TokenBuffer<'t, U> {
        let Self { tokens, spans, errors, batch, .. } = self;
        TokenBuffer {
            source: None,
            info: &SourceInfo::WHOLE,
            tokens: emptied(tokens),
            spans: emptied(spans),
            errors: emptied(errors),
            batch,
        }
    }

    /// The number of tokens.
    #[inline]
    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Whether there is no token. There may be errors all the same.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// All the tokens, as winnow and chumsky take them.
    #[inline]
    pub fn tokens(&self) -> &[T] {
        &self.tokens
    }

    /// The token at `index`, if that is in bounds.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&T> {
        self.tokens.get(index)
    }

    /// Where the token at `index` is in the source.
    ///
    /// # Panics
    ///
    /// If `index` is out of bounds.
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        self.widen(self.spans[index])
    }

    /// The text of the token at `index`.
    ///
    /// # Panics
    ///
    /// If `index` is out of bounds.
    #[inline]
    #[track_caller]
    pub fn slice(&self, index: usize) -> <T::Source as Source>::Slice<'s> {
        let range = self.info.origin.base.to_range(&self.span(index));
        self.source.and_then(|source| source.slice(range)).expect("the token is in the source")
    }

    /// The index of the token that holds the byte at `offset`, if one does.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let index = self.spans.partition_point(|&span| self.widen(span).end <= offset);
        self.spans.get(index).filter(|&&span| self.widen(span).start <= offset).map(|_| index)
    }

    /// Each token with its span.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&T, Span)> + ExactSizeIterator + Clone {
        self.tokens.iter().zip(self.spans.iter().map(|&span| self.widen(span)))
    }

    /// Each error with its span.
    pub fn errors(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&T::Error, Span)> + ExactSizeIterator + Clone {
        self.errors.iter().map(|stored| (&stored.error, self.widen(stored.span)))
    }

    /// Each error as [`Lexer::report`] would have given it.
    pub fn reports(&self) -> impl Iterator<Item = Report<T::Error>> {
        let bytes = self.source.map_or(&[][..], Source::__bytes);
        let input = Input { bytes, extent: self.info.extent };
        let located = LocatedBytes { bytes, origin: &self.info.origin };
        let line_columns = LineColumnCache::default();
        self.errors.iter().map(move |StoredError { error, span, circumstances, .. }| {
            let range = span[0] as usize..span[1] as usize;
            let position = line_columns.locate(located, range.start);
            let context = ErrorContext::new::<T>(input, range, *circumstances);
            Report::new(T::__cause_of(error), error.clone(), self.widen(*span), position, context)
        })
    }

    /// The tokens and the errors, in the order in which the lexer gave them.
    pub fn items(&self) -> impl Iterator<Item = (Result<&T, &T::Error>, Span)> {
        let (mut index, mut errors) = (0, self.errors.iter().peekable());
        core::iter::from_fn(move || match errors.next_if(|stored| stored.tokens_before == index) {
            Some(stored) => Some((Err(&stored.error), self.widen(stored.span))),
            None => {
                let item = (Ok(self.get(index)?), self.span(index));
                index += 1;
                Some(item)
            }
        })
    }

    /// A stored span as a span of the whole input.
    #[inline]
    fn widen(&self, span: [u32; 2]) -> Span {
        widen(self.info.origin.base, span)
    }
}

/// An empty vector of `J` with the memory of `items`. The standard library reuses the allocation if the
/// two types have the same layout.
fn emptied<I, J>(mut items: Vec<I>) -> Vec<J> {
    items.clear();
    items.into_iter().filter_map(|_| None).collect()
}

impl<'s, T: Lex<'s>> Default for TokenBuffer<'s, T> {
    fn default() -> Self {
        Self {
            source: None,
            info: &SourceInfo::WHOLE,
            tokens: Vec::new(),
            spans: Vec::new(),
            errors: Vec::new(),
            batch: None,
        }
    }
}

impl<'s, T: Lex<'s> + Clone> Clone for TokenBuffer<'s, T> {
    fn clone(&self) -> Self {
        Self {
            tokens: self.tokens.clone(),
            spans: self.spans.clone(),
            errors: self.errors.clone(),
            batch: None,
            ..*self
        }
    }
}

impl<'s, T: Lex<'s> + Debug> Debug for TokenBuffer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.items()).finish()
    }
}

/// Indexes the tokens as [`TokenBuffer::tokens`] does, by a number or by a range.
impl<'s, T: Lex<'s>, I: SliceIndex<[T]>> Index<I> for TokenBuffer<'s, T> {
    type Output = I::Output;

    #[inline]
    #[track_caller]
    fn index(&self, index: I) -> &I::Output {
        &self.tokens[index]
    }
}

/// Gives each token with its span, as [`TokenBuffer::iter`] does.
impl<'a, 's, T: Lex<'s>> IntoIterator for &'a TokenBuffer<'s, T> {
    type Item = (&'a T, Span);
    type IntoIter = Zip<slice::Iter<'a, T>, Spans<'a>>;

    fn into_iter(self) -> Self::IntoIter {
        self.tokens.iter().zip(Spans::new(Cow::Borrowed(&self.spans), self.info.origin.base))
    }
}

/// Gives each token, by value, with its span. The errors are dropped, so look at
/// [`TokenBuffer::errors`] first.
impl<'s, T: Lex<'s>> IntoIterator for TokenBuffer<'s, T> {
    type Item = (T, Span);
    type IntoIter = Zip<vec::IntoIter<T>, Spans<'static>>;

    fn into_iter(self) -> Self::IntoIter {
        self.tokens.into_iter().zip(Spans::new(Cow::Owned(self.spans), self.info.origin.base))
    }
}
