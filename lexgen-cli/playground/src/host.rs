//! The surroundings of the library in a page: one file, which is the grammar, and no terminal.

use std::cell::RefCell;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lexgen_cli::host::{Annotation, Host};
use lexgen_cli::terminal::Palette;
use lexgen_cli::{args, commands, outcome};
use serde::Serialize;

/// The name of the grammar, in messages and on command lines.
pub const FILE: &str = "grammar.rs";

/// A [`Host`] that holds the text of [`FILE`], and keeps what the library says about it.
#[derive(Default)]
pub struct Editor {
    grammar: String,
    pub messages: RefCell<Vec<String>>,
    pub annotations: RefCell<Vec<Annotation>>,
}

impl Editor {
    pub fn new(grammar: String) -> Rc<Self> {
        Rc::new(Self { grammar, ..Self::default() })
    }
}

impl Host for Editor {
    fn read_file(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.is_file(path)
            .then(|| self.grammar.clone().into())
            .ok_or(io::ErrorKind::NotFound.into())
    }

    fn read_stdin(&self) -> io::Result<Vec<u8>> {
        Err(io::ErrorKind::Unsupported.into())
    }

    fn is_file(&self, path: &Path) -> bool {
        path == Path::new(FILE)
    }

    fn canonicalize(&self, path: &Path) -> Option<PathBuf> {
        self.is_file(path).then(|| path.to_owned())
    }

    fn print_message(&self, text: &str) {
        self.messages.borrow_mut().push(text.to_owned());
    }

    fn annotate(&self, annotation: Annotation) {
        self.annotations.borrow_mut().push(annotation);
    }

    fn output_palette(&self) -> Palette {
        Palette::Plain
    }

    fn message_palette(&self) -> Palette {
        Palette::Plain
    }
}

/// What a command wrote to standard output and to standard error.
#[derive(Serialize)]
pub struct Printed {
    output: String,
    messages: Vec<String>,
}

/// Runs `lexgen` with `arguments`, in which [`FILE`] stands for `grammar`.
pub fn run_command(grammar: String, arguments: Vec<String>) -> Printed {
    let words = ["lexgen".to_owned()].into_iter().chain(arguments).map(Into::into);
    let (host, mut output) = (Editor::new(grammar), Vec::new());
    match args::parse(words) {
        Ok(command) => {
            _ = outcome::finish(commands::run(command, host.clone(), &mut output), &*host)
        }
        Err(error) => host.print_message(&error.to_string()),
    }
    let output = String::from_utf8(output).expect("the command writes UTF-8");
    Printed { output, messages: host.messages.take() }
}
