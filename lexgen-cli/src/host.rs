//! Everything that a command needs from its surroundings, apart from the writer for its result.

use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::escape;
use crate::terminal::{Highlight, Palette};

/// A message about a place in a grammar, in parts, for a host that shows it in an editor.
pub struct Annotation {
    pub severity: Severity,
    /// Byte offsets into the file as rustc sees it: without a byte order mark, and with LF for CRLF.
    pub span: Range<usize>,
    pub problem: String,
    pub help: Option<String>,
}

/// Whether an [`Annotation`] keeps the grammar from compiling.
#[derive(Clone, Copy)]
pub enum Severity {
    Error,
    Warning,
}

/// The source of files and the sink for messages.
///
/// The binary implements this with the file system and the standard streams. A caller that has
/// neither, such as a web page, can implement it with strings.
pub trait Host {
    /// The contents of the file at `path`.
    fn read_file(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// All of standard input.
    fn read_stdin(&self) -> io::Result<Vec<u8>>;

    /// Whether `path` names a regular file.
    fn is_file(&self, path: &Path) -> bool;

    /// The one name that all paths to the same file share, or `None` if `path` does not exist.
    fn canonicalize(&self, path: &Path) -> Option<PathBuf>;

    /// Shows an error, a warning or a note, followed by a line feed.
    fn print_message(&self, text: &str);

    /// Receives each message that has a place in a grammar, which is printed as well.
    fn annotate(&self, _annotation: Annotation) {}

    /// Whether a command's result may have colours.
    fn output_palette(&self) -> Palette;

    /// Whether messages may have colours.
    fn message_palette(&self) -> Palette;
}

impl dyn Host + '_ {
    /// Shows `error: message`.
    pub(crate) fn error(&self, message: &str) {
        self.labelled(Highlight::Error, "error", message);
    }

    /// Shows `note: message`.
    pub(crate) fn note(&self, message: &str) {
        self.labelled(Highlight::Name, "note", message);
    }

    fn labelled(&self, highlight: Highlight, label: &str, message: &str) {
        let label = self.message_palette().paint(highlight, label);
        self.print_message(&format!("{label}: {}", escape::lines(message)));
    }
}
