//! Tokens that lie behind a lexer or a stream, which has gone on to look at later ones.

use super::tokens::Tokens;
use crate::driver::face::Face;
use crate::driver::modes::Modes;
use crate::face::lexer::Lexer;
use crate::face::lexer::lex::Lex;
use crate::face::report::Report;
use crate::text::Span;
use crate::text::position::{Anchor, Position};
use crate::text::source::Source;

/// [`Tokens`] that can tell of an earlier item.
pub trait Recall<T>: Tokens<T> {
    /// The text of a token.
    type Slice<'a>
    where
        Self: 'a;
    /// The extras.
    type Extras;
    /// What has to be saved of an item once its text is dropped.
    #[doc(hidden)]
    type __Saved: Default;

    /// The next item. Before any text is dropped, `save` is to call [`Self::__save`] on each place.
    #[doc(hidden)]
    fn __next(&mut self, save: impl FnMut(&Self)) -> Option<Self::Item>;

    #[doc(hidden)]
    fn __save(&self, _place: &mut Place<Self::__Saved>, _anchor: &Anchor) {}

    #[doc(hidden)]
    fn __mode(&self) -> u8;

    #[doc(hidden)]
    fn __slice<'a>(&'a self, place: &'a Place<Self::__Saved>) -> Self::Slice<'a>;

    #[doc(hidden)]
    fn __position(&self, place: &Place<Self::__Saved>, anchor: &Anchor) -> Position;

    #[doc(hidden)]
    fn __report_at(
        &self,
        error: Self::Error,
        place: &Place<Self::__Saved>,
        position: Position,
    ) -> Report<Self::Error>;

    #[doc(hidden)]
    fn __duplicate(error: &Self::Error) -> Self::Error;

    #[doc(hidden)]
    fn __extras(&mut self) -> &mut Self::Extras;
}

/// Where an item is.
#[derive(Clone)]
pub struct Place<Saved> {
    /// In the whole input.
    pub(super) span: Span,
    mode: u8,
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only a stream saves anything"))]
    saved: Saved,
}

impl<Saved: Default> Place<Saved> {
    /// That of the current token.
    #[inline(always)]
    pub(super) fn of<T>(tokens: &impl Recall<T, __Saved = Saved>) -> Self {
        Self { span: tokens.__span(), mode: tokens.__mode(), saved: Saved::default() }
    }
}

impl<'s, T: Lex<'s>> Recall<T> for Lexer<'s, T> {
    type Slice<'a>
        = <T::Source as Source>::Slice<'s>
    where
        Self: 'a;
    type Extras = T::Extras;
    type __Saved = ();

    #[inline(always)]
    fn __next(&mut self, _: impl FnMut(&Self)) -> Option<Self::Item> {
        self.next()
    }

    #[inline(always)]
    fn __mode(&self) -> u8 {
        self.progress.modes.current()
    }

    #[inline]
    fn __slice<'a>(&'a self, place: &'a Place<()>) -> Self::Slice<'a> {
        self.part(self.base().range(&place.span))
    }

    fn __position(&self, place: &Place<()>, anchor: &Anchor) -> Position {
        anchor.locate(self.lines(), self.base().range(&place.span).start)
    }

    fn __report_at(
        &self,
        error: T::Error,
        place: &Place<()>,
        position: Position,
    ) -> Report<T::Error> {
        let scene = self.scene(self.base().range(&place.span), place.mode);
        Report::new(error, place.span.clone(), position, scene)
    }

    fn __duplicate(error: &T::Error) -> T::Error {
        error.clone()
    }

    fn __extras(&mut self) -> &mut T::Extras {
        &mut self.extras
    }
}

/// A stream drops what it has passed, however long a comment between two tokens may be. The few
/// tokens that are still wanted by then are copied out.
#[cfg(feature = "std")]
mod stream {
    use std::boxed::Box;
    use std::io::Read;

    use super::{Anchor, Modes, Place, Position, Recall, Report, Source};
    use crate::face::report::Scene;
    use crate::face::stream::{Compaction, Stream, Streamable};
    use crate::text::growable::Growable;

    pub struct Saved<S: Growable + ?Sized> {
        text: S::Owned,
        position: Position,
        scene: Scene,
    }

    impl<T: Streamable<State: Clone>, R: Read> Recall<T> for Stream<T, R> {
        type Slice<'a>
            = <T::Input as Source>::Slice<'a>
        where
            Self: 'a;
        type Extras = T::State;
        type __Saved = Option<Box<Saved<T::Input>>>;

        #[inline]
        fn __next(&mut self, mut save: impl FnMut(&Self)) -> Option<Self::Item> {
            self.compaction = Compaction::Adapter;
            loop {
                match self.next() {
                    None if self.is_crowded() => save(self),
                    item => return item,
                }
                self.compact();
            }
        }

        fn __save(&self, place: &mut Place<Self::__Saved>, anchor: &Anchor) {
            if place.saved.is_none() {
                let (range, mut text) =
                    (self.buffer.origin.base.range(&place.span), Default::default());
                T::Input::append(&mut text, &self.buffer.bytes()[range.clone()])
                    .expect("tokens start and end on character boundaries");
                let (position, scene) =
                    (self.__position(place, anchor), self.scene(range, place.mode));
                place.saved = Some(Box::new(Saved { text, position, scene }));
            }
        }

        #[inline(always)]
        fn __mode(&self) -> u8 {
            self.progress.modes.current()
        }

        fn __slice<'a>(&'a self, place: &'a Place<Self::__Saved>) -> Self::Slice<'a> {
            let slice = match &place.saved {
                Some(saved) => T::Input::slice(&saved.text, 0..T::Input::len(&saved.text)),
                None => self.buffer.source().slice(self.buffer.origin.base.range(&place.span)),
            };
            slice.expect("tokens start and end on character boundaries")
        }

        fn __position(&self, place: &Place<Self::__Saved>, anchor: &Anchor) -> Position {
            let start = self.buffer.origin.base.range(&place.span).start;
            place
                .saved
                .as_ref()
                .map_or_else(|| anchor.locate(self.buffer.lines(), start), |it| it.position)
        }

        fn __report_at(
            &self,
            error: Self::Error,
            place: &Place<Self::__Saved>,
            position: Position,
        ) -> Report<Self::Error> {
            let scene = error.scene(|| match &place.saved {
                Some(saved) => saved.scene,
                None => self.scene(self.buffer.origin.base.range(&place.span), place.mode),
            });
            Report::new(error, place.span.clone(), position, scene)
        }

        fn __duplicate(error: &Self::Error) -> Self::Error {
            error.duplicate()
        }

        fn __extras(&mut self) -> &mut T::State {
            self.extras()
        }
    }
}
