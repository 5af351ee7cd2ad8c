//! lexgen's side of the benchmark: every grammar, compiled by lexgen into its measuring loops.
//!
//! This is the only crate of the benchmark that depends on lexgen. The `release` program compiles it
//! a second time against an earlier commit, so it may use only what has been released.

mod backends;
mod kept;
mod shapes;
mod streams;
mod unique;

use ::shapes::Lexers;
use harness::{Grammar, Loops};

harness::lexers!();

/// Everything that the driver runs of lexgen.
pub const LEXERS: Lexers = Lexers {
    code,
    table: backends::table::loops,
    lazy: backends::lazy::loops,
    exploding: backends::exploding,
    peeking: shapes::PEEKING,
    making: shapes::MAKING,
    stream: streams::stream,
    kept: kept::kept,
};

fn code(grammar: Grammar) -> Loops {
    let loops = loops(grammar).or(shapes::loops(grammar)).or(unique::loops(grammar));
    loops.expect("lexgen has every grammar")
}
