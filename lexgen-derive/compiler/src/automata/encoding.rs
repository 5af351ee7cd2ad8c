//! Symbols, and how they are encoded in the input of a lexer.

/// The unit that an automaton reads: a Unicode scalar value in a lexer of text, and a byte in a
/// lexer of bytes.
pub type Symbol = u32;

/// Whether the input is text or bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Valid UTF-8, read a character at a time.
    Text,
    /// Arbitrary bytes, read one at a time.
    Bytes,
}

impl Encoding {
    /// Returns the greatest symbol of this encoding.
    pub fn last_symbol(self) -> Symbol {
        match self {
            Self::Text => char::MAX.into(),
            Self::Bytes => u8::MAX.into(),
        }
    }

    /// Returns the symbols that `bytes` stand for, or `None` if text is not valid UTF-8.
    pub fn decode(self, bytes: &[u8]) -> Option<Vec<Symbol>> {
        match self {
            Self::Text => Some(str::from_utf8(bytes).ok()?.chars().map(Symbol::from).collect()),
            Self::Bytes => Some(bytes.iter().map(|&byte| byte.into()).collect()),
        }
    }

    /// Appends the bytes that stand for `symbol` in the input.
    pub fn encode(self, symbol: Symbol, bytes: &mut Vec<u8>) {
        match char::from_u32(symbol) {
            Some(c) if self == Self::Text && !c.is_ascii() => {
                bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
            }
            _ => bytes.push(symbol as u8),
        }
    }
}
