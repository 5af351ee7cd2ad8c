//! What it costs for rules to depend on the previous token: JavaScript and Go against `flat`, the same
//! rules without context. The table back end is the reference for the tokens.
//!
//! Flat Go skips every line feed, so it gives fewer tokens. Flat JavaScript has no regex literals, and a
//! quote inside one would lead it astray. It lexes a copy of the input in which each of those is
//! overwritten by a string of the same length.

use anyhow::Result;
use harness::{Grammar, Loops};

use super::{Bench, Section};
use crate::inputs::{self, CONDITIONS, Input};
use crate::race::{Matchup, race};
use crate::report::print_table;
use crate::scanner::Contestant::{self, Flat, Lexgen, Table};
use crate::scanner::{Call, Derived};
use crate::variants::variants;

pub const SECTION: Section = Section { name: "conditions", run };

fn run(bench: &Bench) -> Result<()> {
    let lexers = &bench.conditional;
    let mut matchups = Vec::new();
    for input in inputs::load(&CONDITIONS, &bench.filter)? {
        let [code, table, flat] =
            [lexers.code, lexers.table, lexers.flat].map(|loops| loops(input.grammar));
        let plain = without_regexes(input.texts[0].as_str(), input.grammar, table)?;
        let plain = Input::new(input.name, input.grammar, &plain);
        matchups.push(alone(Lexgen, code, Matchup::judged_by(Table, table, input)));
        matchups.push(alone(Flat, flat, Matchup::judged_by(Flat, flat, plain)));
    }
    let (mut timings, mut rows) = (race(matchups)?.into_iter(), Vec::new());
    while let Some((mut row, flat)) = timings.next().zip(timings.next()) {
        row.times.extend(flat.times);
        rows.push(row);
    }
    print_table(
        "Rules that depend on the previous token",
        &rows,
        &[Lexgen, Flat],
        &[(Lexgen, Flat)],
    );
    Ok(())
}

/// `matchup` with `loops` as its only scanner.
fn alone(contestant: Contestant, loops: Loops, mut matchup: Matchup) -> Matchup {
    matchup.scanners.insert(contestant, Box::new(Derived(loops, Call::Inlined)));
    matchup
}

/// `text` with a string in place of each token that `lexer` takes for a regex literal.
fn without_regexes(text: &str, grammar: Grammar, lexer: Loops) -> Result<String> {
    let regex = variants(grammar)?.iter().position(|variant| variant.name == "Regex");
    let mut plain = text.to_owned();
    for token in (lexer.tokens)(text).iter().filter(|token| Some(token.kind as usize) == regex) {
        let string = format!("'{}'", "x".repeat(token.end - token.start - 2));
        plain.replace_range(token.start..token.end, &string);
    }
    Ok(plain)
}
