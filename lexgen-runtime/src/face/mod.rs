//! The fourth floor: the two public faces of the driver. Neither knows how a match is found.

pub mod lexer;
#[cfg(feature = "alloc")]
pub mod owned;
#[cfg(feature = "alloc")]
pub mod relex;
pub mod report;
#[cfg(feature = "std")]
pub mod stream;
