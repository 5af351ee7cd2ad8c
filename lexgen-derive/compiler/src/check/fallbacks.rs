//! The rules that apply where no other does: `unmatched` and `eof`. A mode may have several of one
//! kind only if their conditions, or else `first_wins`, decide between them.

use std::collections::BTreeSet;

use crate::automata::{Encoding, Greed, Regex, SymbolSet};
use crate::diagnostic::{Diagnostic, Diagnostics, some_of};
use crate::grammar::{Grammar, ModeChange, ModeId, Rule, RuleId, RuleKind, Ties};

/// The byte order mark. The driver drops one at the start of the input, so it must not be inside a
/// run of unmatched text.
const BYTE_ORDER_MARK: u32 = 0xFEFF;

/// Reports `unmatched` or `eof` rules that conflict, and `eof` rules that never run or that switch
/// modes in a cycle.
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
            let help = match grammar.conditions.of(id) {
                None => "keep one of them, or give them different modes",
                Some(_) => {
                    "make their `after` and `not_after` exclude each other, remove the condition of the one that should lose, or put `#[lexer(first_wins)]` on the enum to let the first win"
                }
            };
            diagnostics.push(Diagnostic::error(rule.span(), problem, help));
        } else if matches!(rule.kind, RuleKind::Eof)
            && let Some(diagnostic) = never_applies(grammar, id).or_else(|| shadowed(grammar, id))
        {
            diagnostics.push(diagnostic);
        }
    }
    if let Some(rule) = grammar.modes().find_map(|mode| endless(grammar, mode)) {
        let problem = "this `eof` rule gets the turn back for ever";
        let help = "after a change of mode, the new mode's `eof` rule has its turn; leave one of these changes out, or make it `pop`";
        diagnostics.push(Diagnostic::error(rule.span(), problem, help));
    }
}

/// Returns an earlier rule of the same kind that ties with the fallback rule `id`, and a mode in which
/// it does. Two rules without conditions always tie, since one of them could never apply.
pub(super) fn conflict(grammar: &Grammar, id: RuleId) -> Option<(RuleId, ModeId)> {
    let rule = grammar.rule(id);
    let is_settled = |other: &Rule| {
        let same_effect = (other.variant, other.change) == (rule.variant, rule.change)
            && other.callback.is_none()
            && rule.callback.is_none();
        grammar.conditions.of(id).is_some()
            && (same_effect || grammar.options.ties != Ties::Refused)
    };
    let ties = |other| grammar.conditions_tie([other, id]) && !is_settled(grammar.rule(other));
    rule.modes.iter().find_map(|&mode| {
        let mut others = grammar.fallbacks(&rule.kind, mode).into_iter();
        others.find(|&other| other < id && ties(other)).zip(Some(mode))
    })
}

/// Returns the error for the rule `id` if no previous token satisfies its condition.
pub(super) fn never_applies(grammar: &Grammar, id: RuleId) -> Option<Diagnostic> {
    grammar.conditions.shared_class([id, id]).is_none().then(|| {
        let problem = format!("{} applies after no token", grammar.describe(id));
        let help = "`after` has to name a variant that `not_after` does not; add one to `after`, or remove one from `not_after`";
        Diagnostic::error(grammar.rule(id).span(), problem, help)
    })
}

/// Returns the warning for the `eof` rule `id` if a stronger one is sure to apply wherever it does.
fn shadowed(grammar: &Grammar, id: RuleId) -> Option<Diagnostic> {
    let conditions = &grammar.conditions;
    let guard = |rule| conditions.of(rule).and_then(|condition| condition.guard);
    let mut winners = BTreeSet::new();
    for &mode in &grammar.rule(id).modes {
        let mut stronger = grammar.fallbacks(&RuleKind::Eof, mode);
        stronger.truncate(stronger.iter().position(|&other| other == id)?);
        stronger.retain(|&other| guard(other).is_none() || guard(other) == guard(id));
        for class in conditions.all_classes().filter(|&class| conditions.allows(id, class)) {
            winners.insert(*stronger.iter().find(|&&other| conditions.allows(other, class))?);
        }
    }
    let winners = some_of(winners.iter().map(|&winner| grammar.describe(winner)));
    let problem =
        format!("{} can never win: the end of the input goes to {winners}", grammar.describe(id));
    let help = "only one `eof` rule of a mode runs; to run this one next, give it a mode of its own and let the others `switch` to that, or else remove it";
    Some(grammar.warning(id, problem, help.to_owned()))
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
