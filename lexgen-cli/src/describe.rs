//! What is said and shown about a grammar's items. The listing of `lexgen tokens`, its HTML page and
//! the playground all take their words and colours from here.

use std::ops::Range;

use lexgen_compiler::grammar::{CallbackKind, CloserForm, RuleId, RuleKind};

use crate::escape;
use crate::grammar::LoadedGrammar;
use crate::run::Kind;
use crate::run::trace::Event;

/// The range of hues for tokens, in degrees. It leaves out red, which marks errors.
const HUES: Range<f64> = 60.0..340.0;
/// The position within [`HUES`] of the first variant, which is blue.
const FIRST_HUE: f64 = 0.7;
/// The step from one variant's hue to the next, as a fraction of [`HUES`]. The golden ratio keeps
/// each hue far from all earlier ones.
const GOLDEN_RATIO: f64 = 0.618_034;

/// How an item is drawn. `page/look.css` has a class for each.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Look {
    /// In the [`hue`] of its variant.
    Coloured,
    /// In grey, as text that a parser passes over.
    Dimmed,
    Error,
}

/// How the items of this `kind` are drawn.
pub fn look(grammar: &LoadedGrammar, kind: Kind) -> Look {
    let grammar = &grammar.compiled.grammar;
    match kind {
        Kind::Token(rule) if grammar.is_trivia(grammar.rule(rule)) => Look::Dimmed,
        Kind::Token(_) => Look::Coloured,
        Kind::Skip(_) => Look::Dimmed,
        Kind::Error(_) => Look::Error,
    }
}

/// The hue, in degrees, of the variant that is number `rank` in some order of the variants.
pub fn hue(rank: usize) -> f64 {
    HUES.start + (HUES.end - HUES.start) * (FIRST_HUE + GOLDEN_RATIO * rank as f64).fract()
}

/// The ways in which the items of `grammar` may differ from those of the derived lexer.
pub fn notes(grammar: &LoadedGrammar) -> Vec<String> {
    let mut notes = Vec::new();
    if has_callbacks(grammar) {
        notes.push("callbacks are not run: a rule with one gives its variant as it matched".into());
    }
    if !grammar.compiled.grammar.conditions.guards.is_empty() {
        notes.push("guards are not run: a rule with `when` is taken to apply".into());
    }
    notes
}

/// Whether the grammar has a callback that the command cannot run, which is any but `skip`.
fn has_callbacks(grammar: &LoadedGrammar) -> bool {
    let grammar = &grammar.compiled.grammar;
    let of_rules = grammar.rules.iter().flat_map(|rule| &rule.callback);
    of_rules.chain(&grammar.options.error_callback).any(|it| it.kind != CallbackKind::Skip)
}

/// The names of the capture groups that an item of this `kind` has, in the order of its spans.
pub fn group_names(grammar: &LoadedGrammar, kind: Kind) -> &[String] {
    let Kind::Token(rule) = kind else { return &[] };
    grammar.plan().groups.get(&rule).map_or(&[], |groups| &groups.names)
}

/// The attribute of a rule with its patterns, such as `regex("[0-9]+")`.
pub fn attribute(grammar: &LoadedGrammar, id: RuleId) -> String {
    let rule = grammar.compiled.grammar.rule(id);
    let pattern = &rule.pattern.token;
    let mut arguments = match &rule.kind {
        RuleKind::Delimited { close, form: CloserForm::Pattern } => {
            format!("{pattern}, close = {}", close.token)
        }
        RuleKind::Nested { close } | RuleKind::Delimited { close, .. } => {
            format!("{pattern}, {}", close.token)
        }
        _ => pattern.to_string(),
    };
    arguments.extend(rule.clauses.iter().map(|it| format!(", {} = {}", it.0.name(), it.1.token)));
    arguments.extend(rule.condition.spelling.iter().map(|condition| format!(", {condition}")));
    match rule.kind {
        RuleKind::Regex if rule.variant.is_none() => format!("skip({arguments})"),
        RuleKind::Token => format!("token({arguments})"),
        RuleKind::Regex => format!("regex({arguments})"),
        RuleKind::Nested { .. } => format!("nested({arguments})"),
        RuleKind::Delimited { .. } => format!("delimited({arguments})"),
        RuleKind::Unmatched => "unmatched".to_owned(),
        RuleKind::Eof => "eof".to_owned(),
        RuleKind::Layout(_) => "indentation".to_owned(),
    }
}

/// One line of a trace of the input `bytes`.
pub fn step(grammar: &LoadedGrammar, bytes: &[u8], event: &Event) -> String {
    let quote = |span: &Range<usize>| escape::quoted(&bytes[span.clone()], grammar.encoding());
    let name = |&action| grammar.action_name(action);
    match event {
        Event::After(Kind::Token(rule)) => format!("after {}", grammar.rule_name(*rule)),
        Event::After(_) => "after an error".to_owned(),
        Event::Start(mode, state) => {
            let mode = grammar.mode_name(*mode).map(|mode| format!(" of mode {mode}"));
            format!("start in state {state}{}", mode.unwrap_or_default())
        }
        Event::Enter(span, state, action) => {
            let matched = action.as_ref().map(|action| format!(", matches {}", name(action)));
            let matched = matched.unwrap_or_default();
            format!("{} -> state {state}{matched}", quote(span))
        }
        Event::KnownFailure => "stop: an earlier scan found no match from here".to_owned(),
        Event::Backtrack(span) => format!("backtrack over {}", quote(span)),
        Event::Keyword(action) => format!("keyword {}", name(action)),
        Event::GiveBack(span) => format!("give back the context {}", quote(span)),
    }
}
