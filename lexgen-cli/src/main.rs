//! The `lexgen` binary: connects the library to the process's arguments, files and terminal.

#![forbid(unsafe_code)]

use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::rc::Rc;
use std::{env, fs, panic, thread};

use lexgen_cli::host::Host;
use lexgen_cli::terminal::Palette;
use lexgen_cli::{args, commands, outcome};

/// Parsing Rust and walking automata both recurse, so the command runs on a thread with a large
/// stack. Only the pages that are touched take up memory.
const STACK_BYTES: usize = 256 << 20;

fn main() -> ExitCode {
    match thread::Builder::new().stack_size(STACK_BYTES).spawn(run) {
        Ok(worker) => worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload)),
        Err(_no_thread) => run(),
    }
}

fn run() -> ExitCode {
    let command = args::parse(env::args_os()).unwrap_or_else(|error| error.exit());
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = commands::run(command, Rc::new(Process), &mut out);
    let outcome = outcome.and_then(|status| Ok(out.flush().map(|()| status)?));
    ExitCode::from(outcome::finish(outcome, &Process))
}

/// The real file system and standard streams.
struct Process;

impl Host for Process {
    fn read_file(&self, path: &Path) -> io::Result<Vec<u8>> {
        fs::read(path)
    }

    fn read_stdin(&self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn canonicalize(&self, path: &Path) -> Option<PathBuf> {
        path.canonicalize().ok()
    }

    fn print_message(&self, text: &str) {
        // If standard error cannot be written, there is nowhere left to report that.
        let _ = writeln!(io::stderr(), "{text}");
    }

    fn output_palette(&self) -> Palette {
        palette(&io::stdout())
    }

    fn message_palette(&self) -> Palette {
        palette(&io::stderr())
    }
}

/// Colour if `stream` is a terminal, unless `NO_COLOR` is set or `TERM` is `dumb`.
fn palette(stream: &impl IsTerminal) -> Palette {
    let is_refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|value| value == "dumb");
    if stream.is_terminal() && !is_refused { Palette::Colour } else { Palette::Plain }
}
