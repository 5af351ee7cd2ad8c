//! What a lexer reads.

/// A Unicode scalar value in text, a byte otherwise.
pub type Symbol = u32;

/// What the input consists of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Valid UTF-8, read a character at a time.
    Text,
    /// Any bytes.
    Bytes,
}

impl Encoding {
    /// The greatest symbol.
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
