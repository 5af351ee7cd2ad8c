//! Numbers the distinct things that rules do.
//!
//! Rules that do exactly the same share an action, so they cannot tie and their states can merge.
//! The actions that only name a unit variant, and perhaps a mode to switch to, come first and in the
//! enum's order: such a number then turns into its token and its mode without a branch.

use crate::grammar::{
    CallbackKind, Clause, Grammar, Layout, ModeChange, Rule, RuleId, RuleKind, Shape, Sight,
    VariantId,
};
use crate::util::Interner;

crate::id! {
    /// An action.
    ActionId
}

/// The actions of a grammar.
pub struct Actions {
    of_rule: Vec<ActionId>,
    /// The first rule that has each action.
    examples: Vec<RuleId>,
    changes: Vec<Option<ModeChange>>,
    units: usize,
    first_far_sighted: usize,
    skip: Option<ActionId>,
}

/// Which rules have one action between them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sharing {
    /// Those that do the same.
    Alike,
    /// None, so that a match tells its rule.
    None,
}

#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Unit(VariantId, Option<ModeChange>),
    Skip,
    Other {
        variant: Option<VariantId>,
        callback: Option<String>,
        change: Option<ModeChange>,
        nested: Option<[&'a [u8]; 2]>,
        /// The rule, if the action depends on its own patterns or on its kind.
        own: Option<RuleId>,
        sight: Sight,
    },
}

impl Key<'_> {
    fn looks_ahead(&self) -> bool {
        matches!(self, Self::Other { sight: Sight::Beyond, .. })
    }
}

impl Actions {
    pub(crate) fn new(grammar: &Grammar, sharing: Sharing) -> Self {
        let mut keys =
            grammar.rules().map(|(id, rule)| (id, key(grammar, id, rule))).collect::<Vec<_>>();
        keys.sort_by_key(|(_, key)| (key.looks_ahead(), !matches!(key, Key::Unit(..))));
        let mut actions = Self {
            of_rule: vec![ActionId::new(0); keys.len()],
            examples: Vec::new(),
            changes: Vec::new(),
            units: 0,
            first_far_sighted: 0,
            skip: None,
        };
        let mut ids = Interner::default();
        for (rule, key) in &keys {
            let id = ids.intern((key, (sharing == Sharing::None).then_some(rule)));
            actions.of_rule[rule.index()] = ActionId::new(id);
            if id == actions.examples.len() {
                actions.units += usize::from(matches!(key, Key::Unit(..)));
                actions.first_far_sighted += usize::from(!key.looks_ahead());
                actions.examples.push(*rule);
                actions.changes.push(grammar.rule(*rule).change);
            }
        }
        actions.skip = ids.find(&(&Key::Skip, None)).map(ActionId::new);
        actions
    }

    /// The action of `rule`.
    pub fn of(&self, rule: RuleId) -> ActionId {
        self.of_rule[rule.index()]
    }

    /// A rule that has `action`.
    pub fn example(&self, action: ActionId) -> RuleId {
        self.examples[action.index()]
    }

    /// What `action` does to the mode, apart from its callback.
    pub fn change(&self, action: ActionId) -> Option<ModeChange> {
        self.changes[action.index()]
    }

    /// The actions that only name a unit variant. They are numbered from 0.
    pub fn units(&self) -> impl ExactSizeIterator<Item = ActionId> + use<> {
        (0..self.units).map(ActionId::new)
    }

    /// The rest.
    pub fn others(&self) -> impl Iterator<Item = ActionId> + use<> {
        (self.units..self.examples.len()).map(ActionId::new)
    }

    /// The actions whose callback may look past the match come last, from this number on.
    pub fn first_far_sighted(&self) -> usize {
        self.first_far_sighted
    }

    /// The action that only drops the match.
    pub fn skip(&self) -> Option<ActionId> {
        self.skip
    }

    /// By mode, the action of its `eof` rule.
    pub fn ends(&self, grammar: &Grammar) -> impl Iterator<Item = Option<ActionId>> {
        grammar.modes().map(|mode| grammar.sole(&RuleKind::Eof, mode).map(|rule| self.of(rule)))
    }

    /// With indentation, the actions of its three [`Layout`]s.
    pub fn layout(&self, grammar: &Grammar) -> Option<[ActionId; 3]> {
        let rules = grammar.rules().filter(|(_, rule)| matches!(rule.kind, RuleKind::Layout(_)));
        rules.map(|(rule, _)| self.of(rule)).collect::<Vec<_>>().try_into().ok()
    }
}

fn key<'a>(grammar: &Grammar, id: RuleId, rule: &'a Rule) -> Key<'a> {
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
            Key::Skip
        }
        (Some(variant), None) if is_plain && is_unit && cannot_fail && !grammar.ends_line(rule) => {
            Key::Unit(variant, rule.change)
        }
        (variant, _) => {
            let sight = match rule.kind {
                RuleKind::Unmatched => Sight::Beyond,
                _ => rule.callback.as_ref().map_or(Sight::Match, |callback| callback.sight),
            };
            let callback = rule.callback.as_ref().map(|callback| callback.tokens.to_string());
            Key::Other { variant, callback, change: rule.change, nested, own, sight }
        }
    }
}
