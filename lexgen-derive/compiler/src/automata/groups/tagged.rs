//! Laurikari's tagged DFA, with one symbol of lookahead.
//!
//! A state is the list of threads that a simulation of the NFA would have, and records which of
//! them agree on the value of each tag. Each distinct value has a register, and a transition lists
//! the writes to those registers. If only one thread is ever alive the automaton is one-pass: it
//! has one register for each tag and never copies one.

use super::moves::{Move, Moves};
use crate::automata::limits;
use crate::util::{FastSet, Interner};

/// How large a tagged DFA may grow before its construction is given up.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    states: usize,
    /// Moves followed, registers assigned and table cells filled.
    work: usize,
}

/// The budget where the NFA could be simulated instead.
pub(super) const SMALL: Budget = Budget { states: 1_000, work: 500_000 };
/// The budget where the only alternative is a compile error.
pub(super) const LARGE: Budget = Budget { states: limits::DFA_STATES, work: limits::GROUP_WORK };

/// A table cell numbers the distinct lists of register writes in 16 bits.
const MOST_WRITE_LISTS: usize = u16::MAX as usize;
/// The runtime numbers registers in a byte, and reserves one value for the current position.
const MOST_REGISTERS: usize = 255;

/// The source of a write to a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// The current position, which is before the symbol of the transition.
    Here,
    /// The contents of another register.
    Register(usize),
}

/// A transition of a tagged DFA.
#[derive(Clone, Debug, Default)]
pub struct Edge {
    /// The next state. State 0 means that no register will change any more, so a run can stop.
    pub target: usize,
    /// The registers to write with their new values, in the order in which to write them.
    pub writes: Vec<(usize, Value)>,
}

/// A tagged DFA. When a run ends, tag `n` is in register `n`.
#[derive(Clone, Debug)]
pub struct Tagged {
    /// The start state, for each kind of neighbor that can precede the text.
    pub starts: Vec<usize>,
    /// The transition of each state in each [column](super::SearchAutomaton).
    pub rows: Vec<Vec<Edge>>,
    /// The number of registers.
    pub registers: usize,
}

/// A state of a tagged DFA: its threads in order of preference, each with the register that holds
/// each of its tags.
type TaggedState = Vec<(usize, Vec<usize>)>;

/// The working state of the determinization.
struct TaggedBuilder<'a> {
    moves: &'a Moves,
    states: Interner<TaggedState>,
    /// For each tag, the registers that hold its distinct values.
    banks: Vec<Vec<usize>>,
    /// The temporary register for breaking a cycle of copies, once one has been needed.
    spare: Option<usize>,
    registers: usize,
    work: usize,
}

impl Tagged {
    /// Determinizes `moves`, which sets this many `tags`. Returns `None` if the result is past
    /// `budget` or does not fit the runtime's tables.
    pub(super) fn new(moves: &Moves, tags: usize, budget: Budget) -> Option<Self> {
        let mut builder = TaggedBuilder {
            moves,
            states: Interner::default(),
            banks: (0..tags).map(|tag| vec![tag]).collect(),
            spare: None,
            registers: tags,
            work: 0,
        };
        builder.states.intern(TaggedState::new());
        let start = |&thread: &usize| builder.states.intern(vec![(thread, (0..tags).collect())]);
        let starts: Vec<_> = moves.starts.iter().map(start).collect();
        let mut rows: Vec<Vec<Edge>> = Vec::new();
        while let Some(state) = builder.states.get(rows.len()).cloned() {
            rows.push(
                (0..moves.rows[0].len()).map(|column| builder.edge(&state, column)).collect(),
            );
            let TaggedBuilder { states, work, registers, .. } = &builder;
            if states.len() > budget.states || *work > budget.work || *registers > MOST_REGISTERS {
                return None;
            }
        }
        let writes = rows.iter().flatten().map(|edge| &edge.writes).filter(|it| !it.is_empty());
        let fits = writes.collect::<FastSet<_>>().len() < MOST_WRITE_LISTS;
        fits.then(|| Self { starts, rows, registers: builder.registers }.without_idle_states())
    }

    /// Merges into state 0 every state from which no write can be reached. The text is known to
    /// match, so a run has no reason to read on from such a state.
    fn without_idle_states(self) -> Self {
        let mut is_busy = vec![false; self.rows.len()];
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (state, row) in self.rows.iter().enumerate().rev() {
                if !is_busy[state]
                    && row.iter().any(|it| !it.writes.is_empty() || is_busy[it.target])
                {
                    (is_busy[state], has_changed) = (true, true);
                }
            }
        }
        let (mut ids, mut rows) = (vec![0; is_busy.len()], Vec::new());
        for (state, row) in
            self.rows.into_iter().enumerate().filter(|it| it.0 == 0 || is_busy[it.0])
        {
            ids[state] = rows.len();
            rows.push(row);
        }
        rows.iter_mut().flatten().for_each(|edge| edge.target = ids[edge.target]);
        Self { starts: self.starts.iter().map(|&start| ids[start]).collect(), rows, ..self }
    }
}

impl TaggedBuilder<'_> {
    /// Computes the transition of `state` in `column`, and interns its target.
    fn edge(&mut self, state: &TaggedState, column: usize) -> Edge {
        self.work += 1;
        if state.iter().all(|(thread, _)| self.moves.rows[*thread][column].is_empty()) {
            return Edge::default();
        }
        let mut next = TaggedState::new();
        // For each tag, its distinct values among the threads of the next state.
        let mut values = vec![Vec::new(); self.banks.len()];
        for (thread, registers) in state {
            for &Move { target, tags } in &self.moves.rows[*thread][column] {
                self.work += 1 + next.len() / 8;
                if next.iter().all(|(other, _)| *other != target) {
                    let own = registers.iter().zip(&mut values).enumerate();
                    let register = |(tag, (&old, values)): (usize, (&usize, &mut Vec<_>))| {
                        let value =
                            if tags >> tag & 1 == 1 { Value::Here } else { Value::Register(old) };
                        self.register(tag, value, values)
                    };
                    next.push((target, own.map(register).collect()));
                    self.work += registers.len();
                }
            }
        }
        let banks = self.banks.iter().zip(values);
        let writes = banks.flat_map(|(bank, values)| bank.iter().copied().zip(values));
        let writes: Vec<_> = writes.filter(|&(to, value)| value != Value::Register(to)).collect();
        let is_end = column >= self.moves.rows[0].len() - self.moves.starts.len();
        Edge {
            target: if is_end { 0 } else { self.states.intern(next) },
            writes: self.in_order(writes),
        }
    }

    /// Returns the register in which the next state keeps this `value` of `tag`, and adds the value
    /// to the tag's distinct `values` if it is new.
    fn register(&mut self, tag: usize, value: Value, values: &mut Vec<Value>) -> usize {
        let place = values.iter().position(|&other| other == value).unwrap_or_else(|| {
            values.push(value);
            values.len() - 1
        });
        if place == self.banks[tag].len() {
            self.banks[tag].push(self.registers);
            self.registers += 1;
        }
        self.banks[tag][place]
    }

    /// Orders writes that are meant to be simultaneous, so that none overwrites a register that a
    /// later one reads. A cycle is broken with the spare register.
    fn in_order(&mut self, mut left: Vec<(usize, Value)>) -> Vec<(usize, Value)> {
        let mut writes = Vec::new();
        while let Some(&(first, _)) = left.first() {
            let is_read = |register| left.iter().any(|it| it.1 == Value::Register(register));
            if let Some(free) = left.iter().position(|&(to, _)| !is_read(to)) {
                writes.push(left.remove(free));
                continue;
            }
            let spare = *self.spare.get_or_insert_with(|| {
                self.registers += 1;
                self.registers - 1
            });
            writes.push((spare, Value::Register(first)));
            for (_, value) in left.iter_mut().filter(|it| it.1 == Value::Register(first)) {
                *value = Value::Register(spare);
            }
        }
        writes
    }
}
