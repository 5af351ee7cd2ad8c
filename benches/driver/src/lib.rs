//! The benchmark, apart from the lexers themselves. Each module of `sections` states its method.
//!
//! lexgen's lexers are passed in, so a change to lexgen does not recompile this crate.

mod args;
mod cargo;
mod chart;
mod heap;
mod inputs;
mod peers;
mod race;
mod random;
mod report;
mod scanner;
mod sections;
mod variants;

use std::io::Read;
use std::ops::Range;
use std::process::ExitCode;
use std::{env, thread};

use anyhow::Result;
use harness::{Checksum, Grammar, Loops};
use shapes::Making;

use crate::args::Args;
use crate::sections::Bench;

/// logos moves between states by calls, which a debug build does not turn into jumps.
const STACK_BYTES: usize = 512 << 20;

/// lexgen's lexers. Those that give `None` have only some of the grammars.
pub struct Lexers {
    pub code: fn(Grammar) -> Loops,
    pub table: fn(Grammar) -> Option<Loops>,
    pub lazy: fn(Grammar) -> Option<Loops>,
    /// The end of the longest match of `(a|b)*a(a|b){30}`, by the lazy back end.
    pub exploding: fn(&str) -> Option<usize>,
    /// The C lexer, with a look at each token through a clone.
    pub peeking: Loops,
    pub making: Making,
    pub stream: fn(Grammar, &mut dyn Read) -> Option<Checksum>,
    pub kept: fn(Grammar) -> Option<Kept>,
}

/// The ways to keep all the items of a text. Each gives their number.
pub struct Kept {
    /// It calls the function while it holds them.
    pub buffer: fn(&str, &mut dyn FnMut()) -> usize,
    pub collect: fn(&str) -> usize,
    pub incremental: fn(&str) -> Editor,
}

/// Takes in an edit that gave some text.
pub type Editor = Box<dyn FnMut(&str, Edit) -> usize>;

/// The bytes that were replaced, and how many there are in their place.
pub struct Edit {
    pub range: Range<usize>,
    pub length: usize,
}

/// Runs the sections that the command line names.
pub fn main(lexgen: Lexers) -> ExitCode {
    let worker = thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || run(lexgen))
        .expect("a thread starts");
    match worker.join() {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(error)) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
        Err(_already_printed) => ExitCode::FAILURE,
    }
}

fn run(lexgen: Lexers) -> Result<()> {
    let Args { sections, filter } = Args::parse(env::args().skip(1))?;
    let bench = Bench { lexgen, filter };
    sections.iter().try_for_each(|section| (section.run)(&bench))
}
