//! All the tokens of a source, side by side in memory.

use alloc::vec::Vec;
use core::fmt::{self, Debug};
use core::mem::take;

use crate::text::bytes::input::Input;

use crate::driver::drive;
use crate::driver::modes::Modes;
use crate::face::lexer::Lexer;
use crate::face::lexer::lex::Lex;
use crate::face::report::{Report, Scene};
use crate::text::Span;
use crate::text::position::{Anchor, Lines};
use crate::text::source::Source;
use crate::text::window::Window;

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
    /// The source, and which part of the input that is. A buffer that was never filled has none.
    source: Option<&'s T::Source>,
    window: &'s Window<'s>,
    tokens: Vec<T>,
    spans: Vec<[u32; 2]>,
    errors: Vec<Fault<T::Error>>,
}

#[derive(Clone)]
struct Fault<E> {
    error: E,
    span: [u32; 2],
    /// The tokens that come before it.
    tokens: usize,
    mode: u8,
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
        buffer
    }
}

impl<'s, T: Lex<'s>> TokenBuffer<'s, T> {
    /// Replaces its contents with what `lexer` has left. That allocates only if there are more tokens
    /// or errors than it has ever held.
    ///
    /// # Panics
    ///
    /// As [`Lexer::buffer`] does.
    #[track_caller]
    pub fn refill(&mut self, lexer: &mut Lexer<'s, T>) {
        let length = lexer.source.len();
        assert!(
            u32::try_from(length).is_ok(),
            "a token buffer takes less than 4 GiB, and this source has {length} bytes; iterate instead"
        );
        (self.source, self.window) = (Some(lexer.source), lexer.window);
        // As locals, their lengths stay in registers.
        let (mut tokens, mut spans) =
            (emptied(take(&mut self.tokens)), emptied(take(&mut self.spans)));
        self.errors.clear();
        let lexed = lexer.progress.end..length;
        if spans.capacity() == 0 {
            let likely = (lexed.len() / BYTES_A_TOKEN + 1).min(MOST_RESERVED);
            (tokens, spans) = (Vec::with_capacity(likely), Vec::with_capacity(likely));
        }
        while let Some(item) = drive::next(lexer) {
            let span = [lexer.progress.start as u32, lexer.progress.end as u32];
            match item {
                Ok(token) => {
                    push(&mut tokens, token, &lexed, span[1]);
                    push(&mut spans, span, &lexed, span[1]);
                }
                Err(error) => {
                    let mode = lexer.progress.modes.current();
                    self.errors.push(Fault { error, span, tokens: tokens.len(), mode });
                }
            }
        }
        (self.tokens, self.spans) = (tokens, spans);
    }

    /// An empty buffer with this one's memory, which need not wait for the source to be dropped. So one
    /// buffer serves for sources that come and go.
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
        let Self { tokens, spans, errors, .. } = self;
        TokenBuffer {
            source: None,
            window: &Window::WHOLE,
            tokens: emptied(tokens),
            spans: emptied(spans),
            errors: emptied(errors),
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

    /// The token at `index`, if there are that many.
    #[inline]
    pub fn get(&self, index: usize) -> Option<&T> {
        self.tokens.get(index)
    }

    /// Where the token at `index` is in the source.
    ///
    /// # Panics
    ///
    /// If there are not that many.
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Span {
        self.widen(self.spans[index])
    }

    /// The text of the token at `index`.
    ///
    /// # Panics
    ///
    /// If there are not that many.
    #[inline]
    #[track_caller]
    pub fn slice(&self, index: usize) -> <T::Source as Source>::Slice<'s> {
        let range = self.window.origin.base.range(&self.span(index));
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
        self.errors.iter().map(|fault| (&fault.error, self.widen(fault.span)))
    }

    /// Each error as [`Lexer::report`] would have given it.
    pub fn reports(&self) -> impl Iterator<Item = Report<T::Error>> {
        let (bytes, anchor) = (self.source.map_or(&[][..], Source::__bytes), Anchor::default());
        self.errors.iter().map(
            move |&Fault { ref error, span: span @ [start, end], mode, .. }| {
                let position =
                    anchor.locate(Lines { bytes, origin: &self.window.origin }, start as usize);
                let input = Input { bytes, extent: self.window.extent };
                let scene = Scene::of::<T>(input, start as usize..end as usize, mode);
                Report::new(error.clone(), self.widen(span), position, scene)
            },
        )
    }

    /// The tokens and the errors, in the order in which the lexer gave them.
    pub fn items(&self) -> impl Iterator<Item = (Result<&T, &T::Error>, Span)> {
        let (mut index, mut errors) = (0, self.errors.iter().peekable());
        core::iter::from_fn(move || match errors.next_if(|fault| fault.tokens == index) {
            Some(fault) => Some((Err(&fault.error), self.widen(fault.span))),
            None => {
                let item = (Ok(self.get(index)?), self.span(index));
                index += 1;
                Some(item)
            }
        })
    }

    #[inline]
    fn widen(&self, [start, end]: [u32; 2]) -> Span {
        self.window.origin.base.span(start as usize..end as usize)
    }
}

/// A new buffer starts with room for a token in this many bytes, so a short source takes one
/// allocation. For a long one the guess could waste much, and growing costs little.
const BYTES_A_TOKEN: usize = 3;
const MOST_RESERVED: usize = 1024;

/// `Vec::push` for the item that ends at `end`, but no pointer to the vector gets out. A full one grows
/// by as many as the rest of what is `lexed` is likely to hold, so little room is left over.
#[inline(always)]
fn push<I>(items: &mut Vec<I>, item: I, lexed: &Span, end: u32) {
    #[cold]
    #[inline(never)]
    fn grown<I>(mut items: Vec<I>, lexed: &Span, end: usize) -> Vec<I> {
        let (count, passed) = (items.len() as u64, end.saturating_sub(lexed.start) as u64);
        let likely = count.saturating_mul(lexed.end.saturating_sub(end) as u64) / (passed + 1);
        items.reserve_exact((likely + count / 16).min(count) as usize + 1);
        items
    }
    while items.len() == items.capacity() {
        *items = grown(take(items), lexed, end as usize);
    }
    items.push(item);
}

/// The standard library collects in place if the two types are laid out alike.
fn emptied<I, J>(mut items: Vec<I>) -> Vec<J> {
    items.clear();
    items.into_iter().filter_map(|_| None).collect()
}

impl<'s, T: Lex<'s>> Default for TokenBuffer<'s, T> {
    fn default() -> Self {
        Self {
            source: None,
            window: &Window::WHOLE,
            tokens: Vec::new(),
            spans: Vec::new(),
            errors: Vec::new(),
        }
    }
}

impl<'s, T: Lex<'s> + Clone> Clone for TokenBuffer<'s, T> {
    fn clone(&self) -> Self {
        Self {
            tokens: self.tokens.clone(),
            spans: self.spans.clone(),
            errors: self.errors.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lex<'s> + Debug> Debug for TokenBuffer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.items()).finish()
    }
}
