//! Numbers the distinct things that rules do on a match. The automaton reports such an *action*,
//! and not a rule.
//!
//! Rules that do exactly the same share an action, so they cannot tie and minimization can merge
//! their states.
//!
//! The numbering has three ranges. First come the actions that only produce a unit variant and
//! perhaps switch the mode, in the order of the enum, so that generated code turns such a number
//! into a token without a branch. Last come those that may look past the match, so that a stream
//! recognises them by one comparison.

pub use crate::grammar::choice::ActionId;
use crate::grammar::choice::Choices;
use crate::grammar::{
    CallbackKind, Clause, Grammar, Layout, ModeChange, Rule, RuleId, RuleKind, Shape, VariantId,
};
use crate::util::Interner;

/// The actions of a grammar.
pub struct Actions {
    /// The action of each rule.
    of_rule: Vec<ActionId>,
    /// The first rule that has each action.
    examples: Vec<RuleId>,
    /// The change of mode of each action.
    changes: Vec<Option<ModeChange>>,
    /// The number of actions that only produce a unit variant.
    units: usize,
    /// The number of actions that never look past the match.
    first_looking_ahead: usize,
    /// The action that only drops the match, if some rule has it.
    skip: Option<ActionId>,
    /// The action of each mode at the end of the input.
    ends: Vec<Option<ActionId>>,
    /// The choices among the actions. Checking a grammar adds those that its automaton reports.
    pub choices: Choices,
}

/// Whether rules may share an action.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ActionSharing {
    /// Rules that do the same share one.
    Alike,
    /// Each rule has its own, so that the `lexgen` command can tell which rule matched.
    None,
}

/// Everything that distinguishes one action from another.
#[derive(PartialEq, Eq, Hash)]
enum ActionKey<'a> {
    /// Produces a unit variant, with at most a `switch`.
    Unit(VariantId, Option<ModeChange>),
    /// Drops the match and does nothing else.
    Skip,
    Other {
        variant: Option<VariantId>,
        callback: Option<String>,
        change: Option<ModeChange>,
        /// The opener and the closer of a `nested` rule.
        nested: Option<[&'a [u8]; 2]>,
        /// The rule itself, if no other can share its action because that depends on the rule's
        /// patterns or kind.
        own: Option<RuleId>,
        may_look_ahead: bool,
    },
}

impl ActionKey<'_> {
    fn may_look_ahead(&self) -> bool {
        matches!(self, Self::Other { may_look_ahead: true, .. })
    }
}

impl Actions {
    pub(crate) fn new(grammar: &Grammar, sharing: ActionSharing) -> Self {
        let mut keys: Vec<_> =
            grammar.rules().map(|(id, rule)| (id, key(grammar, id, rule))).collect();
        keys.sort_by_key(|(_, key)| (key.may_look_ahead(), !matches!(key, ActionKey::Unit(..))));
        let mut actions = Self {
            of_rule: vec![ActionId::new(0); keys.len()],
            examples: Vec::new(),
            changes: Vec::new(),
            units: 0,
            first_looking_ahead: 0,
            skip: None,
            ends: Vec::new(),
            choices: Choices::new(0, 0),
        };
        let mut ids = Interner::default();
        for (rule, key) in &keys {
            let id = ids.intern((key, (sharing == ActionSharing::None).then_some(rule)));
            actions.of_rule[rule.index()] = ActionId::new(id);
            if id == actions.examples.len() {
                actions.units += usize::from(matches!(key, ActionKey::Unit(..)));
                actions.first_looking_ahead += usize::from(!key.may_look_ahead());
                actions.examples.push(*rule);
                actions.changes.push(grammar.rule(*rule).change);
            }
        }
        actions.skip = ids.find(&(&ActionKey::Skip, None)).map(ActionId::new);
        actions.choices =
            Choices::new(actions.examples.len(), grammar.conditions.all_classes().len());
        for mode in grammar.modes() {
            let alternative = |rule| (grammar.conditions.of(rule).cloned(), actions.of(rule));
            let rules = grammar.fallbacks(&RuleKind::Eof, mode).into_iter();
            let alternatives: Vec<_> = rules.map(alternative).collect();
            let action = (!alternatives.is_empty()).then(|| actions.choices.add(alternatives));
            actions.ends.push(action);
        }
        actions
    }

    /// Returns the action of `rule`.
    pub fn of(&self, rule: RuleId) -> ActionId {
        self.of_rule[rule.index()]
    }

    /// Returns the first rule that has `action` or, for a choice, its strongest alternative.
    pub fn example(&self, action: ActionId) -> RuleId {
        self.examples[self.strongest(action).index()]
    }

    /// Returns the change of mode that the attributes of `action` ask for. Its callback may make
    /// others.
    pub fn change(&self, action: ActionId) -> Option<ModeChange> {
        self.changes[self.strongest(action).index()]
    }

    /// Returns `action` itself or, for a choice, its strongest alternative.
    fn strongest(&self, action: ActionId) -> ActionId {
        self.choices.alternatives(action).map_or(action, |alternatives| alternatives[0].1)
    }

    /// Returns the actions that only produce a unit variant. They are numbered from 0.
    pub fn units(&self) -> impl ExactSizeIterator<Item = ActionId> + use<> {
        (0..self.units).map(ActionId::new)
    }

    /// Returns the actions of rules that are not among [`Self::units`].
    pub fn others(&self) -> impl Iterator<Item = ActionId> + use<> {
        (self.units..self.examples.len()).map(ActionId::new)
    }

    /// Returns the number of the first action that may look past the match. All later actions may
    /// too.
    pub fn first_looking_ahead(&self) -> usize {
        self.first_looking_ahead
    }

    /// Returns the action that only drops the match, if some rule has it.
    pub fn skip(&self) -> Option<ActionId> {
        self.skip
    }

    /// Returns, for each mode, the action of its `eof` rule or the choice among several.
    pub fn ends(&self) -> &[Option<ActionId>] {
        &self.ends
    }

    /// Returns the action that indentation gives to its token `layout`, if the lexer has that.
    pub fn layout(&self, grammar: &Grammar, layout: Layout) -> Option<ActionId> {
        let mut rules = grammar.rules();
        let (rule, _) =
            rules.find(|(_, it)| matches!(it.kind, RuleKind::Layout(own) if own == layout))?;
        Some(self.of(rule))
    }
}

fn key<'a>(grammar: &Grammar, id: RuleId, rule: &'a Rule) -> ActionKey<'a> {
    let (nested, is_special) = match &rule.kind {
        RuleKind::Nested { close } => {
            (Some([rule.pattern.text.as_bytes(), close.text.as_bytes()]), false)
        }
        RuleKind::Unmatched | RuleKind::Eof | RuleKind::Layout(Layout::LastLine) => (None, true),
        _ => (None, false),
    };
    let own = (is_special || rule.has(Clause::Trailing) || grammar.uses_groups(rule)).then_some(id);
    let is_plain = nested.is_none() && own.is_none();
    let cannot_fail = matches!(rule.change, None | Some(ModeChange::Switch(_)));
    let is_unit = grammar.variant(rule).is_some_and(|variant| variant.shape == Shape::Unit);
    match (rule.variant, rule.callback.as_ref().map(|callback| callback.kind)) {
        (None, None) | (_, Some(CallbackKind::Skip)) if is_plain && rule.change.is_none() => {
            ActionKey::Skip
        }
        (Some(variant), None) if is_plain && is_unit && cannot_fail && !grammar.ends_line(rule) => {
            ActionKey::Unit(variant, rule.change)
        }
        (variant, _) => {
            let may_look_ahead = match rule.kind {
                RuleKind::Unmatched => true,
                _ => rule.callback.as_ref().is_some_and(|callback| callback.may_look_ahead),
            };
            let callback = rule.callback.as_ref().map(|callback| callback.tokens.to_string());
            ActionKey::Other { variant, callback, change: rule.change, nested, own, may_look_ahead }
        }
    }
}
