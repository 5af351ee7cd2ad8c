//! Deterministic automata: a dense table with a row per state and a column per class.

use crate::automata::{
    Alphabet, ClassId, EntryId, Neighbor, Neighbors, PatternId, StateId, Symbol,
};
use crate::util::sorted_set;

/// A pattern that matches the text which leads to a DFA state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Match {
    /// The pattern that matches.
    pub pattern: PatternId,
    /// The kinds of next symbol before which the assertions at the pattern's end hold.
    pub before: Neighbors,
}

/// All the patterns that match in a state, in the order of their ids.
pub type Matches = Vec<Match>;

/// The label of a DFA that stands for several patterns, no two of which match the same string.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Outcome {
    /// Which of the patterns matches, counted from 0.
    pub index: usize,
    /// The neighbors that may come next. It is empty if the state does not accept.
    pub before: Neighbors,
}

/// The start states of one entry, indexed by the [`Neighbor`] that precedes the first symbol.
pub(crate) type Starts = [StateId; Neighbor::ALL.len()];

/// A DFA with a label on each state. A state accepts if its label is not the default one.
#[derive(Clone, Debug)]
pub struct Dfa<Label = Matches> {
    pub(crate) alphabet: Alphabet,
    /// The transitions, row by row.
    pub(crate) table: Vec<StateId>,
    /// The label of each state.
    pub(crate) labels: Vec<Label>,
    /// The start states of each entry.
    pub(crate) starts: Vec<Starts>,
}

impl<Label> Dfa<Label> {
    /// Returns the classes of symbols, which are the columns of the table.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Returns the number of states, including the dead state.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// Returns every state, beginning with the dead state.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<Label> {
        (0..self.state_count()).map(StateId::new)
    }

    /// Returns every entry, in order.
    pub fn entries(&self) -> impl Iterator<Item = EntryId> + use<Label> {
        (0..self.starts.len()).map(EntryId::new)
    }

    /// Returns the state in which `entry` starts when the preceding symbol is of the kind `after`.
    pub fn start(&self, entry: EntryId, after: Neighbor) -> StateId {
        self.starts[entry.index()][after as usize]
    }

    /// Returns the distinct start states of `entry`. There are several only if it begins with an
    /// assertion.
    pub fn starts(&self, entry: EntryId) -> Vec<StateId> {
        sorted_set(self.starts[entry.index()])
    }

    /// Returns the label of `state`.
    pub fn label(&self, state: StateId) -> &Label {
        &self.labels[state.index()]
    }

    /// Returns the transitions of `state`, indexed by class.
    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.alphabet.class_count();
        &self.table[state.index() * width..][..width]
    }

    /// Returns the state that `state` goes to on a symbol of `class`.
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.table[state.index() * self.alphabet.class_count() + class.index()]
    }

    /// Returns the state that `state` goes to on reading all of `symbols`.
    pub fn run(&self, state: StateId, symbols: impl IntoIterator<Item = Symbol>) -> StateId {
        let step = |state, symbol| self.next(state, self.alphabet.class_of(symbol));
        symbols.into_iter().fold(state, step)
    }

    /// Returns the distinct live states that `state` has a transition to.
    pub fn successors(&self, state: StateId) -> Vec<StateId> {
        let mut targets = Vec::new();
        let mut last = 0;
        for target in self.row(state) {
            if target.index() != 0 && target.index() != last {
                last = target.index();
                targets.push(*target);
            }
        }
        sorted_set(targets)
    }

    /// Returns the live states that can be reached from `roots`, including the roots, in
    /// breadth-first order.
    pub fn reachable(&self, roots: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        self.reachable_within(roots, |_| true)
    }

    /// Like [`Self::reachable`], but enters only the states that pass `is_within`.
    pub fn reachable_within(
        &self,
        roots: impl IntoIterator<Item = StateId>,
        is_within: impl Fn(StateId) -> bool,
    ) -> Vec<StateId> {
        let mut seen = vec![false; self.state_count()];
        seen[StateId::DEAD.index()] = true;
        let mut order = Vec::new();
        let mut visit = |state: StateId, order: &mut Vec<StateId>| {
            if !seen[state.index()] {
                seen[state.index()] = true;
                order.extend(is_within(state).then_some(state));
            }
        };
        roots.into_iter().for_each(|root| visit(root, &mut order));
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            self.row(state).iter().for_each(|&target| visit(target, &mut order));
            done += 1;
        }
        order
    }

    /// Maps the label of each state through `label`.
    pub fn relabel<New>(self, label: impl FnMut(&Label) -> New) -> Dfa<New> {
        let labels: Vec<_> = self.labels.iter().map(label).collect();
        Dfa { alphabet: self.alphabet, table: self.table, labels, starts: self.starts }
    }
}

impl<Label: Clone> Dfa<Label> {
    /// Renumbers the live states from 1 in the given `order`. Transitions to a state that is not
    /// listed go to the dead state.
    pub fn reorder(&self, order: &[StateId]) -> Self {
        let mut ids = vec![StateId::DEAD; self.state_count()];
        for (position, state) in order.iter().enumerate() {
            ids[state.index()] = StateId::new(position + 1);
        }
        self.quotient(order, &ids)
    }

    /// Returns the DFA of the dead state and the states in `kept`, with every transition and start
    /// state mapped through `ids`.
    pub(crate) fn quotient(&self, kept: &[StateId], ids: &[StateId]) -> Self {
        let rename = |state: &StateId| ids[state.index()];
        let mut table = Vec::with_capacity((kept.len() + 1) * self.alphabet.class_count());
        let mut labels = Vec::with_capacity(kept.len() + 1);
        for &state in [StateId::DEAD].iter().chain(kept) {
            table.extend(self.row(state).iter().map(rename));
            labels.push(self.label(state).clone());
        }
        let starts: Vec<_> =
            self.starts.iter().map(|starts| starts.each_ref().map(rename)).collect();
        Self { alphabet: self.alphabet.clone(), table, labels, starts }
    }
}

impl<Label: Default + PartialEq> Dfa<Label> {
    /// Returns whether `state` accepts.
    pub fn accepts(&self, state: StateId) -> bool {
        *self.label(state) != Label::default()
    }

    /// Returns whether no accepted string is a proper prefix of another.
    pub fn is_prefix_free(&self) -> bool {
        let accepting = self.states().filter(|&state| self.accepts(state));
        let beyond = self.reachable(accepting.flat_map(|state| self.successors(state)));
        !beyond.into_iter().any(|state| self.accepts(state))
    }
}
