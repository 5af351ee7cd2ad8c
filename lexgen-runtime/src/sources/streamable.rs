//! The token enums that borrow nothing from their source.

use super::lexer::lex::Lex;
use crate::driver::cursor::LexerCursor;
use crate::driver::state::{Snapshot, StateParts};
use crate::scan::interpreter::backend::Backend;
use crate::text::growable::Growable;

/// A token enum that borrows nothing from its source, and so can be lexed from a `Stream` or a
/// [`Feed`](crate::Feed), or kept in an [`Incremental`](crate::Incremental). The derive implements it.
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
        __Parts = <Self as Streamable>::__AnyParts,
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
    type __AnyParts: StateParts;
}

/// The cursor of a lexer of `T`, over a source of any lifetime.
pub type OwnedCursor<T> =
    LexerCursor<<T as Streamable>::__AnyBackend, <T as Streamable>::__AnyParts>;

/// The state and the extras of a lexer of `T`.
pub type SnapshotOf<T> = Snapshot<<T as Streamable>::__AnyParts, <T as Streamable>::State>;
