//! What kind of item a run of a grammar has found.

use lexgen_compiler::grammar::RuleId;
use lexgen_runtime::Error;

/// What an item is, with the rule that matched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Token(RuleId),
    /// A skipped byte order mark has no rule.
    Skip(Option<RuleId>),
    Error(Error),
}

impl Kind {
    /// The rule that matched, if one did.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Token(rule) => Some(rule),
            Self::Skip(rule) => rule,
            Self::Error(_) => None,
        }
    }
}
