//! Deterministic automata: a dense table with a row per state and a column per class.

use crate::automata::{
    Alphabet, ClassId, EntryId, Neighbor, Neighbors, PatternId, StateId, Symbol,
};
use crate::util::sorted_set;

/// A pattern that has matched on reaching a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Match {
    /// The pattern.
    pub pattern: PatternId,
    /// What may come next for its assertions to hold.
    pub before: Neighbors,
}

/// Every match of a state, in the order of the patterns.
pub type Matches = Vec<Match>;

/// The label of a DFA that stands for several patterns, no two of which match the same string.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Outcome {
    /// Which of the patterns matches, counted from 0.
    pub index: usize,
    /// The neighbors that may come next. It is empty if the state does not accept.
    pub before: Neighbors,
}

/// The state that an entry starts in, by the [`Neighbor`] that precedes the first symbol.
pub(crate) type Starts = [StateId; Neighbor::ALL.len()];

/// A DFA with a label on each state. A state accepts if its label is not the default one.
#[derive(Clone, Debug)]
pub struct Dfa<Label = Matches> {
    pub(crate) alphabet: Alphabet,
    pub(crate) table: Vec<StateId>,
    pub(crate) labels: Vec<Label>,
    pub(crate) starts: Vec<Starts>,
}

impl<Label> Dfa<Label> {
    /// The classes of symbols.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states, the dead one included.
    pub fn state_count(&self) -> usize {
        self.labels.len()
    }

    /// Every state, the dead one first.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<Label> {
        (0..self.state_count()).map(StateId::new)
    }

    /// Every entry.
    pub fn entries(&self) -> impl Iterator<Item = EntryId> + use<Label> {
        (0..self.starts.len()).map(EntryId::new)
    }

    /// The state in which `entry` starts when it comes `after` such a symbol.
    pub fn start(&self, entry: EntryId, after: Neighbor) -> StateId {
        self.starts[entry.index()][after as usize]
    }

    /// The distinct states in which `entry` can start.
    pub fn starts(&self, entry: EntryId) -> Vec<StateId> {
        sorted_set(self.starts[entry.index()].to_vec())
    }

    /// The label of `state`.
    pub fn label(&self, state: StateId) -> &Label {
        &self.labels[state.index()]
    }

    /// The targets of `state`, by class.
    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.alphabet.class_count();
        &self.table[state.index() * width..][..width]
    }

    /// The state after reading a symbol of `class`.
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.table[state.index() * self.alphabet.class_count() + class.index()]
    }

    /// The state after reading `symbols`.
    pub fn run(&self, state: StateId, symbols: impl IntoIterator<Item = Symbol>) -> StateId {
        let step = |state, symbol| self.next(state, self.alphabet.class_of(symbol));
        symbols.into_iter().fold(state, step)
    }

    /// The distinct targets of `state`, without the dead state.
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

    /// The states that can be reached from `roots`, these included, nearest first.
    pub fn reachable(&self, roots: impl IntoIterator<Item = StateId>) -> Vec<StateId> {
        let mut seen = vec![false; self.state_count()];
        seen[StateId::DEAD.index()] = true;
        let mut order = Vec::new();
        let mut visit = |state: StateId, order: &mut Vec<StateId>| {
            if !seen[state.index()] {
                seen[state.index()] = true;
                order.push(state);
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

    /// The same automaton with other labels.
    pub fn relabel<New>(self, label: impl FnMut(&Label) -> New) -> Dfa<New> {
        let labels = self.labels.iter().map(label).collect::<Vec<_>>();
        Dfa { alphabet: self.alphabet, table: self.table, labels, starts: self.starts }
    }
}

impl<Label: Clone> Dfa<Label> {
    /// The same automaton with its live states numbered in `order`. Those left out become dead.
    pub fn reorder(&self, order: &[StateId]) -> Self {
        let mut ids = vec![StateId::DEAD; self.state_count()];
        for (position, state) in order.iter().enumerate() {
            ids[state.index()] = StateId::new(position + 1);
        }
        self.quotient(order, &ids)
    }

    /// Keeps the dead state and the rows of `kept`, and renames every target through `ids`.
    pub(crate) fn quotient(&self, kept: &[StateId], ids: &[StateId]) -> Self {
        let rename = |state: &StateId| ids[state.index()];
        let mut table = Vec::with_capacity((kept.len() + 1) * self.alphabet.class_count());
        let mut labels = Vec::with_capacity(kept.len() + 1);
        for &state in [StateId::DEAD].iter().chain(kept) {
            table.extend(self.row(state).iter().map(rename));
            labels.push(self.label(state).clone());
        }
        let starts =
            self.starts.iter().map(|starts| starts.each_ref().map(rename)).collect::<Vec<_>>();
        Self { alphabet: self.alphabet.clone(), table, labels, starts }
    }
}

impl<Label: Default + PartialEq> Dfa<Label> {
    /// Whether `state` accepts.
    pub fn accepts(&self, state: StateId) -> bool {
        *self.label(state) != Label::default()
    }

    /// Whether no accepted string is the start of another.
    pub fn is_prefix_free(&self) -> bool {
        let accepting = self.states().filter(|&state| self.accepts(state));
        let beyond = self.reachable(accepting.flat_map(|state| self.successors(state)));
        !beyond.into_iter().any(|state| self.accepts(state))
    }
}
