//! The limits on conditions. The interpreter keeps the conditions that hold in one word, and the
//! numbers of choices share 15 bits with those of actions.

use lexgen_tables::conditions::MAX_CONDITIONS;

use super::accept::Candidate;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::grammar::Grammar;
use crate::grammar::choice::Choices;

/// Fails if the `candidates` of the automaton have too many distinct conditions, or if there are too
/// many `choices`.
pub(super) fn check(
    grammar: &Grammar,
    candidates: &[&Candidate],
    choices: &Choices,
) -> Fallible<()> {
    let distinct = Candidate::distinct_conditions(candidates.iter().copied());
    if let Some(excess) = distinct.get(MAX_CONDITIONS) {
        let mut rules = grammar.rules();
        let (id, rule) = rules
            .find(|&(id, _)| grammar.conditions.of(id) == Some(excess))
            .expect("every condition comes from a rule");
        let problem = format!(
            "{} is past the limit of {MAX_CONDITIONS} distinct conditions that decide how long a token is",
            grammar.describe(id)
        );
        let help = "give several rules the same condition, written alike; except on the lazy back end, a condition does not count if a rule without one matches the same text, as the rule for names matches a keyword";
        return Err(Diagnostic::error(rule.span(), problem, help));
    }
    if !choices.fit_their_numbers() {
        let problem = "this enum has too many combinations of rules with conditions";
        let help = "give the words one rule, and choose their variants in its callback";
        return Err(Diagnostic::error(grammar.name.span(), problem, help));
    }
    Ok(())
}
