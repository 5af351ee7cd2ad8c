//! What the driver asks of a lexer, a stream or the command, and what comes of a match.

use crate::scan::interpreter::backend::Backend;
use crate::scan::outcome::Match;
use crate::text::bytes::input::{Extent, Input};

use super::error::Error;
use super::indentation::Indentation;
use super::modes::Modes;
use super::progress::Progress;
use crate::text::Offset;

/// A grammar over some input.
pub trait Face {
    /// What a match becomes.
    type Token;
    /// What a failure becomes.
    type Error;
    /// How matches are found.
    type Backend: Backend;
    /// The modes, if there are any.
    type Modes: Modes;

    /// The actions below this only name a unit variant, and perhaps a mode to switch to.
    const UNITS: u16;
    /// That mode for each of them. It is empty if none has one.
    const SWITCHES: &'static [[u8; 2]];

    /// How far it has got.
    fn progress(&mut self) -> &mut Progress<Self::Backend, Self::Modes>;

    /// That, and the bytes that it is in.
    fn parts(&mut self) -> (&mut Progress<Self::Backend, Self::Modes>, Input<'_>);

    /// Where those start in the whole input.
    fn base(&self) -> Offset;

    /// Whether they are text, which may start with a byte order mark.
    fn is_text(&self) -> bool;

    /// What comes after the current token.
    fn find(&mut self) -> Match;

    /// Whether it is the end of the whole input when that finds nothing.
    #[inline(always)]
    fn has_ended(&mut self) -> bool {
        self.parts().1.extent == Extent::Whole
    }

    /// The tokens that the grammar adds to those that it finds.
    fn added(&self) -> Added;

    /// Whether `action` counts as a token of its line, in a grammar with indentation.
    fn fills_line(&self, action: u16) -> bool;

    /// The token of an action below [`Self::UNITS`].
    fn unit(action: u16) -> Self::Token;

    /// Carries out any other action on the current token.
    fn act(&mut self, action: u16) -> Step<Self::Token, Self::Error>;

    /// The error for a [`Step::Fail`].
    fn error(&mut self, cause: Error) -> Self::Error;

    /// Hears that there is no further item in the input that it has.
    #[inline(always)]
    fn ran_out(&mut self) {}
}

/// The actions of the empty tokens that no text spells.
#[derive(Clone, Copy)]
pub struct Added {
    /// That of the current mode's `eof` rule.
    pub eof: Option<u16>,
    /// Those of indentation.
    pub indentation: Option<Indentation>,
}

/// What comes of a match.
pub enum Step<T, E> {
    /// A token.
    Emit(T),
    /// Nothing; lexing goes on.
    Skip,
    /// An error that has yet to be made into the lexer's error type.
    Fail(Error),
    /// An error that is made.
    Refuse(E),
    /// The end of the tokens.
    End,
    /// The same, at a match whose end is not in the input so far.
    Open(Open),
    /// The same, at a match whose parts depend on the symbol after it. As a third kind of `Open`, it
    /// would give that a tag, round which LLVM cuts up every token with fields.
    Undecided,
}

/// What the current token is the start of.
pub enum Open {
    /// A token with this action, whose closer has yet to come.
    Opener(u16),
    /// Unmatched text with this action.
    Unmatched(u16),
}

/// What comes of a match in `F`.
pub type StepIn<F> = Step<<F as Face>::Token, <F as Face>::Error>;
