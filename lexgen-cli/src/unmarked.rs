//! The encoding of a file that has no byte order mark.
//!
//! Bytes that are ordinary text as UTF-8 are taken for that. Others are UTF-16 if they are text when
//! read so. Almost any pair of letters reads as an ideograph, so those count only with a space or
//! a line break of two bytes among them.

use std::cmp::Reverse;
use std::collections::BTreeSet;

pub type ByteOrder = fn([u8; 2]) -> u16;

pub enum Guess {
    /// UTF-8, or nothing that is known.
    Utf8,
    Utf16(ByteOrder),
    Utf32,
    /// Text as UTF-16, and valid but odd as UTF-8.
    Either,
}

pub fn guess(bytes: &[u8]) -> Guess {
    let is_valid = str::from_utf8(bytes).is_ok();
    let is_ordinary = !bytes.iter().any(|&byte| is_odd(byte.into())) && !is_striped(bytes);
    if is_valid && (is_ordinary || ends_a_line(bytes)) {
        return Guess::Utf8;
    } else if is_utf32(bytes) {
        return Guess::Utf32;
    }
    // An odd length is UTF-16 that was cut short only if there is enough before it to tell.
    let (pairs, rest) = bytes.as_chunks();
    if !rest.is_empty() && pairs.len() < 4 {
        return Guess::Utf8;
    }
    let mut readings = [u16::from_le_bytes as ByteOrder, u16::from_be_bytes]
        .map(|order| Reading { order, units: pairs.iter().copied().map(order).collect() });
    readings.sort_by_key(|it| {
        (Reverse(it.count(is_blank)), Reverse(it.count(is_alphabetic)), it.pages())
    });
    match readings.iter().find(|reading| reading.is_sure()) {
        Some(reading) => Guess::Utf16(reading.order),
        None if is_valid && readings.iter().any(Reading::is_text) => Guess::Either,
        None => Guess::Utf8,
    }
}

/// Whether every other byte is a tab, a form feed or a carriage return, as in a word of Devanagari,
/// Telugu or Malayalam. Line feeds do not count, since lines of one character are common.
fn is_striped(bytes: &[u8]) -> bool {
    let (pairs @ [first, _, _, ..], []) = bytes.as_chunks::<2>() else { return false };
    [0, 1].into_iter().any(|side| {
        b"\t\x0C\r".contains(&first[side])
            && pairs
                .iter()
                .all(|pair| pair[side] == first[side] && !pair[1 - side].is_ascii_whitespace())
    })
}

/// Whether the last byte is a line feed of its own: not half of one, nor of a letter whose
/// neighbour has the same high byte.
fn ends_a_line(bytes: &[u8]) -> bool {
    match *bytes {
        [.., a, b, last, b'\n'] => last != 0 && last != a && b != b'\n' && !has_wide_blank(bytes),
        _ => false,
    }
}

fn has_wide_blank(bytes: &[u8]) -> bool {
    bytes.chunks(2).any(|pair| matches!(pair, [0, b'\n' | b' '] | [b'\n' | b' ', 0]))
}

struct Reading {
    order: ByteOrder,
    units: Vec<u16>,
}

impl Reading {
    fn is_sure(&self) -> bool {
        let is_mostly = |test| self.units.len() > 1 && self.count(test) * 2 > self.units.len();
        is_mostly(|unit| matches!(unit, 1..0x100))
            || (self.is_text() && (is_mostly(is_alphabetic) || self.count(is_blank) > 0))
    }

    fn is_text(&self) -> bool {
        let is_usual = |unit| is_alphabetic(unit) || is_usual_beyond_alphabets(unit);
        self.count(is_odd) == 0 && self.count(is_usual) * 10 >= self.units.len() * 9
    }

    fn count(&self, test: fn(u16) -> bool) -> usize {
        self.units.iter().filter(|&&unit| test(unit)).count()
    }

    /// How many high bytes there are. A script keeps to a few.
    fn pages(&self) -> usize {
        BTreeSet::from_iter(self.units.iter().map(|unit| unit >> 8)).len()
    }
}

/// A control character, other than those of layout and of a terminal's colours.
fn is_odd(unit: u16) -> bool {
    unit < 0x20 && !matches!(unit, 0x09 | 0x0A | 0x0C | 0x0D | 0x1B)
}

fn is_blank(unit: u16) -> bool {
    matches!(unit, 0x0A | 0x20)
}

/// Latin, Greek, Cyrillic, the scripts of the Middle East and of South Asia, and more. Their high
/// byte is a control character.
fn is_alphabetic(unit: u16) -> bool {
    unit < 0x2000
}

fn is_usual_beyond_alphabets(unit: u16) -> bool {
    match unit {
        // Punctuation, kana, surrogates, and full-width forms.
        0x2010..=0x2027 | 0x3000..=0x30FF | 0xD800..=0xDFFF | 0xFF00..=0xFFEF => true,
        // Rare ideographs, which is what digits of ASCII read as.
        0x3400..=0x4DBF => false,
        _ => char::from_u32(unit.into()).is_some_and(char::is_alphanumeric),
    }
}

/// By two characters from ASCII at its start, or by nothing but characters of the first planes.
fn is_utf32(bytes: &[u8]) -> bool {
    let (quads @ [_, _, ..], rest) = bytes.as_chunks() else { return false };
    [u32::from_le_bytes, u32::from_be_bytes].into_iter().any(|order| {
        let mut values = quads.iter().copied().map(order);
        values.clone().take(2).all(|value| matches!(value, 1..0x80))
            || (rest.is_empty() && values.all(|value| matches!(value, 1..0x4_0000)))
    })
}
