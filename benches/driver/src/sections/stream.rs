//! `Token::stream` beside the lexer over the same text in memory, and its memory on a large input.
//!
//! For speed the reader is a slice, so the stream pays for copying and for checking the UTF-8, which
//! the lexer is spared. For memory, another process of this program lexes 1 GB of the C input from
//! a pipe, and reports its peak resident memory, which only Linux makes available.
//!
//! The last two rows have callbacks: `owned` parses numbers and copies strings, and `strings-bump`
//! looks ahead with `remainder`.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use harness::{Checksum, Grammar};

use super::{Bench, Section};
use crate::inputs::{self, CALLBACKS, REFERENCE};
use crate::race::race;
use crate::report::print_table;
use crate::scanner::Contestant::{Lexgen, Stream};
use crate::scanner::{Call, Scanner, Text};

pub const SECTION: Section = Section { name: "stream", run };

/// The environment variable that marks the child process whose memory is measured.
const CHILD: &str = "LEXGEN_BENCH_READ_STDIN";
const LARGE_BYTES: usize = 1_000_000_000;

/// Lexes a text through `Token::stream`, with a slice as the reader.
pub struct Streamed(pub fn(Grammar, &mut dyn Read) -> Option<Checksum>, pub Grammar);

impl Scanner for Streamed {
    fn checksum(&self, text: &mut Text) -> Checksum {
        self.0(self.1, &mut text.as_str().as_bytes()).expect("the grammar has a stream")
    }
}

fn run(bench: &Bench) -> Result<()> {
    if env::var_os(CHILD).is_some() {
        return lex_stdin(bench);
    }
    let inputs = inputs::load(REFERENCE.iter().chain(&CALLBACKS), &bench.filter)?;
    if let Some(c) = inputs.iter().find(|input| input.grammar == Grammar::C) {
        pipe(c.texts[0].as_str())?;
    }
    let matchup = |input| {
        let mut matchup = bench.matchup(input, Call::Inlined);
        matchup
            .scanners
            .insert(Stream, Box::new(Streamed(bench.lexgen.stream, matchup.input.grammar)));
        matchup
    };
    let outcomes = race(inputs.into_iter().map(matchup).collect())?;
    print_table("From a reader", &outcomes, &[Lexgen, Stream], &[(Stream, Lexgen)]);
    Ok(())
}

fn pipe(text: &str) -> Result<()> {
    let mut command = Command::new(env::current_exe()?);
    let mut child = command.arg(SECTION.name).env(CHILD, "").stdin(Stdio::piped()).spawn()?;
    let mut stdin = child.stdin.take().context("no pipe")?;
    (0..LARGE_BYTES.div_ceil(text.len())).try_for_each(|_| stdin.write_all(text.as_bytes()))?;
    drop(stdin);
    ensure!(child.wait()?.success(), "the process that reads the pipe failed");
    Ok(())
}

fn lex_stdin(bench: &Bench) -> Result<()> {
    let mut stdin = io::stdin().lock().take(u64::MAX);
    std::hint::black_box((bench.lexgen.stream)(Grammar::C, &mut stdin));
    let gigabytes = (u64::MAX - stdin.limit()) as f64 / 1e9;
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let peak = peak.and_then(|it| it.trim().parse::<f64>().ok());
    let peak = peak.map_or("unknown".to_owned(), |it| format!("{:.1} MB", it * 1024.0 / 1e6));
    println!("Peak resident memory of a process that lexes {gigabytes:.2} GB of C: {peak}.\n");
    Ok(())
}
