//! The `lexgen` command: shows what a lexer does without compiling it.
//!
//! [`grammar`] reads an enum through the same code as the derive. The [`commands`] then run it
//! ([`mod@run`]), show its tokens ([`page`]), draw it ([`picture`])
//! or reason about a pattern ([`language`]).

#![forbid(unsafe_code)]

mod args;
mod backtrack;
mod class;
mod commands;
mod encoding;
mod escape;
mod grammar;
mod language;
mod outcome;
mod page;
mod picture;
mod run;
mod shortcut;
mod terminal;
mod unmarked;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::{panic, thread};

/// Parsing Rust and walking automata both recurse. Only the part that is used takes up memory.
const STACK_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(run);
    worker.map_or_else(|_| run(), |it| it.join().unwrap_or_else(|why| panic::resume_unwind(why)))
}

fn run() -> ExitCode {
    let command = args::parse();
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = commands::run(command, &mut out);
    outcome::exit_code(outcome.and_then(|status| Ok(out.flush().map(|()| status)?)))
}
