//! The commands as a library, on files that exist only in memory.

use std::cell::RefCell;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lexgen_cli::host::Host;
use lexgen_cli::terminal::Palette;
use lexgen_cli::{args, commands, outcome};

const FILES: [(&str, &str); 3] = [
    ("memory/lib.rs", "mod inner;"),
    ("memory/inner.rs", r#"#[derive(Lexer)] enum Token { #[regex("a+", count)] A(usize) }"#),
    ("memory/bad.rs", r#"#[derive(Lexer)] enum Token { #[regex("a*")] A }"#),
];

#[derive(Default)]
struct InMemory {
    messages: RefCell<String>,
}

impl Host for InMemory {
    fn read_file(&self, path: &Path) -> io::Result<Vec<u8>> {
        let file = FILES.iter().find(|(name, _)| path == Path::new(name));
        Ok(file.ok_or(io::ErrorKind::NotFound)?.1.into())
    }

    fn read_stdin(&self) -> io::Result<Vec<u8>> {
        Ok("aa".into())
    }

    fn is_file(&self, path: &Path) -> bool {
        self.read_file(path).is_ok()
    }

    fn canonicalize(&self, path: &Path) -> Option<PathBuf> {
        self.is_file(path).then(|| path.to_owned())
    }

    fn print_message(&self, text: &str) {
        self.messages.borrow_mut().push_str(text);
    }

    fn output_palette(&self) -> Palette {
        Palette::Plain
    }

    fn message_palette(&self) -> Palette {
        Palette::Plain
    }
}

/// The exit code, the result and the messages of a command line.
fn run(line: &str) -> (u8, String, String) {
    let command = args::parse(line.split(' ').map(OsString::from)).unwrap();
    let host = Rc::new(InMemory::default());
    let mut out = Vec::new();
    let code = outcome::finish(commands::run(command, host.clone(), &mut out), &*host);
    (code, String::from_utf8(out).unwrap(), host.messages.take())
}

#[test]
fn modules_and_the_input_are_read_through_the_host() {
    let (code, out, messages) = run("lexgen tokens memory/lib.rs");
    assert_eq!((code, &*out), (0, "1:1      A               \"aa\"\n"));
    assert!(messages.starts_with("note: callbacks are not run"), "{messages}");
}

#[test]
fn every_kind_of_error_goes_to_the_host() {
    for (line, expected_code, phrase) in [
        ("lexgen check memory/bad.rs", 1, "matches the empty string"),
        ("lexgen explain --regex (", 1, "error: "),
        ("lexgen check memory/missing.rs", 2, "cannot read memory/missing.rs"),
    ] {
        let (code, out, messages) = run(line);
        assert_eq!((code, &*out), (expected_code, ""), "{line}");
        assert!(messages.contains(phrase), "{line}: {messages}");
    }
}
