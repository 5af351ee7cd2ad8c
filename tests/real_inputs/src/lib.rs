//! The reference grammars against lexers that were written elsewhere, on published files.
//!
//! ```sh
//! cargo test --manifest-path tests/real_inputs/Cargo.toml -- --nocapture
//! ```

#![cfg(test)]

mod flex;
mod inputs;
mod json;
mod python;
mod rust;
