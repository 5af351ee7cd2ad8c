//! Prints the tokens of a C file, or of a small sample if none is given.
//!
//! ```sh
//! cargo run --example tokens -- main.c
//! ```

#[path = "grammars/c.rs"]
mod c;

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use lexgen_runtime::StreamError;

const SAMPLE: &[u8] = include_bytes!("samples/hello.c");

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let (name, source) = match &arguments[..] {
        [] => ("the sample".to_owned(), Ok(Box::new(SAMPLE) as Box<dyn Read>)),
        [path] => (path.display().to_string(), File::open(path).map(|file| Box::new(file) as _)),
        _ => {
            eprintln!("usage: tokens [FILE]");
            return ExitCode::from(2);
        }
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let complain = |message| eprintln!("{name}:{message}");
    match source.and_then(|source| print_tokens(source, &mut out, complain)) {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{name}: {error}");
            ExitCode::from(2)
        }
    }
}

/// Prints the tokens, passes each lexical error to `complain`, and returns the number of errors.
fn print_tokens(
    source: impl Read,
    out: &mut impl Write,
    mut complain: impl FnMut(String),
) -> io::Result<usize> {
    let mut errors = 0;
    let mut tokens = c::Token::stream(source);
    while let Some(item) = tokens.next() {
        match item {
            Ok(token) => {
                let (position, kind) = (tokens.line_column().to_string(), format!("{token:?}"));
                writeln!(out, "{position:<8} {kind:<12} {:?}", tokens.slice())?;
            }
            Err(StreamError::Io(error)) => return Err(error),
            Err(error) => {
                out.flush()?;
                complain(tokens.report(error).to_string());
                errors += 1;
            }
        }
    }
    out.flush().map(|()| errors)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(source: &[u8]) -> (String, Vec<String>) {
        let (mut out, mut messages) = (Vec::new(), Vec::new());
        let errors = print_tokens(source, &mut out, |message| messages.push(message)).unwrap();
        assert_eq!(errors, messages.len());
        (String::from_utf8(out).unwrap(), messages)
    }

    #[test]
    fn tokens_come_with_their_places_and_errors_with_their_causes() {
        let (out, messages) = run(b"int\n  x @");
        assert_eq!(out, "1:1      KwInt        \"int\"\n2:3      Ident        \"x\"\n");
        assert_eq!(messages, ["2:5: unexpected character `@`"]);
    }

    #[test]
    fn a_byte_order_mark_and_crlf_change_nothing() {
        let sample = str::from_utf8(SAMPLE).unwrap().replace("\r\n", "\n");
        let saved = format!("\u{FEFF}{}", sample.replace('\n', "\r\n"));
        assert_eq!(run(saved.as_bytes()), (run(sample.as_bytes()).0, Vec::new()));
    }

    #[test]
    fn utf16_is_named() {
        let (out, messages) = run(b"\xFF\xFEi\0n\0t\0");
        assert_eq!(out, "");
        assert_eq!(messages, ["1:1: the input is in UTF-16; it has to be in UTF-8"]);
    }
}
