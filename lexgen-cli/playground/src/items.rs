//! Lexes an input for the page.
//!
//! A megabyte can have a million items, which are too many for JSON. So each item is a row of
//! numbers, and whatever is text is stored once in an [`ItemType`] that the row refers to.

use std::collections::HashMap;

use lexgen_cli::describe::{self, Look};
use lexgen_cli::grammar::LoadedGrammar;
use lexgen_cli::input::PreparedInput;
use lexgen_cli::run::program::{self, Chosen};
use lexgen_cli::run::report::Reporter;
use lexgen_cli::run::{Item, Kind};
use serde::Serialize;

use crate::offsets::Utf16Offsets;

/// Both ends of a capture group that took no part in the match.
const NO_GROUP: u32 = u32::MAX;
/// The most steps that are shown from the start of an item, and the most from its end.
const STEPS_AT_EACH_END: usize = 200;

/// The part of the items that is sent as JSON.
#[derive(Serialize)]
pub struct Lexed {
    /// The number of rows.
    count: usize,
    types: Vec<ItemType>,
    notes: Vec<&'static str>,
}

/// What the items of one rule, or the errors with one report, have in common.
#[derive(Serialize)]
struct ItemType {
    kind: &'static str,
    /// The class in `look.css`.
    look: &'static str,
    hue: Option<f64>,
    rule: Option<usize>,
    report: Option<String>,
    groups: Vec<String>,
}

/// The items of `text`. The numbers are first a row for each item, whose columns `page/items.ts`
/// names, and then the byte offsets of the start and the end of each capture group.
pub fn lex(grammar: &LoadedGrammar, text: &str) -> (Lexed, Vec<u32>) {
    let program = program::choose(grammar, false).expect("only a trace builds another automaton");
    let (input, reporter) = (prepare(text, grammar, &program), Reporter::new(&program));
    let mut offsets = Utf16Offsets::new(text);
    let (mut rows, mut groups, mut count) = (Vec::new(), Vec::new(), 0);
    let (mut types, mut type_indices) = (Vec::new(), HashMap::new());
    for item in program.lex(&input.bytes) {
        let key = (
            item.kind.rule(),
            matches!(item.kind, Kind::Token(_)),
            reporter.message(&item, &input.bytes),
        );
        let type_index = *type_indices.entry(key).or_insert_with_key(|(.., report)| {
            types.push(item_type(grammar, &item, report.clone()));
            types.len() - 1
        });
        let [start, end] = [item.span.start, item.span.end].map(|at| input.original_offset(at));
        let (from, to) = (offsets.of(start), offsets.of(end));
        let (line, column, mode) = (item.position.line, item.position.column, item.mode.index());
        let row = [from, to, start, end, line, column, mode, type_index, groups.len()];
        rows.extend(row.map(|number| number as u32));
        groups.extend(item.groups.iter().flat_map(|group| match group {
            Some(span) => [span.start, span.end].map(|at| input.original_offset(at) as u32),
            None => [NO_GROUP; 2],
        }));
        count += 1;
    }
    rows.append(&mut groups);
    let crlf =
        input.lost_carriage_returns().then_some("CRLF was read as LF, as the command reads it");
    (Lexed { count, types, notes: crlf.into_iter().collect() }, rows)
}

fn item_type(grammar: &LoadedGrammar, item: &Item, report: Option<String>) -> ItemType {
    let rule = item.kind.rule();
    // `tokens --html` ranks the variants by frequency, but here that would change the colours with
    // each keystroke.
    let variant = rule.and_then(|rule| grammar.compiled.grammar.rule(rule).variant);
    ItemType {
        kind: match item.kind {
            Kind::Token(_) => "token",
            Kind::Skip(_) => "skip",
            Kind::Error(_) => "error",
        },
        look: match describe::look(grammar, item.kind) {
            Look::Coloured => "coloured",
            Look::Dimmed => "skip",
            Look::Error => "error",
        },
        hue: variant.map(|variant| describe::hue(variant.index()).round()),
        rule: rule.map(|rule| rule.index()),
        report,
        groups: describe::group_names(grammar, item.kind).to_vec(),
    }
}

/// The lines that `lexgen tokens --trace` prints for the item at `index` of `text`. The middle of a
/// long trace is left out.
pub fn steps(grammar: &LoadedGrammar, text: &str, index: usize) -> Vec<String> {
    let program = program::choose(grammar, true).expect("the same automaton was built before");
    let input = prepare(text, grammar, &program);
    let events = program.lex(&input.bytes).nth(index).map_or_else(Vec::new, |item| item.events);
    let line = |event| describe::step(grammar, &input.bytes, event);
    if events.len() <= 2 * STEPS_AT_EACH_END + 1 {
        return events.iter().map(line).collect();
    }
    let (first, last) = (&events[..STEPS_AT_EACH_END], &events[events.len() - STEPS_AT_EACH_END..]);
    let gap = format!("… {} more steps …", events.len() - 2 * STEPS_AT_EACH_END);
    first.iter().map(line).chain([gap]).chain(last.iter().map(line)).collect()
}

fn prepare(text: &str, grammar: &LoadedGrammar, program: &Chosen) -> PreparedInput {
    PreparedInput::of_text("input".to_owned(), text, grammar, program)
}
