//! Enumerates the strings of an expression that has only a few, such as `if`, `(?i)select` or
//! `u8|u16`. These are the candidates for keyword extraction.

use crate::automata::{Regex, Symbol, SymbolSet};
use crate::util::sorted_set;

/// An expression with more words than this is not enumerated.
const MOST_WORDS: usize = 64;
/// An expression with a repetition count above this is not enumerated.
const MOST_ROUNDS: u32 = 8;

/// One position of a [`Word`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Letter {
    /// Exactly this symbol.
    Exact(Symbol),
    /// This ASCII letter, which is stored in lowercase, in either case.
    AnyCase(u8),
}

impl Letter {
    /// Returns the letter that matches `symbol` without regard to ASCII case.
    pub fn folding_ascii(symbol: Symbol) -> Self {
        match u8::try_from(symbol) {
            Ok(byte) if byte.is_ascii_alphabetic() => Self::AnyCase(byte.to_ascii_lowercase()),
            _ => Self::Exact(symbol),
        }
    }

    /// Returns the symbols that this letter matches. The two are equal if there is only one.
    pub fn symbols(self) -> [Symbol; 2] {
        match self {
            Self::Exact(symbol) => [symbol; 2],
            Self::AnyCase(byte) => [byte.into(), byte.to_ascii_uppercase().into()],
        }
    }
}

/// A string in which some ASCII letters may be of either case, so that `(?i)select` is one word and
/// not 64.
pub type Word = Vec<Letter>;

/// Returns the expression that matches `word`.
pub fn regex_of(word: &[Letter]) -> Regex {
    let set = |letter: &Letter| SymbolSet::new(letter.symbols().map(|symbol| (symbol, symbol)));
    Regex::Concat(word.iter().map(set).map(Regex::Set).collect())
}

/// Returns the distinct words whose union is `regex`, or `None` if there are too many or it has an
/// operator that a list cannot express.
pub fn list(regex: &Regex) -> Option<Vec<Word>> {
    extend(vec![Word::new()], regex).map(sorted_set)
}

/// Returns each of `heads` followed by each word of `regex`.
fn extend(mut heads: Vec<Word>, regex: &Regex) -> Option<Vec<Word>> {
    let mut words = Vec::new();
    match regex {
        Regex::Set(set) => match letters(set)?[..] {
            [only] => {
                heads.iter_mut().for_each(|head| head.push(only));
                words = heads;
            }
            ref letters => {
                for head in &heads {
                    words.extend(letters.iter().map(|&letter| [&head[..], &[letter]].concat()));
                }
            }
        },
        Regex::Concat(parts) => words = parts.iter().try_fold(heads, extend)?,
        Regex::Alt(branches) if branches.len() <= MOST_WORDS => {
            for branch in branches {
                words.extend(extend(heads.clone(), branch)?);
            }
        }
        &Regex::Repeat { ref body, min, max: Some(max @ ..=MOST_ROUNDS), .. } => {
            for round in 0..max {
                if round >= min {
                    words.extend(heads.iter().cloned());
                }
                heads = extend(heads, body)?;
                if heads.iter().any(|head| head.len() > usize::from(u8::MAX)) {
                    return None;
                }
            }
            words.extend(heads);
        }
        _ => return None,
    }
    (1..=MOST_WORDS).contains(&words.len()).then_some(words)
}

/// Returns the members of `set` as letters, with the two cases of an ASCII letter joined, or `None`
/// if there are too many.
fn letters(set: &SymbolSet) -> Option<Vec<Letter>> {
    let mut letters = Vec::new();
    for symbol in set.symbols() {
        let folded = Letter::folding_ascii(symbol);
        let [lower, upper] = folded.symbols();
        if letters.len() > MOST_WORDS {
            return None;
        } else if lower == upper || !set.contains(lower ^ upper ^ symbol) {
            letters.push(Letter::Exact(symbol));
        } else if symbol == lower {
            letters.push(folded);
        }
    }
    Some(letters)
}
