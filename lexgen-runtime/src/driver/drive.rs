//! The one loop: it finds a match, extends it, runs its callback, changes the mode and makes the
//! item.
//!
//! [`next`] goes round. Generated code has an arm for each action, which is made of the functions of
//! [`extend`](super::extend) and [`act`](super::act), so that a rule pays only for the steps that it
//! has.

use core::hint::select_unpredictable;

use lexgen_tables::action::KEEP_MODE;

use crate::scan::outcome::Match;
use crate::text::bytes::read_u16;

use super::added;
use super::face::{Face, Open, Step};
use super::modes::Modes;

/// The next item of `face`.
#[inline(always)]
pub fn next<F: Face>(face: &mut F) -> Option<Result<F::Token, F::Error>> {
    loop {
        let Match { action, start, end } =
            if const { F::Modes::ADDS_TOKENS } { added::find(face) } else { face.find() };
        if action < F::UNITS {
            // LLVM makes a match on units free of branches only if its arms join in a block of
            // their own, and the stores after it keep them one.
            let token = F::unit(action);
            let progress = face.progress();
            (progress.start, progress.end) = (start, end);
            if const { !F::SWITCHES.is_empty() } {
                let (mode, modes) = (read_u16(&F::SWITCHES[action as usize]), &mut progress.modes);
                modes.switch(select_unpredictable(mode == KEEP_MODE, modes.current(), mode as u8));
            }
            return Some(Ok(token));
        }
        let progress = face.progress();
        (progress.start, progress.end) = (start, end);
        match face.act(action) {
            Step::Emit(token) => return Some(Ok(token)),
            Step::Skip => {
                // This is no instruction. Without it LLVM keeps a copy of every field for the sake
                // of this loop, and each token pays for spilling them. MSP430 has no fences.
                #[cfg(not(target_arch = "msp430"))]
                core::sync::atomic::compiler_fence(core::sync::atomic::Ordering::SeqCst);
                continue;
            }
            Step::Fail(cause) => return Some(Err(face.error(cause))),
            Step::Refuse(error) => return Some(Err(error)),
            Step::End => {}
            Step::Undecided => face.progress().end = start,
            Step::Open(open) => {
                face.progress().end = start;
                if let Open::Unmatched(_) = open {
                    // The memo has moved on, and would not help if this were read again.
                    face.progress().scanner.forget();
                }
            }
        }
        face.ran_out();
        return None;
    }
}
