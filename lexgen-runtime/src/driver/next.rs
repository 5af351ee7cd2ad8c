//! The loop that every lexer runs: find a match, carry out its action, and repeat after a skip.

use core::hint::select_unpredictable;

use lexgen_tables::action::KEEP_MODE;

use super::source::TokenSource;
use super::state::part::Slot;
use super::state::previous::AFTER_ERROR;
use super::state::{LexerState, StateParts};
use super::step::Step;
use super::synthetic;
use crate::scan::outcome::Match;
use crate::text::bytes::read_u16;

/// The next item of `source`, or `None` if the input that is at hand has no further item.
#[inline(always)]
pub fn next<S: TokenSource>(source: &mut S) -> Option<Result<S::Token, S::Error>> {
    next_by(source, S::find)
}

/// As [`next`], with `find` in place of [`TokenSource::find`]. It has to give the same matches, except
/// that it may pass over those which are only skipped.
#[inline(always)]
pub fn next_by<S: TokenSource>(
    source: &mut S,
    find: impl FnMut(&mut S) -> Match,
) -> Option<Result<S::Token, S::Error>> {
    if !<S::Parts as StateParts>::Previous::IS_PRESENT {
        return next_item(source, find);
    }
    let item = next_item(source, find)?;
    let class = match &item {
        Ok(token) => source.previous_class(token),
        Err(_) => Some(AFTER_ERROR),
    };
    if let Some(class) = class {
        source.cursor().state.set_previous(class);
    }
    Some(item)
}

/// Does all that [`next_by`] does, except to remember the item as the previous one.
#[inline(always)]
fn next_item<S: TokenSource>(
    source: &mut S,
    mut find: impl FnMut(&mut S) -> Match,
) -> Option<Result<S::Token, S::Error>> {
    loop {
        let Match { action, start, end } = if LexerState::<S::Parts>::HAS_SYNTHETIC_TOKENS {
            synthetic::find(source, &mut find)
        } else {
            find(source)
        };
        if action < S::UNIT_ACTIONS {
            // The token is made before the cursor moves. LLVM turns a `match` on unit variants into
            // branch-free code only if its arms join in a block of their own, and the stores that
            // follow keep that block from being merged with the caller's.
            let token = S::unit_token(action);
            let cursor = source.cursor();
            (cursor.start, cursor.end) = (start, end);
            if const { !S::UNIT_SWITCHES.is_empty() } {
                let target = read_u16(&S::UNIT_SWITCHES[action as usize]);
                let mode =
                    select_unpredictable(target == KEEP_MODE, cursor.state.mode(), target as u8);
                cursor.state.switch_mode(mode);
            }
            return Some(Ok(token));
        }
        let cursor = source.cursor();
        (cursor.start, cursor.end) = (start, end);
        match source.act(action) {
            Step::Emit(token) => return Some(Ok(token)),
            Step::Skip => {
                // A compiler fence emits no instruction. Without it, LLVM keeps a copy of every field
                // of the lexer for the sake of this loop, and each token pays for spilling them.
                // MSP430 has no fences.
                #[cfg(not(target_arch = "msp430"))]
                core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::SeqCst);
            }
            Step::Fail(cause) => return Some(Err(source.make_error(cause))),
            Step::Error(error) => return Some(Err(error)),
            Step::End => {
                source.note_exhausted();
                return None;
            }
        }
    }
}
