//! Writes the input as HTML, escaping markup and spelling out invisible characters.

use std::io::{self, Write};

use lexgen_compiler::automata::Encoding;
use lexgen_runtime::__private::ends_line;

use crate::escape;

/// Writes the input piece by piece, so that the caller can put tags around each item.
///
/// It adds three elements for the style sheet: an empty `b` at the start of each line holds the
/// line number, an empty `u` before a line feed holds the `¶` sign, and an `i` surrounds a
/// character that is spelled out.
pub struct TextWriter<'a> {
    bytes: &'a [u8],
    encoding: Encoding,
    written: usize,
}

impl<'a> TextWriter<'a> {
    pub fn new(bytes: &'a [u8], encoding: Encoding) -> Self {
        Self { bytes, encoding, written: 0 }
    }

    /// Writes the input from where the last call stopped up to the offset `end`.
    pub fn write_to(&mut self, end: usize, out: &mut impl Write) -> io::Result<()> {
        let mut html = String::new();
        while self.written < end {
            if self.written == 0 || ends_line(self.bytes, self.written - 1) {
                html += "<b></b>";
            }
            self.written += self.symbol(end, &mut html);
        }
        out.write_all(html.as_bytes())
    }

    /// Appends the next character or byte to `html`, and returns its length in the input.
    fn symbol(&self, end: usize, html: &mut String) -> usize {
        let rest = &self.bytes[self.written..end.min(self.written + 4)];
        let first = rest.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        let Some(c) = first.filter(|c| c.is_ascii() || self.encoding == Encoding::Text) else {
            *html += &format!("<i>{}</i>", rest[0].escape_ascii());
            return 1;
        };
        match c {
            '\n' => *html += "<u></u>\n",
            '\t' => html.push(c),
            '\r' if ends_line(self.bytes, self.written) => *html += "<i>\\r</i>\n",
            _ if is_displayable(c) => *html += &escape::markup(c.encode_utf8(&mut [0; 4])),
            _ => *html += &format!("<i>{}</i>", c.escape_debug()),
        }
        c.len_utf8()
    }
}

/// Whether `c` is visible, alone or as a combining mark on the letter before it.
fn is_displayable(c: char) -> bool {
    escape::is_visible(c) || format!("a{c}").escape_debug().count() == 2
}
