//! The second floor: bytes in, and the number of an action with its span out. It knows nothing of
//! tokens or callbacks.
//!
//! The [`finder`] tries the [`fast`] paths of the hard-coded back end, and hands whatever they cannot
//! settle to the [`interpreter`]. The other back ends have only that.

pub mod closer;
pub mod delimited;
pub mod fast;
pub mod finder;
pub mod groups;
pub mod interpreter;
pub mod nested;
pub mod outcome;
