//! Races lexgen against logos, re2c and flex, prints run time, build time and code size as
//! Markdown tables, and draws `docs/speed.svg`.
//!
//! ```sh
//! cargo run --release --manifest-path benches/Cargo.toml                  # everything
//! cargo run --release --manifest-path benches/Cargo.toml -- run           # one section
//! cargo run --release --manifest-path benches/Cargo.toml -- calls c json  # and only some inputs
//! ```
//!
//! The sections are `run` (which takes in `shapes`), `making`, `calls`, `groups`, `buffer`, `edit`,
//! `short`, `unicode`, `debug`, `hostile`, `stream`, `backends`, `wasm` and `build`. This crate holds
//! only lexgen's lexers, so it is all that a change to lexgen recompiles.

mod backends;
mod kept;
mod shapes;
mod streams;
mod unique;

use std::process::ExitCode;

use harness::{Grammar, Loops};

harness::lexers!();

fn code(grammar: Grammar) -> Loops {
    let loops = loops(grammar).or(shapes::loops(grammar)).or(unique::loops(grammar));
    loops.expect("lexgen has every grammar")
}

fn main() -> ExitCode {
    driver::main(driver::Lexers {
        code,
        table: backends::table::loops,
        lazy: backends::lazy::loops,
        exploding: backends::exploding,
        peeking: shapes::PEEKING,
        making: shapes::MAKING,
        stream: streams::stream,
        kept: kept::kept,
    })
}
