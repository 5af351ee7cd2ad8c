//! `lexgen graph`: an automaton as DOT, Mermaid or SVG.
//!
//! Keywords are drawn as states even where the lexer hashes them: the picture is of the language.

use std::io::Write;

use lexgen_compiler::automata::limits::SAMPLE_STATES;
use lexgen_compiler::automata::subset::Coverage;
use lexgen_compiler::automata::{Dfa, EntryId, Match, Neighbors, minimize};
use lexgen_compiler::check::Scope;
use lexgen_compiler::grammar::{ModeId, RuleId};

use crate::grammar::{Loaded, Origin, pattern_name, unraw};
use crate::language::{self, Subsets};
use crate::outcome::{Failure, Outcome, Status};
use crate::picture::{Entry, Format, Graph};

pub struct Options {
    pub stage: Stage,
    pub format: Format,
    /// The names of the rules to draw. An empty list stands for all.
    pub rules: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Nfa,
    Dfa,
    Min,
}

pub fn run(origin: &Origin, options: &Options, out: &mut impl Write) -> Outcome {
    let graph = match origin {
        Origin::File { .. } => of_grammar(&Loaded::new(origin)?, options)?,
        Origin::Patterns(patterns, _) => of_patterns(patterns, options)?,
    };
    graph.write(options.format, out)?;
    Ok(Status::Success)
}

fn of_grammar(grammar: &Loaded, options: &Options) -> Result<Graph, Failure> {
    let rules = grammar.compiled.grammar.rules();
    let names: Vec<_> = rules.map(|(rule, _)| grammar.rule_name(rule)).collect();
    let rules: Vec<_> = chosen(&names, &options.rules)?.into_iter().map(RuleId::new).collect();
    let stages = grammar.stages(Scope::Rules(&rules))?;
    let entry =
        |mode: ModeId| Entry { name: grammar.mode_name(mode), id: EntryId::new(mode.index()) };
    let entries: Vec<_> = grammar.compiled.grammar.modes().map(entry).collect();
    if options.stage == Stage::Nfa {
        let names: Vec<_> = stages.owners.iter().map(|&rule| grammar.rule_name(rule)).collect();
        return Ok(Graph::of_nfa(&stages.nfa, &entries, &names));
    }
    if stages.coverage == Coverage::Part {
        return Err(Failure::Usage(format!(
            "this DFA has more than {SAMPLE_STATES} states, and the lazy back end never builds all of it\nhelp: use --stage nfa, or leave the rule out with --rule"
        )));
    }
    let dfa = at_stage(stages.dfa, options.stage).relabel(|it| grammar.verdict_name(it));
    Ok(Graph::of_dfa(&dfa, &entries))
}

/// Patterns go round the derive's checks, which would refuse one that matches the empty string.
fn of_patterns(patterns: &[String], options: &Options) -> Result<Graph, Failure> {
    let names: Vec<_> = (0..patterns.len()).map(pattern_name).collect();
    let chosen = chosen(&names, &options.rules)?.into_iter();
    let (patterns, names): (Vec<_>, Vec<_>) =
        chosen.map(|index| (patterns[index].clone(), names[index].clone())).unzip();
    let nfa = language::nfa(&patterns)?;
    let entries = [Entry { name: None, id: language::ENTRY }];
    if options.stage == Stage::Nfa {
        return Ok(Graph::of_nfa(&nfa, &entries, &names));
    }
    let name = |found: &Match| {
        names[found.pattern.index()].clone() + if found.before == Neighbors::ANY { "" } else { "?" }
    };
    let dfa = at_stage(Subsets::new(&nfa)?.dfa, options.stage)
        .relabel(|matches| matches.iter().map(name).reduce(|a, b| format!("{a} {b}")));
    Ok(Graph::of_dfa(&dfa, &entries))
}

fn at_stage<Label>(dfa: Dfa<Label>, stage: Stage) -> Dfa<Label>
where
    Label: Clone + Default + Eq + std::hash::Hash,
{
    if stage == Stage::Min { minimize(&dfa) } else { dfa }
}

/// The positions of the `wanted` ones among `names`.
fn chosen(names: &[String], wanted: &[String]) -> Result<Vec<usize>, Failure> {
    let is_among = |name: &str, all: &[String]| all.iter().any(|it| unraw(it) == unraw(name));
    if let Some(unknown) = wanted.iter().find(|name| !is_among(name, names)) {
        let mut known = names.to_vec();
        known.dedup();
        let known = crate::escape::shorten(known.join(", "), 400);
        return Err(Failure::Usage(format!(
            "no rule is named `{unknown}`\nhelp: there are {known}"
        )));
    }
    Ok((0..names.len()).filter(|&at| wanted.is_empty() || is_among(&names[at], wanted)).collect())
}
