//! `lexgen check`: the size of a grammar's automata, and what the plan makes of them.

use std::io::{self, Write};

use lexgen_automata::witness::Witnesses;
use lexgen_automata::{Encoding, Symbol, SymbolSet};
use lexgen_codegen::check::Scope;
use lexgen_codegen::grammar::ModeId;
use lexgen_codegen::plan::ModePlan;
use lexgen_codegen::plan::byte_set::ByteSet;

use crate::backtrack::{self, Distance};
use crate::grammar::Loaded;
use crate::outcome::{Outcome, Status};
use crate::terminal::{count, table};
use crate::{class, escape};

/// The keywords of a mode that are spelled out.
const KEYWORDS_SHOWN: usize = 12;
/// The characters of an example that are shown.
const LONGEST_EXAMPLE: usize = 40;

pub fn run(grammar: &Loaded, out: &mut impl Write) -> Outcome {
    let (stages, plan) = (grammar.stages(Scope::Derived)?, grammar.dfa());
    let rules = count(grammar.compiled.grammar.rules.len(), "rule");
    writeln!(out, "{}: {rules}, no errors\n\nStates", grammar.compiled.grammar.name)?;
    let sizes = [
        ("NFA", stages.nfa.nodes.len()),
        ("DFA", stages.dfa.state_count() - 1),
        ("minimal DFA", plan.dfa.state_count() - 1),
    ];
    table(out, &sizes.map(|(stage, states)| [stage.to_owned(), states.to_string()]))?;
    for (id, mode) in grammar.compiled.grammar.modes().zip(grammar.plan().fast_paths()) {
        let witnesses = Witnesses::new(&plan.dfa, &plan.dfa.starts(mode.entry));
        let report = Report { grammar, id, mode, witnesses };
        report.keywords(out)?;
        report.vector_loops(out)?;
        report.backtracking(out)?;
    }
    Ok(Status::Success)
}

/// The sections about one mode.
struct Report<'a> {
    grammar: &'a Loaded,
    id: ModeId,
    mode: &'a ModePlan,
    witnesses: Witnesses,
}

impl Report<'_> {
    fn keywords(&self, out: &mut impl Write) -> io::Result<()> {
        let words = &self.grammar.dfa().keywords[self.id.index()].words;
        self.heading(out, "Hashed keywords", words.len())?;
        let spell = |text| escape::quoted(text, self.grammar.encoding());
        let mut shown: Vec<_> =
            words.iter().take(KEYWORDS_SHOWN).map(|it| spell(&it.text)).collect();
        shown.extend((words.len() > shown.len()).then(|| "…".to_owned()));
        if shown.is_empty() { Ok(()) } else { table(out, &[[shown.join(" ")]]) }
    }

    fn vector_loops(&self, out: &mut impl Write) -> io::Result<()> {
        let gaps = self.mode.gaps.iter();
        let mut rows: Vec<_> =
            gaps.map(|gaps| ["between tokens".to_owned(), bytes(gaps.bytes) + "*"]).collect();
        for state in self.mode.code.states() {
            let Some(scan) = &state.scan else { continue };
            let pair = scan.pair.map(|(first, second)| {
                format!(" up to {}", escape::quoted(&[first, second], Encoding::Bytes))
            });
            let place = format!("after {}", self.example(&self.witnesses.string(state.id)));
            rows.push([
                place,
                format!("{}*{}", bytes(!scan.stops.bytes), pair.unwrap_or_default()),
            ]);
        }
        self.heading(out, "Vector loops", rows.len())?;
        table(out, &rows)
    }

    fn backtracking(&self, out: &mut impl Write) -> io::Result<()> {
        let unit = match self.grammar.encoding() {
            Encoding::Text => "character",
            Encoding::Bytes => "byte",
        };
        let row = |found: backtrack::Backtrack| {
            let distance = match found.distance {
                Distance::AtMost(symbols) => format!("up to {}", count(symbols, unit)),
                Distance::Unbounded => "unbounded".to_owned(),
            };
            let (matched, overrun) = (self.example(&found.matched), self.example(&found.overrun));
            let more = if found.distance == Distance::Unbounded { "…" } else { "" };
            let example = format!("as in {matched} then {overrun}{more}");
            [self.grammar.action_name(found.action), distance, example]
        };
        let found = backtrack::find(&self.grammar.dfa().dfa, &self.witnesses);
        let rows: Vec<_> = found.into_iter().map(row).collect();
        self.heading(out, "Rules that can backtrack", rows.len())?;
        table(out, &rows)
    }

    fn heading(&self, out: &mut impl Write, title: &str, number: usize) -> io::Result<()> {
        let mode = self.grammar.mode_name(self.id).map(|mode| format!(" in mode {mode}"));
        writeln!(out, "\n{title}{}: {number}", mode.unwrap_or_default())
    }

    fn example(&self, symbols: &[Symbol]) -> String {
        escape::shorten(escape::quoted_symbols(symbols, self.grammar.encoding()), LONGEST_EXAMPLE)
    }
}

fn bytes(set: ByteSet) -> String {
    let ranges = set.ranges().into_iter().map(|(first, last)| (first.into(), last.into()));
    class::spell(&SymbolSet::new(ranges), Encoding::Bytes)
}
