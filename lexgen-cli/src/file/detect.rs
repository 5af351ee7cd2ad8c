//! Detects the encoding of a file that has no byte order mark.
//!
//! Valid UTF-8 without unusual control characters is taken for UTF-8. Other bytes are UTF-16 if
//! they look like text when decoded as such. Almost any two ASCII letters decode as a CJK
//! ideograph, so ideographs count as evidence only if a two-byte space or line feed stands among
//! them.

use std::cmp::Reverse;
use std::collections::BTreeSet;

/// Assembles a UTF-16 code unit: `u16::from_le_bytes` or `u16::from_be_bytes`.
pub type ByteOrder = fn([u8; 2]) -> u16;

/// The encoding that some bytes appear to have.
pub enum Detected {
    /// UTF-8, or an encoding that is not recognised. Decoding as UTF-8 tells which.
    Utf8,
    Utf16(ByteOrder),
    Utf32,
    /// Plausible as UTF-16, but also valid UTF-8 with unusual control characters.
    Ambiguous,
}

/// Detects the encoding of `bytes`, which do not start with a UTF-16 or UTF-32 byte order mark.
pub fn encoding(bytes: &[u8]) -> Detected {
    let is_valid = str::from_utf8(bytes).is_ok();
    let is_ordinary = !bytes.iter().any(|&byte| is_unusual_control(byte.into()))
        && !alternates_with_whitespace(bytes);
    if is_valid && (is_ordinary || ends_in_utf8_line_feed(bytes)) {
        return Detected::Utf8;
    } else if is_utf32(bytes) {
        return Detected::Utf32;
    }
    // An odd number of bytes can be truncated UTF-16, but under four units are too few to tell.
    let (pairs, rest) = bytes.as_chunks();
    if !rest.is_empty() && pairs.len() < 4 {
        return Detected::Utf8;
    }
    let mut candidates = [u16::from_le_bytes as ByteOrder, u16::from_be_bytes]
        .map(|order| Utf16Candidate { order, units: pairs.iter().copied().map(order).collect() });
    candidates.sort_by_key(|it| {
        (Reverse(it.count(is_blank)), Reverse(it.count(is_alphabetic)), it.distinct_high_bytes())
    });
    match candidates.iter().find(|candidate| candidate.is_certain()) {
        Some(candidate) => Detected::Utf16(candidate.order),
        None if is_valid && candidates.iter().any(Utf16Candidate::is_text) => Detected::Ambiguous,
        None => Detected::Utf8,
    }
}

/// Whether every other byte is the same tab, form feed or carriage return. Those are the high bytes
/// of Devanagari, Telugu and Malayalam in UTF-16. Line feeds do not count, since UTF-8 files with
/// one character a line are common.
fn alternates_with_whitespace(bytes: &[u8]) -> bool {
    let (pairs @ [first, _, _, ..], []) = bytes.as_chunks::<2>() else { return false };
    [0, 1].into_iter().any(|side| {
        b"\t\x0C\r".contains(&first[side])
            && pairs
                .iter()
                .all(|pair| pair[side] == first[side] && !pair[1 - side].is_ascii_whitespace())
    })
}

/// Whether the last byte is a one-byte line feed, as opposed to half of a UTF-16 line feed or of a
/// letter whose neighbour has the same high byte.
fn ends_in_utf8_line_feed(bytes: &[u8]) -> bool {
    match *bytes {
        [.., a, b, last, b'\n'] => last != 0 && last != a && b != b'\n' && !has_utf16_blank(bytes),
        _ => false,
    }
}

/// Whether some aligned pair of bytes is a space or a line feed in UTF-16 of either byte order.
fn has_utf16_blank(bytes: &[u8]) -> bool {
    bytes.chunks(2).any(|pair| matches!(pair, [0, b'\n' | b' '] | [b'\n' | b' ', 0]))
}

/// The bytes of a file, read as UTF-16 in one byte order.
struct Utf16Candidate {
    order: ByteOrder,
    units: Vec<u16>,
}

impl Utf16Candidate {
    /// Whether the evidence is strong enough to decode the file in this way without asking.
    fn is_certain(&self) -> bool {
        let is_mostly = |test| self.units.len() > 1 && self.count(test) * 2 > self.units.len();
        is_mostly(|unit| matches!(unit, 1..0x100))
            || (self.is_text() && (is_mostly(is_alphabetic) || self.count(is_blank) > 0))
    }

    /// Whether there is no unusual control character, and nine units in ten are common in text.
    fn is_text(&self) -> bool {
        let is_usual = |unit| is_alphabetic(unit) || is_usual_beyond_alphabets(unit);
        self.count(is_unusual_control) == 0 && self.count(is_usual) * 10 >= self.units.len() * 9
    }

    fn count(&self, test: fn(u16) -> bool) -> usize {
        self.units.iter().filter(|&&unit| test(unit)).count()
    }

    /// The number of distinct high bytes. Text in one script has few, so fewer suggests the right
    /// byte order.
    fn distinct_high_bytes(&self) -> usize {
        BTreeSet::from_iter(self.units.iter().map(|unit| unit >> 8)).len()
    }
}

/// Whether `unit` is a control character other than tab, line feed, form feed, carriage return and
/// the escape of terminal colours.
fn is_unusual_control(unit: u16) -> bool {
    unit < 0x20 && !matches!(unit, 0x09 | 0x0A | 0x0C | 0x0D | 0x1B)
}

fn is_blank(unit: u16) -> bool {
    matches!(unit, 0x0A | 0x20)
}

/// Whether `unit` is below U+2000: Latin, Greek, Cyrillic, the scripts of the Middle East and South
/// Asia, and more. The high byte of such a unit is an ASCII control character.
fn is_alphabetic(unit: u16) -> bool {
    unit < 0x2000
}

fn is_usual_beyond_alphabets(unit: u16) -> bool {
    match unit {
        // Punctuation, kana, surrogates, and full-width forms.
        0x2010..=0x2027 | 0x3000..=0x30FF | 0xD800..=0xDFFF | 0xFF00..=0xFFEF => true,
        // CJK Extension A is rare in text, and is what pairs of ASCII digits decode as.
        0x3400..=0x4DBF => false,
        _ => char::from_u32(unit.into()).is_some_and(char::is_alphanumeric),
    }
}

/// Whether `bytes`, read as UTF-32 in either byte order, start with two ASCII characters or hold
/// only characters of the first four planes.
fn is_utf32(bytes: &[u8]) -> bool {
    let (quads @ [_, _, ..], rest) = bytes.as_chunks() else { return false };
    [u32::from_le_bytes, u32::from_be_bytes].into_iter().any(|order| {
        let mut values = quads.iter().copied().map(order);
        values.clone().take(2).all(|value| matches!(value, 1..0x80))
            || (rest.is_empty() && values.all(|value| matches!(value, 1..0x4_0000)))
    })
}
