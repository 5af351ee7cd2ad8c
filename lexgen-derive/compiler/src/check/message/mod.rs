//! Puts the errors of the [`automata`](crate::automata) into words, and points them at the user's
//! attributes.

pub(super) mod closer;
pub(super) mod limit;
pub(super) mod lookahead;
pub(super) mod spelling;
pub(super) mod syntax;
