//! The benchmark, apart from the lexers themselves. Each module of `sections` states its method.
//!
//! The lexers are passed in, so a change to lexgen does not recompile this crate, and the race
//! against an earlier commit needs no logos.

mod args;
mod cargo;
mod chart;
mod heap;
mod inputs;
mod peers;
mod race;
mod random;
mod release;
mod report;
mod scanner;
mod sections;
mod variants;

use std::process::ExitCode;
use std::{env, thread};

use anyhow::Result;
use harness::{Grammar, Loops};
use shapes::{ConstructionLoops, Lexers, Refill};

use crate::args::Args;
use crate::release::Versions;
use crate::sections::Bench;

/// The inputs and the tools for a benchmark that is a program of its own.
pub mod toolkit {
    pub use crate::args::Filter;
    pub use crate::heap::counting;
    pub use crate::inputs::{PYTHON, REFERENCE, SHAPES, load};
    pub use crate::random::Random;
    pub use crate::report::{Table, figure};
    pub use crate::sections::edit::first_lines;
}

/// logos moves between states by calls, which a debug build does not turn into jumps.
const STACK_BYTES: usize = 512 << 20;

/// The lexers that logos derived.
pub struct LogosLexers {
    /// The loops for a grammar without modes.
    pub loops: fn(Grammar) -> Loops,
    /// The C lexer, with a look at each token through a clone.
    pub peeking: Loops,
    /// Loops that only construct, clone and morph a lexer.
    pub construction: ConstructionLoops,
    /// The loop that collects `spanned()` into a vector, for the grammars that have one.
    pub collect: fn(Grammar) -> Option<Collect>,
    /// The loop that pushes kinds and spans into a vector that it reuses, for the same grammars.
    pub refill: fn(Grammar) -> Option<Refill>,
}

/// The lexers of the grammars whose rules depend on the previous token.
pub struct ConditionalLexers {
    /// The default back end.
    pub code: fn(Grammar) -> Loops,
    /// The table back end.
    pub table: fn(Grammar) -> Loops,
    /// The default back end, on the same rules without context.
    pub flat: fn(Grammar) -> Loops,
}

/// Stores all the items of a text, and returns their number.
pub type Collect = fn(&str) -> usize;

/// Makes lexgen's lanes use the kernel with this name on this thread, or with `None` the one that a
/// user's program would. Returns whether the processor has a kernel of that name.
pub type UseKernel = fn(Option<&str>) -> bool;

/// The name that makes [`UseKernel`] turn the lanes off.
pub const NO_LANES: &str = "no lanes";

/// Races lexgen against logos, re2c and flex in the sections that the command line names.
pub fn race_peers(
    lexgen: Lexers,
    conditional: ConditionalLexers,
    logos: LogosLexers,
    use_kernel: UseKernel,
) -> ExitCode {
    on_large_stack(move || {
        let Args { sections, filter } = Args::parse(env::args().skip(1), &sections::SECTIONS)?;
        let bench = Bench { lexgen, conditional, logos, use_kernel, filter };
        sections.iter().try_for_each(|section| (section.run)(&bench))
    })
}

/// Races two versions of lexgen in the sections that the command line names.
pub fn race_release(new: Lexers, old: Lexers) -> ExitCode {
    on_large_stack(move || {
        let Args { sections, filter } = Args::parse(env::args().skip(1), &release::SECTIONS)?;
        let versions = Versions { new, old, filter };
        sections.iter().try_for_each(|section| (section.run)(&versions))
    })
}

/// Runs `work` on a thread with [`STACK_BYTES`] of stack, and prints its error.
fn on_large_stack(work: impl FnOnce() -> Result<()> + Send + 'static) -> ExitCode {
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(work);
    match worker.expect("a thread starts").join() {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(error)) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
        Err(_already_printed) => ExitCode::FAILURE,
    }
}
