//! A crate with the strictest settings that a user might have. The folders beside this file build
//! it in each edition of Rust.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, unused_qualifications, unused_results)]
#![deny(rust_2018_idioms, trivial_casts, trivial_numeric_casts, unused_lifetimes)]
#![deny(clippy::pedantic)]

pub use renamed as runtime;

#[cfg(test)]
mod checks;
pub mod strict;
