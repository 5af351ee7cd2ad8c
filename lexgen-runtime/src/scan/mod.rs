//! Bytes in, and the number of an action with its span out. This crate is an implementation detail:
//! depend on `lexgen-runtime` instead.
//!
//! The [`finder`] tries the [`fast`] paths of the hard-coded back end, and hands whatever they cannot
//! settle to the [`interpreter`]. The other back ends have only that. Nothing here knows of tokens or
//! callbacks, so it needs no derive and is compiled while that is.

pub mod closer;
pub mod delimited;
pub mod fast;
pub mod finder;
pub mod groups;
pub mod interpreter;
pub mod nested;
pub mod outcome;
