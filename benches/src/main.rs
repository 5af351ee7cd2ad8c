//! Races lexgen against logos, re2c and flex, prints run time, build time and code size as
//! Markdown tables, and draws `docs/speed.svg`.
//!
//! ```sh
//! cargo run --release --manifest-path benches/Cargo.toml                  # everything
//! cargo run --release --manifest-path benches/Cargo.toml -- run           # one section
//! cargo run --release --manifest-path benches/Cargo.toml -- calls c json  # and only some inputs
//! ```
//!
//! The sections are `run`, `calls`, `short`, `unicode`, `debug`, `hostile`, `stream`, `backends`
//! and `build`. This crate holds only lexgen's lexers, so it is all that a change to lexgen
//! recompiles.

mod backends;
mod streams;

use std::process::ExitCode;

harness::lexers!();

fn main() -> ExitCode {
    driver::main(driver::Lexers {
        code: loops,
        table: backends::table::loops,
        lazy: backends::lazy::loops,
        exploding: backends::exploding,
        stream: streams::stream,
    })
}
