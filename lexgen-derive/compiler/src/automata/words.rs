//! Lists the strings of an expression that has only a few, such as `if`, `(?i)select` or `u8|u16`.

use crate::automata::{Regex, Symbol, SymbolSet};
use crate::util::sorted_set;

/// An expression with more words than this is not listed.
const MOST_WORDS: usize = 64;
/// Nor is one that repeats something more often than this.
const MOST_ROUNDS: u32 = 8;

/// One position of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Letter {
    /// This symbol.
    Exact(Symbol),
    /// This lowercase ASCII letter or its capital.
    AnyCase(u8),
}

impl Letter {
    /// The letter for `symbol` when ASCII case does not matter.
    pub fn folding_ascii(symbol: Symbol) -> Self {
        match u8::try_from(symbol) {
            Ok(byte) if byte.is_ascii_alphabetic() => Self::AnyCase(byte.to_ascii_lowercase()),
            _ => Self::Exact(symbol),
        }
    }

    /// The one or two symbols it stands for.
    pub fn symbols(self) -> [Symbol; 2] {
        match self {
            Self::Exact(symbol) => [symbol; 2],
            Self::AnyCase(byte) => [byte.into(), byte.to_ascii_uppercase().into()],
        }
    }
}

/// A string, up to the case of some of its letters.
pub type Word = Vec<Letter>;

/// The expression for one word.
pub fn regex_of(word: &[Letter]) -> Regex {
    let set = |letter: &Letter| SymbolSet::new(letter.symbols().map(|symbol| (symbol, symbol)));
    Regex::Concat(word.iter().map(set).map(Regex::Set).collect::<Vec<_>>())
}

/// The distinct words whose union is `regex`, if they are few.
pub fn list(regex: &Regex) -> Option<Vec<Word>> {
    extend(vec![Word::new()], regex).map(sorted_set)
}

/// Each of `heads` followed by each word of `regex`.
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
