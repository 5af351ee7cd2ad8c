//! Finds the rules that are well-formed but cannot work as they were meant to.

pub(super) mod conflicts;
pub(super) mod dead_branches;
mod empty;
pub(super) mod openers;
