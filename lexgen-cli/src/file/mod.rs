//! Reads a grammar or an input and decodes it. UTF-8 and UTF-16 are accepted, and any other
//! encoding gets an error that names it.

mod detect;

use std::path::Path;

use detect::{ByteOrder, Detected};

use crate::host::Host;
use crate::outcome::Failure;

/// The byte order mark.
pub const BOM: &str = "\u{FEFF}";

/// The contents of a file or of standard input.
pub struct FileContents {
    /// The name of the file in messages.
    pub name: String,
    pub bytes: Vec<u8>,
}

impl FileContents {
    /// Reads the file at `path`, or standard input if `path` is `None` or `-`.
    pub fn read(path: Option<&Path>, host: &dyn Host) -> Result<Self, Failure> {
        let (name, result) = match path.filter(|&path| path != Path::new("-")) {
            Some(path) => (path.display().to_string(), host.read_file(path)),
            None => ("standard input".to_owned(), host.read_stdin()),
        };
        let bytes =
            result.map_err(|error| Failure::Usage(format!("cannot read {name}: {error}")))?;
        Ok(Self { name, bytes })
    }

    /// Detects the encoding and decodes the text. A UTF-8 byte order mark stays in the result,
    /// since offsets count it; a UTF-16 one does not.
    pub fn decode(&self) -> Result<String, Failure> {
        match &self.bytes[..] {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(self.refuse("it is UTF-32")),
            [0xFF, 0xFE, rest @ ..] => self.utf16(rest, u16::from_le_bytes),
            [0xFE, 0xFF, rest @ ..] => self.utf16(rest, u16::from_be_bytes),
            bytes => match detect::encoding(bytes) {
                Detected::Utf8 => self.utf8(),
                Detected::Utf16(order) => self.utf16(bytes, order),
                Detected::Utf32 => Err(self.refuse("it is UTF-32")),
                Detected::Ambiguous => Err(Failure::Usage(format!(
                    "cannot read {}: it may be UTF-16 without a byte order mark, or UTF-8 with control characters\nhelp: save it as UTF-8; if it is that already, lex it with --raw",
                    self.name
                ))),
            },
        }
    }

    /// Decodes the text as UTF-8, without detection.
    pub fn utf8(&self) -> Result<String, Failure> {
        str::from_utf8(&self.bytes).map(str::to_owned).map_err(|error| {
            let (before, rest) = self.bytes.split_at(error.valid_up_to());
            self.refuse(&format!(
                "byte 0x{:02X} on line {} is not UTF-8; it may be in a legacy encoding such as Windows-1252, UTF-16 without a byte order mark, or binary",
                rest[0],
                line_after(before)
            ))
        })
    }

    fn utf16(&self, bytes: &[u8], order: ByteOrder) -> Result<String, Failure> {
        let (units, []) = bytes.as_chunks() else {
            return Err(self.refuse("it is UTF-16 that ends in the middle of a character"));
        };
        let mut text = String::new();
        for c in char::decode_utf16(units.iter().copied().map(order)) {
            text.push(c.map_err(|_| {
                let line = line_after(text.as_bytes());
                self.refuse(&format!("it is UTF-16 with an unpaired surrogate on line {line}"))
            })?);
        }
        Ok(text)
    }

    fn refuse(&self, cause: &str) -> Failure {
        Failure::Usage(format!("cannot read {}: {cause}\nhelp: save it as UTF-8", self.name))
    }
}

/// The number, from 1, of the line on which the byte after `bytes` stands.
fn line_after(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte == b'\n').count() + 1
}
