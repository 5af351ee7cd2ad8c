//! The loop that every lexer runs: find a match, carry out its action, and repeat after a skip.

use core::hint::select_unpredictable;

use lexgen_tables::action::UNCHANGED;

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
    // A function item would be called through a shim, which is not inlined if it has several callers.
    next_by(
        source,
        #[inline(always)]
        |source| source.find(),
    )
}

/// As [`next`], with `find` in place of [`TokenSource::find`]. It has to give the same matches, except
/// that it may pass over those which are only skipped.
#[inline(always)]
pub fn next_by<S: TokenSource>(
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
                let mode = updated(cursor.state.mode().into(), S::UNIT_SWITCHES, action);
                cursor.state.switch_mode(mode as u8);
            }
            if const { !S::UNIT_CLASSES.is_empty() } {
                cursor.state.set_previous(updated(
                    cursor.state.previous(),
                    S::UNIT_CLASSES,
                    action,
                ));
            }
            return Some(Ok(token));
        }
        let cursor = source.cursor();
        (cursor.start, cursor.end) = (start, end);
        let error = match source.act(action) {
            Step::Emit(token) => {
                if const { <S::Parts as StateParts>::Previous::IS_PRESENT } {
                    let class = source.previous_class(&token);
                    let state = &mut source.cursor().state;
                    state.set_previous(class.unwrap_or(state.previous()));
                }
                return Some(Ok(token));
            }
            Step::Skip => {
                // A compiler fence emits no instruction. Without it, LLVM keeps a copy of every field
                // of the lexer for the sake of this loop, and each token pays for spilling them.
                // MSP430 has no fences.
                #[cfg(not(target_arch = "msp430"))]
                core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::SeqCst);
                continue;
            }
            Step::Fail(cause) => source.make_error(cause),
            Step::Error(error) => error,
            Step::End => {
                source.note_exhausted();
                return None;
            }
        };
        source.cursor().state.set_previous(AFTER_ERROR);
        return Some(Err(error));
    }
}

/// What the unit `action` makes of a part of the state that is `old`, by that part's `table`.
#[inline(always)]
fn updated(old: u16, table: &[[u8; 2]], action: u16) -> u16 {
    let new = read_u16(&table[action as usize]);
    select_unpredictable(new == UNCHANGED, old, new)
}
