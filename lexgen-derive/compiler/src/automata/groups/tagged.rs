//! Laurikari's tagged DFA, with one symbol of lookahead.
//!
//! A state is the list of threads that a simulation would have, and says which of them have the same
//! value for a tag. Each distinct value has a register, and an edge says what to put in those. Where
//! only one thread is ever alive, that is a one-pass automaton: it has a register for each tag, and
//! copies none.

use std::collections::HashSet;

use super::moves::{Move, Moves};
use crate::automata::limits;
use crate::util::Interner;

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
/// A byte numbers the registers, and has one value left for the position.
const MOST_REGISTERS: usize = 255;

/// Where the value for a register comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// The position before the symbol.
    Here,
    /// Another register.
    Register(usize),
}

/// An edge.
#[derive(Clone, Debug, Default)]
pub struct Edge {
    /// The next state. In state 0 no register changes any more, so a run stops there.
    pub target: usize,
    /// Registers and their new values, to be set in this order.
    pub writes: Vec<(usize, Value)>,
}

/// The automaton. In the end, tag `n` is in register `n`.
#[derive(Clone, Debug)]
pub struct Tagged {
    /// The first state, by the neighbor before the text.
    pub starts: Vec<usize>,
    /// By state and [column](super::Machine).
    pub rows: Vec<Vec<Edge>>,
    /// The number of registers.
    pub registers: usize,
}

/// The threads in order of preference, each with the register that holds each tag.
type State = Vec<(usize, Vec<usize>)>;

struct Builder<'a> {
    moves: &'a Moves,
    states: Interner<State>,
    /// By tag, the registers for its distinct values.
    banks: Vec<Vec<usize>>,
    /// The one that holds a value while others change places.
    spare: Option<usize>,
    registers: usize,
    work: usize,
}

impl Tagged {
    /// Returns `None` if it would be large.
    pub(super) fn new(moves: &Moves, tags: usize, budget: Budget) -> Option<Self> {
        let mut builder = Builder {
            moves,
            states: Interner::default(),
            banks: (0..tags).map(|tag| vec![tag]).collect::<Vec<_>>(),
            spare: None,
            registers: tags,
            work: 0,
        };
        builder.states.intern(State::new());
        let start =
            |&thread: &usize| builder.states.intern(vec![(thread, (0..tags).collect::<Vec<_>>())]);
        let starts = moves.starts.iter().map(start).collect::<Vec<_>>();
        let mut rows = Vec::new();
        while let Some(state) = builder.states.get(rows.len()).cloned() {
            rows.push(
                (0..moves.rows[0].len())
                    .map(|column| builder.edge(&state, column))
                    .collect::<Vec<_>>(),
            );
            let Builder { states, work, registers, .. } = &builder;
            if states.len() > budget.states || *work > budget.work || *registers > MOST_REGISTERS {
                return None;
            }
        }
        let writes = rows.iter().flatten().map(|edge| &edge.writes).filter(|it| !it.is_empty());
        let fits = writes.collect::<HashSet<_>>().len() < MOST_WRITE_LISTS;
        fits.then(|| Self { starts, rows, registers: builder.registers }.without_idle_states())
    }

    /// The text is known to match, so a state that leads to no write may as well be state 0.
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
        Self {
            starts: self.starts.iter().map(|&start| ids[start]).collect::<Vec<_>>(),
            rows,
            ..self
        }
    }
}

impl Builder<'_> {
    fn edge(&mut self, state: &State, column: usize) -> Edge {
        self.work += 1;
        if state.iter().all(|(thread, _)| self.moves.rows[*thread][column].is_empty()) {
            return Edge::default();
        }
        let mut next = State::new();
        // By tag, its distinct values in the order of the threads.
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
                    next.push((target, own.map(register).collect::<Vec<_>>()));
                    self.work += registers.len();
                }
            }
        }
        let banks = self.banks.iter().zip(values);
        let writes = banks.flat_map(|(bank, values)| bank.iter().copied().zip(values));
        let writes = writes.filter(|&(to, value)| value != Value::Register(to)).collect::<Vec<_>>();
        let is_end = column >= self.moves.rows[0].len() - self.moves.starts.len();
        Edge {
            target: if is_end { 0 } else { self.states.intern(next) },
            writes: self.in_order(writes),
        }
    }

    /// The register for this `value` of `tag`, which joins its distinct `values`.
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

    /// Writes that are meant to happen at once, so that none spoils what a later one reads.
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
