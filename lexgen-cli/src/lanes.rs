//! The section of `lexgen check` on the lanes: whether buffers and streams find their matches in
//! batches, and which rules keep them from it.

use std::collections::BTreeSet;
use std::io::{self, Write};

use lexgen_compiler::grammar::{ModeId, Rule, RuleId, RuleKind};
use lexgen_compiler::plan::lanes::{LanePlan, NoLanes};

use crate::grammar::LoadedGrammar;
use crate::shortcut::{list, rules};
use crate::terminal::{count, table};

/// Writes the section.
pub fn report(grammar: &LoadedGrammar, out: &mut impl Write) -> io::Result<()> {
    let (title, lines) = match &grammar.plan().lanes {
        Ok(lanes) => {
            (format!("yes, with {}", count(lanes.states, "state")), limits(grammar, lanes))
        }
        Err(reason) => ("none".to_owned(), explain(grammar, reason)),
    };
    writeln!(out, "\nLanes: {title}")?;
    table(out, &lines.into_iter().map(|line| [line]).collect::<Vec<_>>())
}

/// Why the grammar has no lanes.
fn explain(grammar: &LoadedGrammar, reason: &NoLanes) -> Vec<String> {
    let declared = &grammar.compiled.grammar;
    match reason {
        NoLanes::Backend => {
            let backend = declared.options.backend.name();
            vec![format!("Only the code back end has them, not the {backend} one.")]
        }
        NoLanes::NothingDecided => {
            let own = declared.rules().filter(|(_, it)| it.modes.contains(&ModeId::new(0)));
            let own = own.filter(|(_, rule)| has_pattern(rule) && !rule.is_skip());
            let names = list(grammar, own.map(|(id, _)| id));
            match names.is_empty() {
                true => vec!["The first mode has no token with a pattern.".to_owned()],
                false => vec![format!("The next byte never shows that {names} has ended.")],
            }
        }
        NoLanes::Leaving(actions) => vec![
            format!("The first mode is soon left, by {}.", rules(grammar, ModeId::new(0), actions)),
            "  All modes together have too many states. Try `after` in place of modes.".to_owned(),
        ],
    }
}

/// What the `lanes` leave to the ordinary scanner.
fn limits(grammar: &LoadedGrammar, lanes: &LanePlan) -> Vec<String> {
    let (declared, actions) = (&grammar.compiled.grammar, &grammar.compiled.actions);
    let mut found = lanes.found.clone();
    for &action in &lanes.found {
        found.extend(actions.choices.alternatives(action).into_iter().flatten().map(|it| it.1));
    }
    let keywords = grammar.plan().dfa().into_iter().flat_map(|dfa| &dfa.keywords);
    let hashed: BTreeSet<_> = keywords.flat_map(|mode| &mode.words).map(|word| word.rule).collect();
    let covered =
        declared.rules().filter(|(_, rule)| rule.modes.iter().any(|&it| lanes.has_mode(it)));
    let covered: Vec<_> = covered.filter(|(_, rule)| has_pattern(rule)).collect();
    let names = |test: &dyn Fn(RuleId, &Rule) -> bool| {
        list(grammar, covered.iter().filter(|(id, rule)| test(*id, rule)).map(|(id, _)| *id))
    };

    let missed = names(&|id, _| !found.contains(&actions.of(id)) && !hashed.contains(&id));
    let moving = names(&|_, rule| {
        matches!(
            rule.kind,
            RuleKind::Nested { .. } | RuleKind::Delimited { .. } | RuleKind::Unmatched
        ) || rule.callback.as_ref().is_some_and(|it| it.may_look_ahead) && !rule.is_skip()
    });
    let modes = declared.modes().filter(|&mode| !lanes.has_mode(mode));
    let modes: Vec<_> =
        modes.map(|mode| format!("`{}`", declared.options.modes[mode.index()])).collect();
    let lines = [
        (modes.join(" or "), "They do not run in the mode"),
        (missed, "They cannot decide"),
        (moving, "They may lose their place after"),
    ];
    let lines = lines.into_iter().filter(|(names, _)| !names.is_empty());
    let mut lines: Vec<_> = lines.map(|(names, text)| format!("{text} {names}.")).collect();
    if !lines.is_empty() {
        lines.push(
            "  The ordinary scanner takes over there. Where that is common, the lanes pause."
                .to_owned(),
        );
    }
    lines
}

/// Whether the automaton reports the matches of `rule`.
fn has_pattern(rule: &Rule) -> bool {
    !matches!(rule.kind, RuleKind::Eof | RuleKind::Layout(_))
}
