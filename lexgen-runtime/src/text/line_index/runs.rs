//! A text reduced to what decides its lines and columns: the kind of each character, run-length encoded.
//!
//! A line of ASCII takes two runs, one for its text and one for its end.

use alloc::vec::Vec;

use crate::text::sum_tree::{Summarize, Summary};

/// The characters that count alike towards offsets, lines and columns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Any other character, which has this many bytes in UTF-8.
    Plain(Width),
    /// U+FEFF, which takes no column at the start of the text.
    ByteOrderMark,
    /// An LF, which ends a line.
    LineFeed,
    /// A CR that no LF follows, which ends a line too.
    LoneReturn,
    /// The CR of a CRLF. Its line does not end until the LF.
    PairedReturn,
}

/// The length of a character in UTF-8.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    One = 1,
    Two,
    Three,
    Four,
}

impl Kind {
    /// The kind of `character`, if nothing follows it.
    fn of(character: char) -> Self {
        match character {
            '\n' => Self::LineFeed,
            '\r' => Self::LoneReturn,
            ..='\u{7F}' => Self::Plain(Width::One),
            '\u{80}'..='\u{7FF}' => Self::Plain(Width::Two),
            '\u{FEFF}' => Self::ByteOrderMark,
            '\u{800}'..='\u{FFFF}' => Self::Plain(Width::Three),
            '\u{10000}'.. => Self::Plain(Width::Four),
        }
    }

    /// The totals of `count` characters of this kind, as one run.
    pub fn times(self, count: usize) -> Totals {
        let (width, line_ends) = match self {
            Self::Plain(width) => (width as usize, 0),
            Self::ByteOrderMark => (3, 0),
            Self::PairedReturn => (1, 0),
            Self::LineFeed | Self::LoneReturn => (1, count),
        };
        let utf16 = if width == 4 { 2 * count } else { count };
        Totals { runs: 1, bytes: width * count, line_ends, characters: count, utf16 }
    }
}

/// Consecutive characters of one kind. A CR or an LF is always a run of its own.
#[derive(Clone, Copy)]
pub struct Run {
    pub kind: Kind,
    pub count: u16,
}

/// The length of some text in each unit.
#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub runs: usize,
    pub bytes: usize,
    pub line_ends: usize,
    pub characters: usize,
    /// UTF-16 code units.
    pub utf16: usize,
}

impl Summary for Totals {
    const LEAF_SIZE: usize = 32;

    fn entries(self) -> usize {
        self.runs
    }

    #[inline]
    fn then(self, next: Self) -> Self {
        Self {
            runs: self.runs + next.runs,
            bytes: self.bytes + next.bytes,
            line_ends: self.line_ends + next.line_ends,
            characters: self.characters + next.characters,
            utf16: self.utf16 + next.utf16,
        }
    }
}

impl Summarize for Run {
    type Sum = Totals;

    #[inline]
    fn sum(&self) -> Totals {
        self.kind.times(self.count.into())
    }
}

/// Builds a list of runs, joining equal neighbours and pairing each CR with an LF after it.
#[derive(Default)]
pub struct RunBuilder(pub Vec<Run>);

impl RunBuilder {
    pub fn push_text(&mut self, mut text: &str) {
        while let Some(first) = text.chars().next() {
            let kind = Kind::of(first);
            let is_plain_ascii = |byte: &u8| byte.is_ascii() && !matches!(byte, b'\n' | b'\r');
            let count = text.bytes().take_while(is_plain_ascii).count().max(1);
            self.push(kind, count);
            text = &text[count * first.len_utf8()..];
        }
    }

    /// Adds `count` characters of one `kind`.
    pub fn push(&mut self, kind: Kind, mut count: usize) {
        while count > 0 {
            match (self.0.last_mut(), kind) {
                (Some(last), Kind::Plain(_)) if last.kind == kind && last.count < u16::MAX => {
                    let added = count.min((u16::MAX - last.count).into());
                    last.count += added as u16;
                    count -= added;
                    continue;
                }
                (Some(last), Kind::LineFeed) if last.kind == Kind::LoneReturn => {
                    last.kind = Kind::PairedReturn;
                }
                _ => {}
            }
            self.0.push(Run { kind, count: 1 });
            count -= 1;
        }
    }
}
