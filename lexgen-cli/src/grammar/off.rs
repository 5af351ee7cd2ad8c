//! Resolves `--off`, which turns off rules that have a guard. The command cannot run guards, and would
//! otherwise take them all to hold.

use lexgen_compiler::grammar::RuleId;

use super::LoadedGrammar;
use super::select::unraw;
use crate::outcome::Failure;

/// The rules with `when` that `names` select, each by its variant, by `skip` or by its line.
pub(super) fn select(grammar: &LoadedGrammar, names: &[String]) -> Result<Vec<RuleId>, Failure> {
    let rules = grammar.compiled.grammar.rules().filter(|(_, rule)| rule.condition.when.is_some());
    let guarded: Vec<_> = rules
        .map(|(id, rule)| {
            (id, [unraw(&grammar.rule_name(id)), rule.span().start().line.to_string()])
        })
        .collect();
    let mut selected = Vec::new();
    for name in names {
        let before = selected.len();
        selected.extend(guarded.iter().filter(|it| it.1.contains(&unraw(name))).map(|it| it.0));
        if selected.len() == before {
            let known: Vec<_> =
                guarded.iter().map(|(_, [name, line])| format!("{name} (line {line})")).collect();
            let help = match known.is_empty() {
                true => "this grammar has no such rule, so leave --off out".to_owned(),
                false => format!("there are {}", crate::escape::shorten(known.join(", "), 400)),
            };
            return Err(Failure::Usage(format!(
                "no rule with `when` is named `{name}`\nhelp: {help}"
            )));
        }
    }
    Ok(selected)
}
