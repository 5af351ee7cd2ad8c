//! Actions that stand for a choice among other actions, which the conditions of their rules decide.
//!
//! Often one text is matched by a rule with a condition and also by one without, as a contextual
//! keyword is by the rule for names. Then the extent of the token does not depend on the condition,
//! only its action does. The automaton reports a *choice* as if it were an ordinary action, so every
//! fast path can find such a token, and one table lookup afterwards gives the real action.
//!
//! The format is that of [`lexgen_tables::conditions::Choices`].

use lexgen_tables::action::NO_ACTION;
use lexgen_tables::conditions::{FIRST_GUARD_TEST, GuardTest};

use crate::grammar::condition::{PreviousClass, RuleCondition};
use crate::util::Interner;

crate::id! {
    /// What the lexer does on a match, as an index into [`Actions`](super::action::Actions). The
    /// numbers of the [`Choices`] follow those of the rules' own actions.
    ActionId
}

/// An action that applies if the condition holds, or always if there is none.
pub type Alternative = (Option<RuleCondition>, ActionId);

/// The choices of one grammar.
#[derive(Clone)]
pub struct Choices {
    /// The number of the first choice.
    first: usize,
    /// The number of classes of previous tokens.
    classes: usize,
    /// For each choice and each class, what it gives: an action, a guard test or [`NO_ACTION`].
    outcomes: Interner<Vec<u16>>,
    /// For each choice, the alternatives from which it was first made.
    alternatives: Vec<Vec<Alternative>>,
    /// The guard tests, numbered from [`FIRST_GUARD_TEST`].
    tests: Interner<GuardTest>,
}

impl Choices {
    /// Returns an empty set of choices, whose numbers start at `first`.
    pub(super) fn new(first: usize, classes: usize) -> Self {
        let (outcomes, tests) = Default::default();
        Self { first, classes, outcomes, alternatives: Vec::new(), tests }
    }

    /// Returns whether one of the `alternatives` applies whatever the previous token and the guards are.
    pub(crate) fn are_exhaustive(&self, alternatives: &[Alternative]) -> bool {
        let is_sure = |(condition, _): &Alternative, class| {
            condition.as_ref().is_none_or(|it| it.guard.is_none() && it.allows(class))
        };
        let mut classes = (0..self.classes).map(PreviousClass::new);
        classes.all(|class| alternatives.iter().any(|it| is_sure(it, class)))
    }

    /// Returns the action that does what the first of the `alternatives` that applies does. It is a
    /// choice unless they all come to the same.
    pub(crate) fn add(&mut self, alternatives: Vec<Alternative>) -> ActionId {
        let classes = (0..self.classes).map(PreviousClass::new);
        let outcomes: Vec<_> = classes.map(|class| self.outcome(&alternatives, class)).collect();
        if outcomes.iter().all(|&it| it == outcomes[0] && it < FIRST_GUARD_TEST) {
            return ActionId::new(outcomes[0].into());
        }
        let number = self.outcomes.intern(outcomes);
        self.alternatives.extend((number == self.alternatives.len()).then_some(alternatives));
        ActionId::new(self.first + number)
    }

    /// Returns what `alternatives` give after a token of `class`, as a chain of guard tests.
    fn outcome(&mut self, alternatives: &[Alternative], class: PreviousClass) -> u16 {
        alternatives.iter().rfold(NO_ACTION, |otherwise, (condition, action)| {
            let then = action.index() as u16;
            match condition {
                Some(condition) if !condition.allows(class) => otherwise,
                Some(RuleCondition { guard: Some(guard), .. }) if then != otherwise => {
                    let test = GuardTest { guard: guard.index() as u16, then, otherwise };
                    FIRST_GUARD_TEST.wrapping_add(self.tests.intern(test) as u16)
                }
                _ => then,
            }
        })
    }

    /// Returns whether every choice and every guard test has a number that the runtime can tell apart.
    pub(crate) fn fit_their_numbers(&self) -> bool {
        self.first + self.outcomes.len() < FIRST_GUARD_TEST.into()
            && self.tests.len() < usize::from(NO_ACTION - FIRST_GUARD_TEST)
    }

    /// Returns the alternatives of `action`, the strongest first, if it is a choice.
    pub fn alternatives(&self, action: ActionId) -> Option<&[Alternative]> {
        Some(&self.alternatives[action.index().checked_sub(self.first)?])
    }

    /// Returns whether some choice can give `action`.
    pub fn can_give(&self, action: ActionId) -> bool {
        self.alternatives.iter().flatten().any(|&(_, other)| other == action)
    }

    /// Returns the number of the first choice.
    pub fn first(&self) -> usize {
        self.first
    }

    /// Returns, for each choice, what it gives after each class of previous tokens.
    pub fn outcomes(&self) -> &[Vec<u16>] {
        &self.outcomes
    }

    /// Returns the guard tests.
    pub fn tests(&self) -> &[GuardTest] {
        &self.tests
    }
}
