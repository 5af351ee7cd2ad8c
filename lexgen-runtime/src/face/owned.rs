//! Enums that borrow nothing, and the lexer that is lent to their callbacks.
//!
//! Callbacks take a `Lexer`, which borrows its source. So a face that outlives its source lends its
//! progress and its extras to one, which also tells it how far the callback has looked.

use core::mem;

use crate::scan::interpreter::backend::Backend;
use crate::text::bytes::input::Extent;

use super::lexer::Lexer;
use super::lexer::lex::Lex;
use crate::driver::modes::Modes;
use crate::driver::progress::Progress;
use crate::text::growable::Growable;
use crate::text::position::Origin;
use crate::text::window::{Watch, Window};

/// A token enum that borrows nothing from its source, and so can be lexed from a `Stream` or kept in an
/// [`Incremental`](crate::Incremental). The derive implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` borrows from its source, so it cannot be lexed from a stream or kept across edits",
    label = "the tokens would outlive their text",
    note = "make the payloads, the extras and the error owned, such as `String` by `|lex| lex.slice().to_owned()`, or leave a payload out and take the text by the token's span, or by `slice()` on a stream",
    note = "or keep the input in memory and use `lexer`"
)]
pub trait Streamable:
    for<'s> Lex<
        's,
        Source = <Self as Streamable>::Input,
        Error = <Self as Streamable>::Failure,
        Extras = <Self as Streamable>::State,
        __Backend = <Self as Streamable>::__AnyBackend,
        __Modes = <Self as Streamable>::__AnyModes,
    >
{
    /// [`Lex::Source`], for every lifetime.
    type Input: Growable + ?Sized;
    /// [`Lex::Error`], for every lifetime.
    type Failure: Clone;
    /// [`Lex::Extras`], for every lifetime.
    type State;
    #[doc(hidden)]
    type __AnyBackend: Backend;
    #[doc(hidden)]
    type __AnyModes: Modes;
}

/// Lets `run` use a lexer over `source`, and tells what that looked at.
#[inline(always)]
pub(super) fn lend<T: Streamable, U>(
    source: &T::Input,
    origin: Origin,
    extent: Extent,
    progress: &mut Progress<T::__AnyBackend, T::__AnyModes>,
    extras: &mut Option<T::State>,
    run: impl FnOnce(&mut Lexer<T>) -> U,
) -> (U, Watch) {
    let watch = Watch::default();
    let window = Window { origin, extent, watch: Some(&watch) };
    let lent = extras.take().expect("a callback has panicked");
    let mut lexer =
        Lexer::<T> { source, window: &window, progress: Progress::default(), extras: lent };
    hand(progress, &mut lexer.progress);
    let outcome = run(&mut lexer);
    hand(&mut lexer.progress, progress);
    *extras = Some(lexer.extras);
    (outcome, watch)
}

/// Moves all but what is quick to learn again. It goes by fields, since a copy of the whole would
/// read in wide loads what was just written in narrow stores, and have to wait for those.
#[inline(always)]
fn hand<B: Backend, M: Modes>(from: &mut Progress<B, M>, to: &mut Progress<B, M>) {
    (to.start, to.end) = (from.start, from.end);
    to.scanner.backend = mem::replace(&mut from.scanner.backend, B::NEW);
    to.modes = mem::replace(&mut from.modes, M::INITIAL);
    to.anchor = mem::take(&mut from.anchor);
}
