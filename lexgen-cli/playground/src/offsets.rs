//! Offsets as JavaScript counts them, in UTF-16 code units.

/// Translates byte offsets of one text. It walks from the previous offset, so translating offsets in
/// ascending order takes linear time in all.
pub struct Utf16Offsets<'a> {
    bytes: &'a [u8],
    byte: usize,
    unit: usize,
}

impl<'a> Utf16Offsets<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { bytes: text.as_bytes(), byte: 0, unit: 0 }
    }

    /// The offset in code units of the byte offset `byte`. An offset inside a character, which a
    /// lexer of bytes can give, counts as the end of that character.
    pub fn of(&mut self, byte: usize) -> usize {
        let byte = byte.min(self.bytes.len());
        if byte < self.byte {
            self.unit -= units(&self.bytes[byte..self.byte]);
        } else {
            self.unit += units(&self.bytes[self.byte..byte]);
        }
        self.byte = byte;
        self.unit
    }
}

/// The number of code units of the characters that start in `bytes`.
fn units(bytes: &[u8]) -> usize {
    let of_byte = |byte: &u8| match byte {
        0x80..0xC0 => 0,
        0xF0.. => 2,
        _ => 1,
    };
    bytes.iter().map(of_byte).sum()
}
