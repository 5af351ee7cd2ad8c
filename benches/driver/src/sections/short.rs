//! Short inputs: a new lexer for each of many short lines of the reference inputs.
//!
//! The lines are distinct, so that the branch predictor cannot learn one, and spread evenly over
//! the input. Each starts with a token, which excludes lines from the inside of a comment.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use anyhow::Result;
use shapes::Lexers;

use super::{Bench, Section};
use crate::inputs::{self, Input, REFERENCE};
use crate::report::print_speeds;
use crate::scanner::{Call, Text};

pub const SECTION: Section = Section { name: "short", run };

const LINE_BYTES: RangeInclusive<usize> = 20..=100;
const MAX_LINES: usize = 10_000;

fn run(bench: &Bench) -> Result<()> {
    let inputs = inputs::load(&REFERENCE, &bench.filter)?;
    let inputs: Vec<_> = inputs.into_iter().map(|it| into_lines(it, &bench.lexgen)).collect();
    let counts: Vec<_> =
        inputs.iter().map(|input| format!("{} of {}", input.texts.len(), input.name)).collect();
    let outcomes = bench.duel(inputs, Call::Inlined)?;
    print_speeds("A lexer for each line of 20 to 100 bytes", &outcomes);
    if !counts.is_empty() {
        println!("Lines: {}.\n", counts.join(", "));
    }
    Ok(())
}

/// Replaces the text of `input` by a sample of its lines, each a text of its own.
pub fn into_lines(input: Input, lexers: &Lexers) -> Input {
    let text = input.texts[0].as_str();
    let tokens = ((lexers.code)(input.grammar).tokens)(text);
    let (mut lines, mut seen, mut offset) = (Vec::new(), HashSet::new(), 0);
    for line in text.split('\n') {
        let first = offset + line.len() - line.trim_start().len();
        let opens_with_token = tokens.binary_search_by_key(&first, |it| it.start).is_ok();
        if opens_with_token && LINE_BYTES.contains(&line.len()) && seen.insert(line) {
            lines.push(line);
        }
        offset += line.len() + 1;
    }
    let step = lines.len().div_ceil(MAX_LINES).max(1);
    let texts = lines.into_iter().step_by(step).map(Text::new).collect();
    Input { texts, ..input }
}
