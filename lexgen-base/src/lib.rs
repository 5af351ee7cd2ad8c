//! What the stages of lexgen's derive have in common. This crate is an implementation detail: depend
//! on `lexgen-runtime` instead.
//!
//! With it, the attributes and the automata need nothing of each other, and are compiled side by side.

#![forbid(unsafe_code)]

mod encoding;
mod id;
mod interner;
mod into_vec;
pub mod sorted;
mod text;

pub use encoding::{Encoding, Symbol};
pub use interner::Interner;
pub use into_vec::IntoVec;
pub use text::{Case, Text};
