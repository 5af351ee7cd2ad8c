//! The error for an automaton that is too large to build.

use crate::automata::limits::Limit;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId};

/// Returns the error that blames `rule` for exceeding `limit`.
pub fn too_large(grammar: &Grammar, rule: RuleId, limit: Limit) -> Diagnostic {
    let help = match limit {
        Limit::NfaStates => {
            "counted repetitions and lists of words are written out in full; match something wider with `+` or `*`, and test the text in a callback"
        }
        Limit::DfaStates | Limit::DfaWork => {
            "a DFA needs a state for each thing that it must remember; match something simpler, and test the text in a callback"
        }
        Limit::Groups => {
            "use fewer groups, or match something wider, such as `[a-z]+` for a list of words or `+` for a long counted repetition, and test the group in a callback"
        }
    };
    Diagnostic::error(
        grammar.rule(rule).span(),
        format!("{} takes the lexer past {limit}", grammar.describe(rule)),
        help,
    )
}
