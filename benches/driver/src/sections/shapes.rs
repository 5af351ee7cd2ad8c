//! Grammars of other shapes than the reference ones, and other ways to drive a lexer.
//!
//! logos has no modes. On markup it goes between two enums by `morph`, and gives the same tokens. On
//! JavaScript it runs `js_flat.rs`, which does less than the `js.rs` of lexgen. There `flat` is lexgen
//! on `js_flat.rs`, and the lexer with modes is checked against the table back end.

use anyhow::Result;
use harness::{Grammar, Loops};
use shapes::Lexers;

use super::{Bench, Section};
use crate::inputs::{self, Input, OPEN_COMMENT, PEEK_CLONE, SHAPES};
use crate::race::{Matchup, Timings, race};
use crate::report::{print_summary, print_table};
use crate::scanner::Call;
use crate::scanner::Contestant::{Flat, Lexgen, Logos};

pub const SECTION: Section = Section { name: "shapes", run: |bench| report(bench).map(drop) };

/// The length from which a line of JavaScript is broken.
const LINE_BYTES: usize = 500;

/// Races the shapes and prints their table.
pub fn report(bench: &Bench) -> Result<Vec<Timings>> {
    let inputs = inputs::load(&SHAPES, &bench.filter)?;
    let outcomes = race(inputs.into_iter().map(|input| matchup(bench, input)).collect())?;
    let pairs = [(Lexgen, Logos), (Lexgen, Flat)];
    print_table("Other shapes of grammar", &outcomes, &[Lexgen, Logos, Flat], &pairs);
    print_summary("shapes", &outcomes);
    Ok(outcomes)
}

fn matchup(bench: &Bench, input: Input) -> Matchup {
    let (lexgen, logos) = (bench.lexgen.code, bench.logos.loops);
    let input = prepare(input, &bench.lexgen);
    match input.grammar {
        Grammar::Js => {
            let flat = Grammar::JsFlat;
            let lexers =
                [(Lexgen, lexgen(Grammar::Js)), (Flat, lexgen(flat)), (Logos, logos(flat))];
            let table = (bench.lexgen.table)(Grammar::Js).expect("the table back end has it");
            let matchup = Matchup::new(Input { grammar: flat, ..input }, lexers, Call::Inlined);
            Matchup { lexgen_reference: Some((Grammar::Js, table)), ..matchup }
        }
        Grammar::Markup | Grammar::MarkupMorph => {
            let lexers = [(Lexgen, lexgen(input.grammar)), (Logos, logos(Grammar::MarkupMorph))];
            // Both give the kinds of the grammar with modes.
            Matchup::new(Input { grammar: Grammar::Markup, ..input }, lexers, Call::Inlined)
        }
        _ if input.name == PEEK_CLONE.name => {
            let lexers = [(Lexgen, bench.lexgen.peeking), (Logos, bench.logos.peeking)];
            Matchup::new(input, lexers, Call::Inlined)
        }
        _ => bench.matchup(input, Call::Inlined),
    }
}

/// Rewrites the text of the inputs that are not lexed as they were published.
pub fn prepare(input: Input, lexers: &Lexers) -> Input {
    let rewrite = match input.grammar {
        Grammar::Js => break_lines,
        _ if input.name == OPEN_COMMENT.name => open_comment,
        _ => return input,
    };
    let text = rewrite(input.texts[0].as_str(), (lexers.code)(input.grammar));
    Input::new(input.name, input.grammar, &text)
}

/// `js` with its long lines broken after a `;`, as some minifiers do. The flat grammar takes the end
/// of the regex `/\//` for a comment, and would otherwise skip nearly all of a minified file.
fn break_lines(js: &str, lexer: Loops) -> String {
    let (mut text, mut copied) = (String::new(), 0);
    for token in (lexer.tokens)(js) {
        let pending = &js[copied..token.end];
        if &js[token.start..token.end] == ";"
            && pending.rsplit('\n').next().is_some_and(|line| line.len() >= LINE_BYTES)
        {
            text.extend([pending, "\n"]);
            copied = token.end;
        }
    }
    text + &js[copied..]
}

/// A `/*`, and then `c` without its block comments or anything else that would close it.
fn open_comment(c: &str, lexer: Loops) -> String {
    let (mut text, mut end) = (String::from("/*\n"), 0);
    for token in (lexer.tokens)(c) {
        let gap = &c[end..token.start];
        match gap.split_once("/*").zip(gap.rsplit_once("*/")) {
            Some(((before, _), (_, after))) => text.extend([before, " ", after]),
            None => text += gap,
        }
        text += &c[token.start..token.end];
        end = token.end;
    }
    text.replace("*/", "* /")
}
