//! Everything that a command needs from its surroundings, apart from the writer for its result.

use std::io;
use std::path::{Path, PathBuf};

use crate::escape;
use crate::terminal::{Highlight, Palette};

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
