//! The `lexgen` command: parses its arguments and hands them to the library.

#![forbid(unsafe_code)]

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::{panic, thread};

use lexgen_cli::{args, commands, outcome};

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
