//! The symbols that grammars and inputs are made of.
//!
//! Text keeps to ASCII and a few other characters, so the oracle needs no Unicode tables and can
//! try every symbol when it asks whether a match is still possible.

/// A character of text, or a byte.
pub type Symbol = u32;

/// The byte order mark.
pub const BOM: Symbol = 0xFEFF;

/// The characters beyond ASCII that patterns name: two to four bytes long, with and without case.
pub const NAMED: &str = "éÉλσαω中€😀";
/// Those that only inputs hold: other cases of the above, and members of their ranges.
const UNNAMED: &str = "ΛΣςβ\u{212A}ſ٣\u{A0}\u{FFFD}\u{10FFFF}𝒳\u{FEFF}";
/// The sets of characters that simple case folding joins, other than pairs of ASCII letters.
const FOLDS: [&str; 8] = ["kK\u{212A}", "sSſ", "éÉ", "λΛ", "σςΣ", "αΑ", "βΒ", "ωΩ"];

/// What a lexer reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Text,
    Bytes,
}

/// Whether letter case matters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Case {
    #[default]
    Sensitive,
    IgnoreAscii,
    Ignore,
}

/// The characters of `text`.
pub fn symbols(text: &str) -> Vec<Symbol> {
    text.chars().map(Symbol::from).collect()
}

/// The character that `symbol` is in text.
pub fn character(symbol: Symbol) -> char {
    char::from_u32(symbol).expect("no symbol is a surrogate")
}

impl Encoding {
    /// Every symbol that an input may hold.
    pub fn universe(self) -> Vec<Symbol> {
        match self {
            Self::Text => (0..0x80).chain(symbols(NAMED)).chain(symbols(UNNAMED)).collect(),
            Self::Bytes => (0..0x100).collect(),
        }
    }

    /// The bytes that stand for `symbols`.
    pub fn encode(self, symbols: &[Symbol]) -> Vec<u8> {
        match self {
            Self::Text => symbols.iter().copied().map(character).collect::<String>().into_bytes(),
            Self::Bytes => symbols.iter().map(|&symbol| symbol as u8).collect(),
        }
    }

    /// The symbols that stand for `text`.
    pub fn decode(self, text: &str) -> Vec<Symbol> {
        match self {
            Self::Text => symbols(text),
            Self::Bytes => text.bytes().map(Symbol::from).collect(),
        }
    }

    /// `symbol` and all that count as the same under `case`.
    pub fn spellings(self, symbol: Symbol, case: Case) -> Vec<Symbol> {
        let is_unicode = self == Self::Text && case == Case::Ignore;
        match FOLDS.iter().find(|fold| is_unicode && fold.contains(character(symbol))) {
            Some(fold) => symbols(fold),
            None if case != Case::Sensitive && character(symbol).is_ascii_alphabetic() => {
                vec![symbol, symbol ^ 0x20]
            }
            None => vec![symbol],
        }
    }
}
