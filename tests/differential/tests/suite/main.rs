//! The tests that run derived lexers on random and on hostile input.

mod agreement;
#[path = "../../../../examples/grammars/c.rs"]
mod c;
mod coverage;
mod cut_lexers;
mod cut_reads;
mod edits;
mod lane_kernels;
mod lanes;
mod linear_positions;
mod linear_time;
mod memo_regions;
mod small_stack;
mod stream;

/// The random grammars, as the build script wrote them.
#[allow(dead_code, reason = "only `Debug` reads the payloads")]
#[allow(clippy::duplicated_attributes, reason = "two skips may name the same mode")]
mod subjects {
    use lexgen_differential::generate::{Family, Recipe};
    use lexgen_differential::grammar::Encoding;
    use lexgen_differential::{Subject, Way, callbacks, drive};
    #[allow(unused_imports, reason = "a smaller set of grammars may not need them all")]
    use lexgen_runtime::{Error, Lexer, Span};

    include!(concat!(env!("OUT_DIR"), "/subjects.rs"));
}
