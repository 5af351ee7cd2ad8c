//! `lexgen graph`: draws an automaton as DOT, Mermaid or SVG.
//!
//! Keywords are drawn as states even where the lexer looks them up in a hash table, because the
//! picture is meant to show the language.

use std::io::Write;
use std::rc::Rc;

use lexgen_compiler::automata::limits::SAMPLE_STATES;
use lexgen_compiler::automata::subset::Coverage;
use lexgen_compiler::automata::{Dfa, EntryId, Match, Neighbors, minimize};
use lexgen_compiler::check::Scope;
use lexgen_compiler::grammar::{ModeId, RuleId};

use crate::grammar::{GrammarOrigin, LoadedGrammar, pattern_name, unraw};
use crate::host::Host;
use crate::language::{self, Subsets};
use crate::outcome::{Failure, Outcome, Status};
use crate::picture::graph::{Entry, Graph};
use crate::picture::{self, Format};

/// What to draw, and in which format.
pub struct GraphOptions {
    pub stage: Stage,
    pub format: Format,
    /// The names of the rules to draw. An empty list stands for all.
    pub rules: Vec<String>,
    /// The name of the mode to draw. `None` stands for all.
    pub mode: Option<String>,
}

/// Which automaton to draw: the NFA, the DFA of the subset construction, or the minimal DFA.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    Nfa,
    Dfa,
    Min,
}

pub fn run(
    origin: &GrammarOrigin,
    options: &GraphOptions,
    host: Rc<dyn Host>,
    out: &mut impl Write,
) -> Outcome {
    let graph = match origin {
        GrammarOrigin::File { .. } => {
            of_grammar(&LoadedGrammar::new(origin, host.clone())?, options)?
        }
        GrammarOrigin::Patterns(patterns, _) => of_patterns(patterns, options)?,
    };
    picture::write(&graph, options.format, &*host, out)?;
    Ok(Status::Success)
}

fn of_grammar(grammar: &LoadedGrammar, options: &GraphOptions) -> Result<Graph, Failure> {
    let rules = grammar.compiled.grammar.rules();
    let names: Vec<_> = rules.map(|(rule, _)| grammar.rule_name(rule)).collect();
    let rules: Vec<_> = selected(&names, &options.rules)?.into_iter().map(RuleId::new).collect();
    let stages = grammar.stages(Scope::Rules(&rules))?;
    let entry =
        |mode: ModeId| Entry { name: grammar.mode_name(mode), id: EntryId::new(mode.index()) };
    let entries: Vec<_> = selected_modes(grammar, options)?.into_iter().map(entry).collect();
    if options.stage == Stage::Nfa {
        let names: Vec<_> = stages.owners.iter().map(|&rule| grammar.rule_name(rule)).collect();
        return Ok(Graph::of_nfa(&stages.nfa, &entries, &names));
    }
    if stages.coverage == Coverage::Part {
        return Err(Failure::Usage(format!(
            "this DFA has more than {SAMPLE_STATES} states, and the lazy back end never builds all of it\nhelp: use --stage nfa, or leave the rule out with --rule"
        )));
    }
    let dfa = at_stage(stages.dfa, options.stage).relabel(|it| grammar.accept_list_name(it));
    Ok(Graph::of_dfa(&dfa, &entries))
}

/// The mode that `--mode` asks for, or else all modes.
fn selected_modes(grammar: &LoadedGrammar, options: &GraphOptions) -> Result<Vec<ModeId>, Failure> {
    let modes = grammar.compiled.grammar.modes();
    let Some(wanted) = &options.mode else { return Ok(modes.collect()) };
    let names: Vec<_> = modes.filter_map(|mode| grammar.mode_name(mode)).collect();
    let index = names.iter().position(|name| unraw(name) == unraw(wanted)).ok_or_else(|| {
        let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
        Failure::Usage(format!("no mode is named `{wanted}`\nhelp: the enum declares {known}"))
    })?;
    Ok(vec![ModeId::new(index)])
}

/// The graph of `--regex` patterns. They bypass the derive's checks, which would refuse a pattern
/// that matches the empty string.
fn of_patterns(patterns: &[String], options: &GraphOptions) -> Result<Graph, Failure> {
    let names: Vec<_> = (0..patterns.len()).map(pattern_name).collect();
    let selected = selected(&names, &options.rules)?.into_iter();
    let (patterns, names): (Vec<_>, Vec<_>) =
        selected.map(|index| (patterns[index].clone(), names[index].clone())).unzip();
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

/// The indices in `names` of the rules that `--rule` asks for, or of all rules if `wanted` is
/// empty.
fn selected(names: &[String], wanted: &[String]) -> Result<Vec<usize>, Failure> {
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
