//! lexgen's side of the benchmark: every grammar, compiled by lexgen into its measuring loops.
//!
//! This is the only crate of the benchmark that depends on lexgen. The `release` program compiles it
//! a second time against an earlier commit, so it may use only what has been released.

mod backends;
mod lexgen_only;
mod shapes;
mod storage;
mod streams;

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
    construction: shapes::CONSTRUCTION,
    stream: streams::stream,
    storage: storage::storage,
};

fn code(grammar: Grammar) -> Loops {
    let loops = loops(grammar).or(shapes::loops(grammar)).or(lexgen_only::loops(grammar));
    loops.expect("lexgen has every grammar")
}
