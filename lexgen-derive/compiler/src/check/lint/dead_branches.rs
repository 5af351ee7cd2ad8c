//! The warning for a branch of a lazy rule that is never taken, because an earlier branch always
//! matches first.

use crate::automata::branches;
use crate::automata::syntax::{self, Subpatterns};
use crate::diagnostic::{Diagnostic, some_of};
use crate::grammar::{Grammar, RuleId};

/// Returns the warning for the lazy rule `id`, if it has dead branches.
pub fn warning(grammar: &Grammar, id: RuleId, subpatterns: &Subpatterns) -> Option<Diagnostic> {
    let rule = grammar.rule(id);
    let encoding = grammar.options.encoding;
    let (regex, texts) =
        syntax::marked(&rule.pattern.text, rule.case, encoding, subpatterns).ok()?;
    let mut dead = Vec::new();
    for branch in branches::dead(&regex, encoding) {
        let name = match texts[branch.index()].trim() {
            "" => "that is empty".to_owned(),
            text => format!("`{text}`"),
        };
        if !dead.contains(&name) {
            dead.push(name);
        }
    }
    let problem = format!(
        "{} never takes the branch {}: with a lazy quantifier anywhere in a rule, the first branch that matches wins, not the longest",
        grammar.describe(id),
        some_of((!dead.is_empty()).then_some(dead)?.into_iter()),
    );
    let help = "move it before the branches that match the start of it, remove it, or keep it with `#[allow(deprecated)]` on the variant or the enum";
    Some(grammar.warning(id, problem, help.to_owned()))
}
