//! Saving a lexer's state apart from its source, and going on from it later.

use core::fmt::{self, Debug};
use core::marker::PhantomData;

use super::lex::{Lex, Lexer};
use crate::driver::state::{Snapshot, StateParts};
use crate::text::Offset;
use crate::text::source::Source;

/// Everything that a lexer of `T` carries from one token to the next, such as its modes, its open
/// blocks and its extras. [`Lexer::state`] makes one, and [`Lexer::resume`] goes on from it.
///
/// It is `Clone`, `PartialEq`, `Eq` and `Debug` if the extras are. It holds no offset, so the states at
/// two places can be equal, and the same text is then lexed alike after both.
///
/// It borrows from the source only what the extras do. Otherwise it is the same type for every `'s`, so
/// a struct can keep a `SavedState<'static, Token<'static>>` while the text changes.
pub type SavedState<'s, T> =
    BrandedSnapshot<<T as Lex<'s>>::__Brand, <T as Lex<'s>>::__Parts, <T as Lex<'s>>::Extras>;

/// A snapshot that only the enum with this `Brand` accepts. The enum itself is no parameter, because
/// its lifetime would tie the snapshot to one source.
pub struct BrandedSnapshot<Brand, P: StateParts, Extras>(
    Snapshot<P, Extras>,
    PhantomData<fn() -> Brand>,
);

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The state after the current token, with a clone of the extras. It belongs to the offset
    /// `span().end`.
    pub fn state(&self) -> SavedState<'s, T>
    where
        T::Extras: Clone,
    {
        let at = self.info.origin.base.plus(self.cursor.end);
        let state = self.cursor.state.moved(at, Offset::ZERO);
        BrandedSnapshot(Snapshot { state, extras: self.extras.clone() }, PhantomData)
    }

    /// A lexer that starts at `offset` of `source` in a saved `state`. Given the source and the
    /// `span().end` of the lexer that saved the state, it gives exactly the items that this lexer would
    /// have given. Spans and positions count from the start of `source`.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Code, Text))]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Name,
    ///     #[token("'", switch = Text)]
    ///     Quote,
    ///     #[regex("[a-z]+", mode = Text)]
    ///     Text,
    /// }
    ///
    /// let source = "say'hello";
    /// let mut lex = Token::lexer(source);
    /// assert_eq!(lex.nth(1), Some(Ok(Token::Quote)));
    ///
    /// let mut resumed = Lexer::<Token>::resume(source, lex.span().end, lex.state());
    /// assert_eq!((resumed.next(), resumed.span()), (Some(Ok(Token::Text)), 4..9));
    /// ```
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of `source` or inside a character.
    #[track_caller]
    pub fn resume(source: &'s T::Source, offset: usize, state: SavedState<'s, T>) -> Self {
        let length = source.len();
        assert!(
            offset <= length,
            "cannot resume at byte {offset}: the source has only {length} bytes"
        );
        assert!(
            source.is_boundary(offset),
            "cannot resume at byte {offset}: that is inside a character"
        );
        let Snapshot { state, extras } = state.0;
        let mut lexer = Self::with_extras(source, extras);
        (lexer.cursor.start, lexer.cursor.end) = (offset, offset);
        lexer.cursor.state = state.moved(Offset::ZERO, Offset(offset));
        lexer
    }
}

impl<Brand, P: StateParts, Extras: Clone> Clone for BrandedSnapshot<Brand, P, Extras> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<Brand, P: StateParts, Extras: PartialEq> PartialEq for BrandedSnapshot<Brand, P, Extras> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<Brand, P: StateParts, Extras: Eq> Eq for BrandedSnapshot<Brand, P, Extras> {}

impl<Brand, P: StateParts, Extras: Debug> Debug for BrandedSnapshot<Brand, P, Extras> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SavedState")
            .field("mode", &self.0.state.mode())
            .field("mode_depth", &self.0.state.mode_depth())
            .field("extras", &self.0.extras)
            .finish_non_exhaustive()
    }
}
