//! Rust source that is mostly not ASCII: in identifiers, in strings, or in comments.
//!
//! The text is generated from a fixed seed. Each line is in one script: Cyrillic, Greek or CJK.

use std::ops::RangeInclusive;

use anyhow::Result;
use harness::Grammar;

use super::{Bench, Section};
use crate::inputs::Input;
use crate::random::Random;
use crate::report::print_speeds;
use crate::scanner::Call;

pub const SECTION: Section = Section { name: "unicode", run };

const TEXT_BYTES: usize = 1_000_000;

/// The letters of each script, and how many of them make a word.
const SCRIPTS: [(RangeInclusive<char>, RangeInclusive<u32>); 3] =
    [('а'..='я', 3..=12), ('α'..='ω', 3..=12), ('\u{4E00}'..='\u{9FA5}', 2..=6)];

/// The name of each input and the shapes of its lines. `W` stands for a word, `S` for a sentence.
const SHAPES: [(&str, &[&str]); 3] = [
    ("rust-identifiers", &["let W = W.W(W);", "W::W(&W, W_W);", "if W < W { W += W; }"]),
    ("rust-strings", &[r#"f("S");"#, r#"let s = "S\n";"#, r#"("W", "S"),"#]),
    ("rust-comments", &["// S", "/// S.", "x += 1; // S", "/* S */"]),
];

fn run(bench: &Bench) -> Result<()> {
    let inputs = SHAPES.map(|(name, shapes)| Input::new(name, Grammar::Rust, &generate(shapes)));
    print_speeds("Mostly not ASCII", &bench.duel(inputs, Call::Inlined)?);
    Ok(())
}

fn generate(shapes: &[&str]) -> String {
    let (mut random, mut text) = (Random::default(), String::new());
    while text.len() < TEXT_BYTES {
        let (letters, length) = random.pick(&SCRIPTS);
        for symbol in random.pick(shapes).chars() {
            let count = match symbol {
                'W' => 1,
                'S' => random.within(2..=10),
                _ => {
                    text.push(symbol);
                    continue;
                }
            };
            let words = (0..count).map(|_| random.word(letters.clone(), length.clone()));
            text += &words.collect::<Vec<_>>().join(" ");
        }
        text.push('\n');
    }
    text
}
