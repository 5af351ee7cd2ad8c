//! What [`Peeking`](crate::Peeking) needs of a lexer or a stream: the text, the position and the report
//! of an earlier item, after the source has gone on to later ones.

use core::ops::Deref;

use super::tokens::Tokens;
use crate::sources::lexer::lex::{Lex, Lexer};
use crate::sources::report::{Circumstances, ErrorContext, Report};
use crate::text::Span;
use crate::text::line_count::LineColumnCache;
use crate::text::position::Position;
use crate::text::source::Source;

/// A [`Lexer`] or a `Stream` as the source of a [`Peeking`](crate::Peeking). With this bound, one
/// parser serves both. Only this crate implements it.
///
/// ```
/// use lexgen_runtime::{Lexer, PeekSource, Peeking};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token {
///     #[regex("[0-9]+")]
///     Number,
///     #[token("+")]
///     Plus,
/// }
///
/// fn sum<'s, S: PeekSource<'s, Token>>(tokens: &mut Peeking<'s, Token, S>) -> Option<u32> {
///     tokens.next_if(|token| *token == Token::Number)?;
///     let first: u32 = tokens.slice().parse().ok()?;
///     match tokens.next_if(|token| *token == Token::Plus) {
///         Some(_) => Some(first + sum(tokens)?),
///         None => Some(first),
///     }
/// }
///
/// assert_eq!(sum(&mut Token::lexer("1 + 2").peeking()), Some(3));
/// assert_eq!(sum(&mut Token::stream("1 + 2".as_bytes()).peeking()), Some(3));
/// ```
///
/// A parser that prints errors adds a bound on their type, as in `S: PeekSource<'s, Token, Error: Display>`.
pub trait PeekSource<'s, T: Lex<'s>>: Tokens<T> {
    /// The text of a token: `&str` or `&[u8]`. That of a lexer borrows from the source, and that of a
    /// stream from the stream.
    type Slice<'a>: Deref<Target = <T::Source as Source>::Text>
    where
        Self: 'a;

    /// What has to be copied of an item before its text is dropped.
    #[doc(hidden)]
    type __Saved: Default;

    /// The next item. Before any text is dropped, `save_all` is called, and has to pass every item that
    /// is still wanted to [`Self::__save`].
    #[doc(hidden)]
    fn __next(&mut self, save_all: impl FnMut(&Self)) -> Option<Self::Item>;

    /// Copies into `item` what will be lost with its text.
    #[doc(hidden)]
    fn __save(&self, _item: &mut ItemInfo<Self::__Saved>, _cache: &LineColumnCache) {}

    /// What the report of the current item has to know about the source.
    #[doc(hidden)]
    fn __circumstances(&self) -> Circumstances;

    /// The text of `item`.
    #[doc(hidden)]
    fn __slice<'a>(&'a self, item: &'a ItemInfo<Self::__Saved>) -> Self::Slice<'a>;

    /// The line and column of `item`, counted on from `cache`.
    #[doc(hidden)]
    fn __locate(&self, item: &ItemInfo<Self::__Saved>, cache: &LineColumnCache) -> Position;

    /// The report of `error`, which is `item` and starts at `position`.
    #[doc(hidden)]
    fn __report_at(
        &self,
        error: Self::Error,
        item: &ItemInfo<Self::__Saved>,
        position: Position,
    ) -> Report<Self::Error>;

    /// A copy of `error`. The errors of a stream are not `Clone`.
    #[doc(hidden)]
    fn __duplicate(error: &Self::Error) -> Self::Error;

    /// The user's extras.
    #[doc(hidden)]
    fn __extras(&mut self) -> &mut T::Extras;
}

/// What is remembered about an item besides its token or its error.
#[derive(Clone)]
pub struct ItemInfo<Saved> {
    /// Where the item is in the whole input.
    pub(super) span: Span,
    circumstances: Circumstances,
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only a stream saves anything"))]
    saved: Saved,
}

impl<Saved: Default> ItemInfo<Saved> {
    /// The information about the empty text at the end of this item, which has to be in memory still.
    pub(super) fn end(&self) -> Self {
        let (end, circumstances) = (self.span.end, self.circumstances.without_blame());
        Self { span: end..end, circumstances, saved: Saved::default() }
    }

    /// The information about the current token of `tokens`.
    #[inline(always)]
    pub(super) fn current<'s, T: Lex<'s>>(
        tokens: &impl PeekSource<'s, T, __Saved = Saved>,
    ) -> Self {
        Self {
            span: tokens.__span(),
            circumstances: tokens.__circumstances(),
            saved: Saved::default(),
        }
    }
}

impl<'s, T: Lex<'s>> PeekSource<'s, T> for Lexer<'s, T> {
    type Slice<'a>
        = <T::Source as Source>::Slice<'s>
    where
        Self: 'a;
    type __Saved = ();

    #[inline(always)]
    fn __next(&mut self, _: impl FnMut(&Self)) -> Option<Self::Item> {
        self.next()
    }

    #[inline]
    fn __circumstances(&self) -> Circumstances {
        self.circumstances()
    }

    #[inline]
    fn __slice<'a>(&'a self, item: &'a ItemInfo<()>) -> Self::Slice<'a> {
        self.slice_at(self.info.origin.base.to_range(&item.span))
    }

    fn __locate(&self, item: &ItemInfo<()>, cache: &LineColumnCache) -> Position {
        cache.locate(self.located_bytes(), self.info.origin.base.to_range(&item.span).start)
    }

    fn __report_at(
        &self,
        error: T::Error,
        item: &ItemInfo<()>,
        position: Position,
    ) -> Report<T::Error> {
        let range = self.info.origin.base.to_range(&item.span);
        let context = ErrorContext::new::<T>(self.input(), range, item.circumstances);
        Report::new(T::__cause_of(&error), error, item.span.clone(), position, context)
    }

    fn __duplicate(error: &T::Error) -> T::Error {
        error.clone()
    }

    fn __extras(&mut self) -> &mut T::Extras {
        &mut self.extras
    }
}

/// A stream drops the text that it has passed, however long a comment between two tokens may be. The
/// few items that are still wanted by then are copied out of its buffer first.
#[cfg(feature = "std")]
mod stream {
    use std::boxed::Box;
    use std::io::Read;

    use super::{
        Circumstances, ErrorContext, ItemInfo, LineColumnCache, PeekSource, Position, Report,
        Source,
    };
    use crate::sources::stream::buffered::BufferedLexer;
    use crate::sources::stream::reader::Stream;
    use crate::sources::streamable::Streamable;
    use crate::text::growable::Growable;

    /// An item whose text is no longer in the stream's buffer.
    pub struct SavedItem<S: Growable + ?Sized> {
        text: S::Owned,
        position: Position,
        context: ErrorContext,
    }

    impl<T: Streamable<State: Clone>, R: Read> PeekSource<'static, T> for Stream<T, R> {
        type Slice<'a>
            = <T::Input as Source>::Slice<'a>
        where
            Self: 'a;
        type __Saved = Option<Box<SavedItem<T::Input>>>;

        #[inline]
        fn __next(&mut self, save_all: impl FnMut(&Self)) -> Option<Self::Item> {
            self.next_with(save_all)
        }

        fn __save(&self, item: &mut ItemInfo<Self::__Saved>, cache: &LineColumnCache) {
            if item.saved.is_some() {
                return;
            }
            let (window, mut text) = (&self.buffered.lexer.window, Default::default());
            T::Input::append(&mut text, &window.bytes()[window.origin.base.to_range(&item.span)])
                .expect("tokens start and end on character boundaries");
            let position = self.buffered.locate(&item.span, cache);
            let context = self.buffered.error_context(&item.span, item.circumstances);
            item.saved = Some(Box::new(SavedItem { text, position, context }));
        }

        #[inline]
        fn __circumstances(&self) -> Circumstances {
            self.buffered.circumstances()
        }

        fn __slice<'a>(&'a self, item: &'a ItemInfo<Self::__Saved>) -> Self::Slice<'a> {
            let Some(saved) = &item.saved else { return self.buffered.slice_at(&item.span) };
            T::Input::slice(&saved.text, 0..T::Input::len(&saved.text)).expect("that is all of it")
        }

        fn __locate(&self, item: &ItemInfo<Self::__Saved>, cache: &LineColumnCache) -> Position {
            match &item.saved {
                Some(saved) => saved.position,
                None => self.buffered.locate(&item.span, cache),
            }
        }

        fn __report_at(
            &self,
            error: Self::Error,
            item: &ItemInfo<Self::__Saved>,
            position: Position,
        ) -> Report<Self::Error> {
            BufferedLexer::<T>::report(error, item.span.clone(), position, || match &item.saved {
                Some(saved) => saved.context,
                None => self.buffered.error_context(&item.span, item.circumstances),
            })
        }

        fn __duplicate(error: &Self::Error) -> Self::Error {
            error.duplicate()
        }

        fn __extras(&mut self) -> &mut T::State {
            self.extras()
        }
    }
}
