//! The text of a pattern, and how to read it.

/// Whether letter case matters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Case {
    /// It does.
    #[default]
    Sensitive,
    /// Not for ASCII letters.
    IgnoreAscii,
    /// Not for any letter, by Unicode simple case folding.
    Ignore,
}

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

    /// Whether its classes start out as Unicode.
    pub fn is_unicode(&self) -> bool {
        matches!(self, Self::Str(_))
    }
}
