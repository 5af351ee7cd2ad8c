//! The section of `lexgen check` on a mode's shortcut: which runs of bytes the lexer speculates to be
//! tokens, and which rules keep it from doing so.

use std::io::{self, Write};

use lexgen_compiler::automata::EntryId;
use lexgen_compiler::grammar::action::ActionId;
use lexgen_compiler::grammar::{Backend, ModeId, RuleId};
use lexgen_compiler::plan::fast_path::Shortcut;
use lexgen_compiler::plan::obstacle::{self, Obstacle};

use crate::grammar::LoadedGrammar;
use crate::terminal::table;
use crate::{class, escape};

/// The most rules that one obstacle names.
const RULES_SHOWN: usize = 4;

/// The advice where two rules compete for the same letters.
const ONE_RULE: &str =
    "They are slower. Try one rule for both, with a callback that tells them apart.";

/// Writes the section for `mode`.
pub fn report(grammar: &LoadedGrammar, mode: ModeId, out: &mut impl Write) -> io::Result<()> {
    let (plan, entry) = (grammar.plan(), EntryId::new(mode.index()));
    let title = grammar.titled("Shortcut", mode);
    let Some(((path, _), dfa)) = plan.modes().find(|(_, it)| it.entry == entry).zip(plan.dfa())
    else {
        let backend = grammar.compiled.grammar.options.backend;
        if backend == Backend::Code {
            let reason =
                "The enum has too many modes for this one to get code, so it runs on tables.";
            return writeln!(out, "\n{title}: none\n  {reason}");
        }
        let backend = backend.name();
        return writeln!(
            out,
            "\n{title}: none\n  Only the code back end has one, not the {backend} one."
        );
    };
    match &path.shortcut {
        Shortcut::Speculation(index) => {
            let runs: Vec<_> = index.runs.iter().map(|run| class::of_bytes(run.bytes)).collect();
            writeln!(out, "\n{title}: for runs of {}", runs.join(" and "))?;
        }
        Shortcut::FirstByte(_) => writeln!(out, "\n{title}: none")?,
    }
    let obstacles = obstacle::find(dfa, path, entry, &grammar.compiled.actions);
    let reasons = obstacles.iter().flat_map(|obstacle| explain(grammar, mode, obstacle));
    table(out, &reasons.map(|line| [line]).collect::<Vec<_>>())
}

/// Two lines on `obstacle`: what it is, and what the user can do about it.
fn explain(grammar: &LoadedGrammar, mode: ModeId, obstacle: &Obstacle) -> [String; 2] {
    let name = |action: &ActionId| rules(grammar, mode, &[*action]);
    let (matter, advice) = match obstacle {
        Obstacle::NoIdentifiers => (
            "No token is a run of letters of any length.".to_owned(),
            "That is slow only if short words are common.",
        ),
        Obstacle::Spaces(text) => (
            format!("{} goes on over spaces.", name(text)),
            "For long runs, the vector loops are as quick.",
        ),
        Obstacle::FewLetters(names) => (
            format!("{} takes only a few letters.", name(names)),
            "That is slow only if such tokens are short and common.",
        ),
        Obstacle::Scattered(names) => (
            format!("{} repeats a class that has too many ranges for a vector.", name(names)),
            "Try a simpler class.",
        ),
        Obstacle::Conflict(letters, other) => (
            format!(
                "{} competes with the names that start with {}.",
                name(other),
                class::of_bytes(*letters)
            ),
            ONE_RULE,
        ),
        Obstacle::Cut(letters, other) => (
            format!(
                "{} competes with the names that hold {}.",
                name(other),
                class::of_bytes(*letters)
            ),
            ONE_RULE,
        ),
        Obstacle::Unsure(letters, names) => (
            format!(
                "{} does not take every run that starts with {}.",
                name(names),
                class::of_bytes(*letters)
            ),
            "They are slower. Try a first character and one repeated class, without further patterns.",
        ),
        Obstacle::Leaving(actions) => (
            format!("The mode is soon left, by {}.", rules(grammar, mode, actions)),
            "Modes with the same skips and the same kind of names can share a shortcut.",
        ),
    };
    [matter, format!("  {advice}")]
}

/// A list of the rules of `mode` that have one of `actions`.
pub fn rules(grammar: &LoadedGrammar, mode: ModeId, actions: &[ActionId]) -> String {
    let compiled = &grammar.compiled;
    let all = compiled.grammar.rules();
    let own = all
        .filter(|(id, it)| it.modes.contains(&mode) && actions.contains(&compiled.actions.of(*id)));
    list(grammar, own.map(|(id, _)| id))
}

/// A list of the first few of `rules`.
pub fn list(grammar: &LoadedGrammar, rules: impl Iterator<Item = RuleId>) -> String {
    let mut names: Vec<_> = rules.map(|id| grammar.compiled.grammar.describe(id)).collect();
    if let more @ 1.. = names.len().saturating_sub(RULES_SHOWN) {
        names.splice(RULES_SHOWN.., [format!("{more} more")]);
    }
    escape::lines(&names.join(" or ").replace('\n', "\\n"))
}
