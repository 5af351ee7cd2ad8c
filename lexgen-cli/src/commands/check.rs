//! `lexgen check`: the size of a grammar's automata, and what the plan makes of them.

use std::io::{self, Write};

use lexgen_compiler::Compiled;
use lexgen_compiler::automata::limits::SAMPLE_STATES;
use lexgen_compiler::automata::subset::Coverage;
use lexgen_compiler::automata::witness::Witnesses;
use lexgen_compiler::automata::{Dfa, Encoding, EntryId, Symbol, minimize};
use lexgen_compiler::check::{AcceptList, Candidate, Keyword, Scope};
use lexgen_compiler::grammar::{ModeId, Rule, RuleId, RuleKind};
use lexgen_compiler::plan::fast_path::{FastPath, ModePlan};

use crate::backtrack::{self, Distance};
use crate::grammar::LoadedGrammar;
use crate::outcome::{Outcome, Status};
use crate::terminal::{count, table};
use crate::{class, escape, lanes, shortcut};

/// The most keywords of a mode that are spelled out.
const KEYWORDS_SHOWN: usize = 12;
/// The most characters of an example that are shown.
const LONGEST_EXAMPLE: usize = 40;

pub fn run(grammar: &LoadedGrammar, out: &mut impl Write) -> Outcome {
    let (stages, plan) = (grammar.stages(Scope::Derived)?, grammar.plan());
    let declared = &grammar.compiled.grammar;
    let written = declared.rules.iter().filter(|rule| !matches!(rule.kind, RuleKind::Layout(_)));
    let (rules, backend) = (count(written.count(), "rule"), declared.options.backend);
    writeln!(out, "{}: {rules}, {} back end, no errors", declared.name, backend.name())?;
    writeln!(out, "\nStates")?;
    let row = |stage: &str, states: usize| [stage.to_owned(), states.to_string()];
    let nfa = row("NFA", stages.nfa.nodes.len());
    if stages.coverage == Coverage::Part {
        table(out, &[nfa, ["DFA".to_owned(), format!("more than {SAMPLE_STATES}")]])?;
        writeln!(out, "\nThe lazy back end never builds all of this DFA, so its minimal size and")?;
        writeln!(out, "its backtracking are not known.")?;
        return Ok(Status::Success);
    }
    let minimal = &plan.dfa().map_or_else(|| minimize(&stages.dfa), |plan| plan.dfa.clone());
    let (before, after) = (stages.dfa.state_count() - 1, minimal.state_count() - 1);
    table(out, &[nfa, row("DFA", before), row("minimal DFA", after)])?;
    conditions(grammar, out)?;
    for mode in declared.modes() {
        let witnesses = Witnesses::new(minimal, &minimal.starts(EntryId::new(mode.index())));
        let report = Report { grammar, mode, witnesses };
        shortcut::report(grammar, mode, out)?;
        if let Some(plan) = plan.dfa() {
            report.keywords(&plan.keywords[mode.index()].words, out)?;
        }
        if let Some((path, own)) = plan.modes().find(|(_, it)| it.entry.index() == mode.index()) {
            report.vector_loops(path, own, out)?;
        }
        report.backtracking(minimal, out)?;
    }
    lanes::report(grammar, out)?;
    Ok(Status::Success)
}

/// Lists the rules that have a condition, each with the way in which the lexer applies it.
fn conditions(grammar: &LoadedGrammar, out: &mut impl Write) -> io::Result<()> {
    let Compiled { grammar: declared, actions, .. } = &grammar.compiled;
    let dfa = grammar.plan().dfa().map(|plan| &plan.dfa);
    let row = |(id, rule): (RuleId, &Rule)| {
        let condition = declared.conditions.of(id)?;
        let is_own = |it: &Candidate| {
            it.action == actions.of(id) && it.enabled_by.as_ref() == Some(condition)
        };
        let is_interpreted = !matches!(rule.kind, RuleKind::Eof)
            && dfa.is_none_or(|dfa| dfa.states().any(|it| dfa.label(it).0.iter().any(is_own)));
        let way = if is_interpreted { "by the interpreter" } else { "by a lookup after the match" };
        Some([grammar.rule_name(id), rule.condition.spelling.join(", "), way.to_owned()])
    };
    let rows: Vec<_> = declared.rules().filter_map(row).collect();
    if rows.is_empty() {
        return Ok(());
    }
    writeln!(out, "\nRules with conditions: {}", rows.len())?;
    table(out, &rows)
}

/// The sections about one mode.
struct Report<'a> {
    grammar: &'a LoadedGrammar,
    mode: ModeId,
    witnesses: Witnesses,
}

impl Report<'_> {
    fn keywords(&self, words: &[Keyword], out: &mut impl Write) -> io::Result<()> {
        self.heading(out, "Hashed keywords", words.len())?;
        let spell = |text| escape::quoted(text, self.grammar.encoding());
        let mut shown: Vec<_> =
            words.iter().take(KEYWORDS_SHOWN).map(|it| spell(&it.text)).collect();
        shown.extend((words.len() > shown.len()).then(|| "…".to_owned()));
        if shown.is_empty() { Ok(()) } else { table(out, &[[shown.join(" ")]]) }
    }

    fn vector_loops(
        &self,
        path: &FastPath,
        mode: &ModePlan,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let skipped = path.skipped.iter();
        let mut rows: Vec<_> = skipped
            .map(|skipped| ["between tokens".to_owned(), class::of_bytes(skipped.bytes) + "*"])
            .collect();
        for state in mode.code.states() {
            let Some(scan) = &state.scan else { continue };
            let pair = scan.pair.map(|(first, second)| {
                format!(" up to {}", escape::quoted(&[first, second], Encoding::Bytes))
            });
            let place = format!("after {}", self.example(&self.witnesses.string(state.id)));
            rows.push([
                place,
                format!("{}*{}", class::of_bytes(!scan.stops.bytes), pair.unwrap_or_default()),
            ]);
        }
        self.heading(out, "Vector loops", rows.len())?;
        table(out, &rows)
    }

    fn backtracking(&self, dfa: &Dfa<AcceptList>, out: &mut impl Write) -> io::Result<()> {
        let unit = match self.grammar.encoding() {
            Encoding::Text => "character",
            Encoding::Bytes => "byte",
        };
        let row = |found: backtrack::Backtrack| {
            let distance = match found.distance {
                Distance::AtMost(symbols) => format!("up to {}", count(symbols, unit)),
                Distance::Unbounded => "unbounded".to_owned(),
            };
            let (matched, read_ahead) =
                (self.example(&found.matched), self.example(&found.read_ahead));
            let more = if found.distance == Distance::Unbounded { "…" } else { "" };
            let example = format!("as in {matched} then {read_ahead}{more}");
            [self.grammar.action_name(found.action), distance, example]
        };
        let found = backtrack::find(dfa, &self.witnesses);
        let rows: Vec<_> = found.into_iter().map(row).collect();
        self.heading(out, "Rules that can backtrack", rows.len())?;
        table(out, &rows)
    }

    fn heading(&self, out: &mut impl Write, title: &str, number: usize) -> io::Result<()> {
        writeln!(out, "\n{}: {number}", self.grammar.titled(title, self.mode))
    }

    fn example(&self, symbols: &[Symbol]) -> String {
        escape::shorten(escape::quoted_symbols(symbols, self.grammar.encoding()), LONGEST_EXAMPLE)
    }
}
