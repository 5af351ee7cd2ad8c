//! The conditions that switch rules on and off: `after`, `not_after` and `when`.
//!
//! A lexer does not remember its previous token, only that token's *class*. Two variants are in the
//! same class if no rule's `after` or `not_after` tells them apart. The fewer classes there are, the
//! sooner re-lexing after an edit arrives in a state that it has seen before.

use std::rc::Rc;

use crate::grammar::{Callback, Rule, RuleId, VariantId};
use crate::util::Interner;

crate::id! {
    /// A class of previous tokens. Class 0 has the start of the input, the errors, and the variants
    /// that no rule names.
    PreviousClass
}

crate::id! {
    /// A distinct `when` expression, as an index into [`Conditions::guards`].
    GuardId
}

/// The arguments `after`, `not_after` and `when` of one rule, as they are written.
#[derive(Clone, Default)]
pub struct ConditionArguments {
    /// The variants of which the previous token has to be one, if the rule has `after`.
    pub after: Option<Vec<VariantId>>,
    /// The variants of which the previous token must be none.
    pub not_after: Vec<VariantId>,
    /// The guard, which has to return `true` for the extras.
    pub when: Option<Callback>,
    /// The arguments as text, for the `lexgen` command to show.
    pub spelling: Vec<String>,
}

/// When a rule applies. A rule that always applies has no condition.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RuleCondition {
    /// For each [`PreviousClass`], whether the rule applies after it.
    allowed: Rc<[bool]>,
    /// The guard that has to hold too.
    pub guard: Option<GuardId>,
}

/// The conditions of all the rules of a grammar.
#[derive(Default)]
pub struct Conditions {
    /// The class of each variant.
    classes: Vec<PreviousClass>,
    /// A variant of each class after class 0.
    examples: Vec<VariantId>,
    /// The distinct guards. Rules whose `when` is written alike share one.
    pub guards: Vec<Callback>,
    of_rule: Vec<Option<RuleCondition>>,
}

impl ConditionArguments {
    /// Returns whether the previous token may be of the variant `previous`. `None` stands for the
    /// start of the input and for an error.
    fn allow(&self, previous: Option<VariantId>) -> bool {
        let is_among = |set: &[VariantId]| previous.is_some_and(|it| set.contains(&it));
        self.after.as_deref().is_none_or(is_among) && !is_among(&self.not_after)
    }

    /// Returns whether the rule has any of the arguments.
    fn are_given(&self) -> bool {
        !self.spelling.is_empty()
    }
}

impl RuleCondition {
    /// Returns whether the rule applies after a token of `class`, if its guard holds.
    pub fn allows(&self, class: PreviousClass) -> bool {
        self.allowed[class.index()]
    }

    /// Returns the number of classes in the grammar.
    pub fn class_count(&self) -> usize {
        self.allowed.len()
    }
}

impl Conditions {
    /// Works out the conditions of `rules`, in an enum with this many `variants`.
    pub(crate) fn new(rules: &[Rule], variants: usize) -> Self {
        let given: Vec<_> =
            rules.iter().map(|rule| &rule.condition).filter(|it| it.are_given()).collect();
        let verdicts = |previous| given.iter().map(|it| it.allow(previous)).collect::<Vec<_>>();
        let mut conditions = Self::default();
        let mut classes = Interner::default();
        classes.intern(verdicts(None));
        for variant in (0..variants).map(VariantId::new) {
            let class = classes.intern(verdicts(Some(variant)));
            conditions.classes.push(PreviousClass::new(class));
            conditions.examples.extend((class > conditions.examples.len()).then_some(variant));
        }
        let mut guards = Interner::default();
        for arguments in rules.iter().map(|rule| &rule.condition) {
            let guard = arguments.when.as_ref().map(|guard| {
                let id = guards.intern(guard.tokens.to_string());
                conditions.guards.extend((id == conditions.guards.len()).then(|| guard.clone()));
                GuardId::new(id)
            });
            let condition = arguments.are_given().then(|| {
                let allowed = conditions.all_classes().map(|it| conditions.example(it));
                RuleCondition { allowed: allowed.map(|it| arguments.allow(it)).collect(), guard }
            });
            conditions.of_rule.push(condition);
        }
        conditions
    }

    /// Returns the condition of `rule`, if it has one.
    pub fn of(&self, rule: RuleId) -> Option<&RuleCondition> {
        self.of_rule[rule.index()].as_ref()
    }

    /// Returns whether `rule` applies after a token of `class`, if any guard that it has holds.
    pub fn allows(&self, rule: RuleId, class: PreviousClass) -> bool {
        self.of(rule).is_none_or(|condition| condition.allows(class))
    }

    /// Returns a class after which both `rules` apply. Any two guards might hold together.
    pub fn shared_class(&self, rules: [RuleId; 2]) -> Option<PreviousClass> {
        self.all_classes().find(|&class| rules.iter().all(|&rule| self.allows(rule, class)))
    }

    /// Returns every class. A grammar that never asks for the previous token has one.
    pub fn all_classes(&self) -> impl ExactSizeIterator<Item = PreviousClass> + use<> {
        (0..self.examples.len() + 1).map(PreviousClass::new)
    }

    /// Returns whether the lexer has to remember its previous token.
    pub fn use_previous(&self) -> bool {
        !self.examples.is_empty()
    }

    /// Returns the class of `variant`.
    pub fn class_of(&self, variant: VariantId) -> PreviousClass {
        self.classes[variant.index()]
    }

    /// Returns a variant of `class`, or `None` for class 0.
    pub fn example(&self, class: PreviousClass) -> Option<VariantId> {
        Some(self.examples[class.index().checked_sub(1)?])
    }
}
