//! The text of a pattern, and its case sensitivity.

/// Whether a pattern tells upper case from lower case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Case {
    /// Every letter matches only itself.
    #[default]
    Sensitive,
    /// An ASCII letter also matches its other case.
    IgnoreAscii,
    /// Every letter also matches its other cases, by Unicode simple case folding.
    Ignore,
}

/// The value of a string literal in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Text {
    /// The value of `"..."`. As a pattern it starts with Unicode enabled.
    Str(String),
    /// The value of `b"..."`. As a pattern it starts under `(?-u)`.
    Bytes(Vec<u8>),
}

impl Text {
    /// Returns the bytes of the literal.
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Str(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }

    /// Returns the text that the pattern parser reads, and that the positions of errors refer to. A
    /// non-ASCII byte becomes an escape such as `\xFF`.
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

    /// Returns whether the flag `u` is on at the start of the pattern.
    pub fn is_unicode(&self) -> bool {
        matches!(self, Self::Str(_))
    }
}
