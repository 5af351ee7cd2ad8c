//! The text of a pattern.

/// The value of a string literal in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Text {
    /// From `"..."`. As a pattern, its classes are Unicode.
    Str(String),
    /// From `b"..."`. As a pattern, it starts out under `(?-u)`.
    Bytes(Vec<u8>),
}

impl Text {
    /// The bytes of the literal.
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Str(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// The text that the pattern parser reads, and that errors point into.
    pub fn pattern(&self) -> String {
        let spell = |&byte: &u8| match byte {
            ..0x80 => char::from(byte).to_string(),
            _ => format!(r"\x{byte:02X}"),
        };
        match self {
            Self::Str(text) => text.clone(),
            Self::Bytes(bytes) => bytes.iter().map(spell).collect(),
        }
    }

    pub(super) fn is_unicode(&self) -> bool {
        matches!(self, Self::Str(_))
    }
}
