//! Seeded patterns and texts.

use fastrand::Rng;

const ATOMS: [&str; 10] = ["a", "b", "c", "é", "ab", "[ab]", "[^a]", "[b-é]", ".", ""];
const GREEDY: [&str; 7] = ["*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"];
const LAZY: [&str; 4] = ["*?", "+?", "??", "{1,3}?"];

/// A pattern without lazy quantifiers.
pub fn pattern(rng: &mut Rng) -> String {
    nested(rng, 4, &GREEDY)
}

/// A pattern with quantifiers of both sorts.
pub fn lazy_pattern(rng: &mut Rng) -> String {
    nested(rng, 4, &[&GREEDY[..], &LAZY, &LAZY].concat())
}

fn nested(rng: &mut Rng, depth: u8, quantifiers: &[&str]) -> String {
    let part = |rng: &mut Rng| nested(rng, depth - 1, quantifiers);
    match rng.u8(..if depth == 0 { 1 } else { 7 }) {
        0 => ATOMS[rng.usize(..ATOMS.len())].to_owned(),
        1 | 2 => part(rng) + &part(rng),
        3 | 4 => format!("({}|{})", part(rng), part(rng)),
        _ => format!("({}){}", part(rng), quantifiers[rng.usize(..quantifiers.len())]),
    }
}

/// A short text of the characters that the patterns tell apart.
pub fn text(rng: &mut Rng) -> String {
    let characters = ['a', 'a', 'a', 'b', 'b', 'c', 'é', '\n', '😀'];
    (0..rng.u8(..8)).map(|_| characters[rng.usize(..characters.len())]).collect()
}

/// A generator for each of the seeds that a property is tried with.
pub fn seeds() -> impl Iterator<Item = Rng> {
    (0..300).map(Rng::with_seed)
}
