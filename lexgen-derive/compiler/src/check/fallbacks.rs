//! The rules that apply where no other does: `unmatched` and `eof`. A mode may have several of one
//! kind only if their conditions decide between them.

use crate::automata::{Encoding, Greed, Regex, SymbolSet};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, ModeChange, ModeId, Rule, RuleId, RuleKind};

/// The byte order mark. The driver drops one at the start of the input, so it must not be inside a
/// run of unmatched text.
const BYTE_ORDER_MARK: u32 = 0xFEFF;

/// Reports `unmatched` or `eof` rules that conflict, and `eof` rules that switch modes in a cycle.
pub(super) fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for (id, rule) in
        grammar.rules().filter(|(_, it)| matches!(it.kind, RuleKind::Unmatched | RuleKind::Eof))
    {
        if let Some((first, mode)) = conflict(grammar, id) {
            let problem = format!(
                "{} and {} both apply{}{}",
                grammar.describe(first),
                grammar.describe(id),
                grammar.in_mode(mode),
                grammar.after_token([first, id]),
            );
            diagnostics.push(Diagnostic::error(
                rule.span(),
                problem,
                "keep one of them, or give them different modes",
            ));
        }
    }
    if let Some(rule) = grammar.modes().find_map(|mode| endless(grammar, mode)) {
        let problem = "this `eof` rule gets the turn back for ever";
        let help = "after a change of mode, the new mode's `eof` rule has its turn; leave one of these changes out, or make it `pop`";
        diagnostics.push(Diagnostic::error(rule.span(), problem, help));
    }
}

/// Returns an earlier rule of the same kind that applies together with the fallback rule `id`, and a
/// mode in which it does.
pub(super) fn conflict(grammar: &Grammar, id: RuleId) -> Option<(RuleId, ModeId)> {
    let rule = grammar.rule(id);
    rule.modes.iter().find_map(|&mode| {
        let mut others = grammar.fallbacks(&rule.kind, mode).into_iter();
        others.find(|&other| other < id && grammar.conditions_tie([other, id])).zip(Some(mode))
    })
}

/// Returns the `eof` rule that changes back to the mode `first`, if the `eof` rules from there are
/// certain to do so.
fn endless(grammar: &Grammar, first: ModeId) -> Option<&Rule> {
    let mut mode = first;
    grammar.modes().find_map(|_| {
        let id = *grammar.fallbacks(&RuleKind::Eof, mode).first()?;
        let rule = Some(grammar.rule(id)).filter(|_| grammar.conditions.of(id).is_none())?;
        mode = match rule.change.filter(|_| rule.callback.is_none())? {
            ModeChange::Switch(next) if next != mode => next,
            ModeChange::Push(next) | ModeChange::SwitchAndPush(_, next) => next,
            _ => return None,
        };
        (mode == first).then_some(rule)
    })
}

/// Returns the pattern of an `unmatched` rule in a mode whose other patterns are `others`.
///
/// It matches any one symbol, or a run of symbols with which no other pattern can start. It has the
/// lowest priority, so it never beats another rule. The driver joins consecutive matches into one
/// token.
pub(super) fn unmatched<'a>(others: impl Iterator<Item = &'a Regex>, encoding: Encoding) -> Regex {
    let mut firsts = vec![(BYTE_ORDER_MARK, BYTE_ORDER_MARK)];
    others.for_each(|regex| regex.add_first_symbols(&mut firsts));
    let plain = SymbolSet::new(firsts).complement(encoding);
    let others = Regex::Set(plain.complement(encoding));
    let run = Regex::Repeat {
        body: Box::new(Regex::Set(plain)),
        min: 1,
        max: None,
        greed: Greed::Greedy,
    };
    Regex::Alt(vec![run, others])
}
