//! The input as HTML. Whatever it holds stays text, and what would not show is spelled out.

use std::io::{self, Write};

use lexgen_compiler::automata::Encoding;
use lexgen_runtime::__private::ends_line;

use crate::escape;

/// Writes some bytes piece by piece. An empty `b` starts each line, to hold its number, an empty `u`
/// comes before a line feed, to hold its mark, and an `i` is round what is spelled out.
pub struct Writer<'a> {
    bytes: &'a [u8],
    encoding: Encoding,
    written: usize,
}

impl<'a> Writer<'a> {
    pub fn new(bytes: &'a [u8], encoding: Encoding) -> Self {
        Self { bytes, encoding, written: 0 }
    }

    /// Writes what is not yet written before `end`.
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

    /// Adds the next character or byte, and returns its length.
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
            _ if shows(c) => *html += &escape::markup(c.encode_utf8(&mut [0; 4])),
            _ => *html += &format!("<i>{}</i>", c.escape_debug()),
        }
        c.len_utf8()
    }
}

/// Accents and the vowels of many scripts show on the letter before them.
fn shows(c: char) -> bool {
    escape::is_visible(c) || format!("a{c}").escape_debug().count() == 2
}
