//! The one loop: it finds a match, extends it, runs its callback, changes the mode and makes the
//! item.
//!
//! [`next`] goes round. Generated code has an arm for each action, which is made of [`give_back`],
//! [`close_nested`] and [`act`], so that a rule pays only for the steps that it has.

use core::hint::select_unpredictable;
use core::sync::atomic::{Ordering, compiler_fence};

use super::error::Error;
use super::modes::{ModeChange, Modes};
use super::progress::Progress;
use crate::scan::interpreter::backend::Backend;
use crate::scan::interpreter::context;
use crate::scan::nested::{Count, Nested};
use crate::scan::outcome::{END, Match, UNEXPECTED_END};
use crate::text::Offset;
use crate::text::input::{Extent, Input};

/// In [`Face::SWITCHES`], the entry of an action that leaves the mode as it is.
const STAY: u16 = u16::MAX;

/// What the loop drives: a grammar over some input.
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

    /// What comes after the current token.
    fn find(&mut self) -> Match;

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
    /// The same, at an opener which the input so far does not close.
    Unclosed(&'static Nested),
}

/// The next item of `face`.
#[inline(always)]
pub fn next<F: Face>(face: &mut F) -> Option<Result<F::Token, F::Error>> {
    loop {
        let Match { action, start, end } = face.find();
        if action < F::UNITS {
            // LLVM makes a match on units free of branches only if its arms join in a block of
            // their own, and the stores after it keep them one.
            let token = F::unit(action);
            let progress = face.progress();
            (progress.start, progress.end) = (start, end);
            if const { !F::SWITCHES.is_empty() } {
                let (mode, modes) =
                    (u16::from_le_bytes(F::SWITCHES[action as usize]), &mut progress.modes);
                modes.switch(select_unpredictable(mode == STAY, modes.current(), mode as u8));
            }
            return Some(Ok(token));
        }
        let progress = face.progress();
        (progress.start, progress.end) = (start, end);
        return Some(match face.act(action) {
            Step::Emit(token) => Ok(token),
            Step::Skip => {
                // This is no instruction. Without it LLVM keeps a copy of every field for the sake
                // of this loop, and each token pays for spilling them.
                compiler_fence(Ordering::SeqCst);
                continue;
            }
            Step::Fail(cause) => Err(face.error(cause)),
            Step::Refuse(error) => Err(error),
            Step::End | Step::Unclosed(_) => {
                face.ran_out();
                return None;
            }
        });
    }
}

/// The step for an action that is not the grammar's.
#[inline(always)]
pub fn stopped<T, E>(action: u16) -> Step<T, E> {
    match action {
        END => Step::End,
        UNEXPECTED_END => Step::Fail(Error::UnexpectedEnd),
        _ => Step::Fail(Error::UnexpectedCharacter),
    }
}

/// A [`Face`] whose actions run on it directly.
pub trait Actor: Face {
    /// Its progress, and the bytes that this is in.
    fn parts(&mut self) -> (&mut Progress<Self::Backend, Self::Modes>, Input<'_>);

    /// Where those start in the whole input.
    fn base(&self) -> Offset;
}

/// Gives back the trailing context of the current match. `parts` are the entries of the token and
/// of that context in `program`.
#[inline]
pub fn give_back<F: Actor>(
    face: &mut F,
    program: &'static <F::Backend as Backend>::Program,
    parts: [u16; 2],
) {
    let (progress, input) = face.parts();
    let matched = progress.start..progress.end;
    let mut automaton = progress.finder.backend.automaton(program);
    progress.end = context::split(&mut automaton, parts, &input, matched);
}

/// Extends the current match, an opener, through its closer. Returns the step to take if there is
/// none.
#[inline]
pub fn close_nested<F: Actor>(
    face: &mut F,
    nested: &'static Nested,
) -> Option<Step<F::Token, F::Error>> {
    let (progress, input @ Input { bytes, extent }) = face.parts();
    let (end, step) = match nested.end(input, Count { at: progress.end, depth: 1 }) {
        Ok(end) => (end, None),
        Err(_) if extent == Extent::Whole => (bytes.len(), Some(Step::Fail(Error::UnexpectedEnd))),
        Err(_) => (progress.start, Some(Step::Unclosed(nested))),
    };
    progress.end = end;
    step
}

/// Runs `callback`, changes the mode if it took the match, and sees to it that lexing moves on.
#[inline(always)]
pub fn act<F: Actor>(
    face: &mut F,
    change: ModeChange,
    callback: impl FnOnce(&mut F) -> Step<F::Token, F::Error>,
) -> Step<F::Token, F::Error> {
    let (progress, input) = face.parts();
    let (start, end, source) = (progress.start, progress.end, input.bytes as *const [u8]);
    let modes = (progress.modes.current(), progress.modes.depth());
    let mut step = callback(face);
    if let Step::Emit(_) | Step::Skip = step
        && let Err(error) = face.progress().modes.change(change)
    {
        step = Step::Fail(error);
    }
    if face.progress().end != start {
        return step;
    }
    // A callback may have put a lexer over another source in this one's place.
    let (base, (progress, input)) = (face.base(), face.parts());
    if core::ptr::eq(input.bytes, source) && !progress.modes.allows_stall(modes, base.plus(start)) {
        (progress.start, progress.end) = (start, end);
        if let Step::Emit(_) | Step::Skip = step {
            step = Step::Fail(Error::NoProgress);
        }
    }
    step
}
