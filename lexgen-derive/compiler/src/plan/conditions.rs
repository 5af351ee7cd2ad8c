//! Writes the conditions of rules in the formats of [`lexgen_tables::conditions`], and works out in
//! which states of a DFA each condition can still lead to a match.

use lexgen_tables::conditions::{self, ConditionBits, NO_GUARD};
use lexgen_tables::dfa::LiveConditions;

use crate::automata::{Dfa, StateId};
use crate::check::{AcceptList, Candidate};
use crate::grammar::choice::Choices;
use crate::grammar::condition::{PreviousClass, RuleCondition};

/// The conditions of one automaton, each with its bit, and the slices of a [`ConditionBits`].
#[derive(Clone, Debug)]
pub struct OwnedConditionBits {
    /// The conditions, from bit 1 on.
    conditions: Vec<RuleCondition>,
    by_previous: Vec<[u8; 8]>,
    guards: Vec<[u8; 2]>,
}

impl OwnedConditionBits {
    /// Gives a bit to each distinct condition among `candidates`.
    pub fn new<'a>(candidates: impl Iterator<Item = &'a Candidate>) -> Self {
        let conditions = Candidate::distinct_conditions(candidates);
        let allowing = |class| {
            let bits = conditions.iter().map(|it| it.allows(PreviousClass::new(class)));
            bits.rfold(0, |word, is_set| word << 1 | u64::from(is_set)) << 1 | 1
        };
        let classes = conditions.first().map_or(0, RuleCondition::class_count);
        let guard = |it: &RuleCondition| it.guard.map_or(NO_GUARD, |guard| guard.index() as u16);
        Self {
            by_previous: (0..classes).map(allowing).map(u64::to_le_bytes).collect(),
            guards: conditions.iter().map(guard).map(u16::to_le_bytes).collect(),
            conditions,
        }
    }

    /// The conditions of all the accept lists of `dfa`.
    pub fn of_dfa(dfa: &Dfa<AcceptList>) -> Self {
        Self::new(dfa.states().flat_map(|state| &dfa.label(state).0))
    }

    /// Whether each condition of `dfa` can have a bit. That is checked for the DFA of a plan, but the
    /// `lexgen` command builds others.
    #[cfg(feature = "inspect")]
    pub fn are_few_enough(dfa: &Dfa<AcceptList>) -> bool {
        let candidates = dfa.states().flat_map(|state| &dfa.label(state).0);
        Candidate::distinct_conditions(candidates).len() <= conditions::MAX_CONDITIONS
    }

    /// The number of conditions, not counting bit 0.
    pub fn count(&self) -> usize {
        self.conditions.len()
    }

    /// The bit of the condition of `candidate`, which is 0 if it has none.
    pub fn bit(&self, candidate: &Candidate) -> u8 {
        let is_it = |condition| candidate.enabled_by.as_ref() == Some(condition);
        self.conditions.iter().position(is_it).map_or(0, |index| index as u8 + 1)
    }

    /// For each state of `dfa`, the conditions that can still match. It is empty if there are none.
    pub fn live(&self, dfa: &Dfa<AcceptList>) -> Vec<LiveConditions> {
        if self.conditions.is_empty() {
            return Vec::new();
        }
        let mut sources = vec![Vec::new(); dfa.state_count()];
        let mut live = Vec::new();
        for state in dfa.states() {
            dfa.successors(state).into_iter().for_each(|next| sources[next.index()].push(state));
            let here = dfa.label(state).0.iter().fold(0, |bits, it| bits | 1 << self.bit(it));
            live.push(LiveConditions { here_or_later: here, later: 0 });
        }
        let mut changed: Vec<StateId> = dfa.states().collect();
        while let Some(state) = changed.pop() {
            let bits = live[state.index()].here_or_later;
            for &source in &sources[state.index()] {
                let own = &mut live[source.index()];
                changed.extend((bits & !own.here_or_later != 0).then_some(source));
                own.here_or_later |= bits;
                own.later |= bits;
            }
        }
        live
    }

    /// For each state of `dfa`, whether a lexer that gets there is sure to have a match. It gets there only
    /// if a condition that is live there holds, so it is enough that each of those has a match.
    #[cfg(feature = "inspect")]
    pub fn sure_matches(dfa: &Dfa<AcceptList>) -> Vec<bool> {
        let bits = Self::are_few_enough(dfa).then(|| Self::of_dfa(dfa));
        let live = bits.as_ref().map_or(Vec::new(), |bits| bits.live(dfa));
        let is_sure = |state: StateId| {
            let matching = dfa.label(state).0.iter().filter(|it| it.ignores_context());
            dfa.label(state).always_matches()
                || bits.as_ref().zip(live.get(state.index())).is_some_and(|(bits, live)| {
                    matching.fold(live.here_or_later, |left, it| left & !(1 << bits.bit(it))) == 0
                })
        };
        dfa.states().map(is_sure).collect()
    }

    /// The view that the runtime reads.
    pub fn view(&self) -> ConditionBits<'_> {
        ConditionBits { by_previous: &self.by_previous, guards: &self.guards }
    }
}

/// The slices of a [`conditions::Choices`].
pub(super) struct OwnedChoices {
    first: u16,
    count: u16,
    outcomes: Vec<[u8; 2]>,
    tests: Vec<[u8; 6]>,
}

impl OwnedChoices {
    /// The table of `choices`, unless there are none.
    pub fn new(choices: &Choices) -> Option<Self> {
        let columns = choices.outcomes();
        let row = |class| columns.iter().map(move |column| column[class]).chain([0]);
        Some(Self {
            first: choices.first() as u16,
            count: columns.len() as u16,
            outcomes: (0..columns.first()?.len()).flat_map(row).map(u16::to_le_bytes).collect(),
            tests: choices.tests().iter().map(|test| test.encode()).collect(),
        })
    }

    /// The view that the runtime reads.
    pub fn view(&self) -> conditions::Choices<'_> {
        let Self { first, count, ref outcomes, ref tests } = *self;
        conditions::Choices { first, count, outcomes, tests }
    }
}
