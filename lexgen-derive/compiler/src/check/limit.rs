//! Words for an automaton that is too large to build.

use crate::automata::limits::Limit;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId};

pub(super) fn too_large(grammar: &Grammar, rule: RuleId, limit: Limit) -> Diagnostic {
    let help = match limit {
        Limit::NfaStates => {
            "a counted repetition is written out in full; use `+` or `*`, and check the length in a callback"
        }
        Limit::DfaStates | Limit::DfaWork => {
            "a DFA needs a state for each thing that it must remember; match something simpler, and test the text in a callback"
        }
        Limit::Groups => "use fewer groups, or write `+` or `*` for a long counted repetition",
    };
    Diagnostic::error(
        grammar.rule(rule).span(),
        format!("{} takes the lexer past {limit}", grammar.describe(rule)),
        help,
    )
}
