//! Keywords that are hard to hash: alike, of awkward lengths, and of mixed case sensitivity.

use fastrand::Rng;

use super::{one_in, pick};
use crate::grammar::symbols::symbols;
use crate::grammar::{Case, Encoding, Kind, Pattern, Rule, Symbol};

/// Keywords share prefixes of these lengths, at which a table is likely to cut its keys.
const SHARED: [usize; 5] = [7, 8, 13, 16, 40];

/// About `count` keywords.
pub fn rules(rng: &mut Rng, encoding: Encoding, count: u32) -> Vec<Rule> {
    let cases = match rng.u8(..4) {
        0 | 1 => &[Case::Sensitive][..],
        2 => &[Case::Ignore],
        _ => &[Case::Sensitive, Case::Ignore, Case::IgnoreAscii],
    };
    let mut words: Vec<Vec<Symbol>> = Vec::new();
    for _ in 0..count {
        let word = word(rng, encoding, &words);
        words.extend((!words.contains(&word)).then_some(word));
    }
    let rule = |(number, word): (u32, Vec<Symbol>)| {
        let kind = match rng.u8(..12) {
            0 => Kind::Regex(Pattern::word(&word)),
            1 => Kind::Regex(Pattern::word(&word).then(Pattern::set("1-3").repeat(0, Some(1)))),
            _ => Kind::Token(word),
        };
        // Distinct priorities settle the overlaps. One of 0 loses to the identifier.
        let priority = if number == 3 { 0 } else { 100 + number };
        Rule { case: pick(rng, cases), priority: Some(priority), ..Rule::new(kind) }
    };
    (0..).zip(words).map(rule).collect()
}

fn word(rng: &mut Rng, encoding: Encoding, earlier: &[Vec<Symbol>]) -> Vec<Symbol> {
    let mut word = if !earlier.is_empty() && one_in(rng, 3) { pick(rng, earlier) } else { vec![] };
    word.truncate(pick(rng, &SHARED));
    if !word.is_empty() && one_in(rng, 6) {
        word[0] ^= if word[0] < 0x80 { 0x20 } else { 0 };
        return word;
    }
    let length = match rng.u8(..8) {
        0 => rng.u8(1..=40),
        1 => rng.u8(12..=17),
        2 => rng.u8(7..=9),
        _ => rng.u8(1..=9),
    };
    let letters = symbols("abeiksz");
    while word.len() < length.into() {
        if !word.is_empty() && one_in(rng, 16) {
            word.extend(encoding.decode(pick(rng, &["_", "0", "Z", "@", "-", "\0", "é", "σ"])));
        } else {
            word.push(pick(rng, &letters));
        }
    }
    word
}
