//! Completes a string that was cut short, so that an error can say which token had been begun.
//!
//! The *completion* of a DFA state is the shortest string that leads from it to a match; among
//! equally short ones it is the lexicographically least. That depends only on the language, so all
//! back ends agree on it. One breadth-first search backwards from the accepting states finds every
//! completion.

use std::collections::VecDeque;

use crate::automata::{ClassId, Dfa, StateId, Symbol};

/// The completion of every state of a DFA.
pub struct Completions(Vec<Option<Completion>>);

#[derive(Clone, Copy)]
struct Completion {
    length: usize,
    /// The class of its first symbol, unless it is empty.
    first: Option<ClassId>,
    /// The state in which it ends.
    end: StateId,
}

impl Completions {
    /// Finds the completions to the states of `dfa` that pass `is_match`.
    pub fn new<Label>(dfa: &Dfa<Label>, is_match: impl Fn(StateId) -> bool) -> Self {
        let mut sources = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states() {
            dfa.successors(state).into_iter().for_each(|next| sources[next.index()].push(state));
        }
        let mut queue: VecDeque<_> = dfa.states().filter(|&state| is_match(state)).collect();
        let mut found: Vec<Option<Completion>> = vec![None; dfa.state_count()];
        for &end in &queue {
            found[end.index()] = Some(Completion { length: 0, first: None, end });
        }
        while let Some(state) = queue.pop_front() {
            let length = found[state.index()].expect("a state is queued once it is found").length;
            for &source in &sources[state.index()] {
                if found[source.index()].is_none() {
                    // The first such edge has the least symbol, since classes are numbered by their
                    // least symbols. The search is breadth-first, so every state at the distance
                    // `length` is known.
                    let mut edges = dfa.row(source).iter().enumerate();
                    found[source.index()] = edges.find_map(|(class, next)| {
                        let Completion { end, .. } =
                            found[next.index()].filter(|it| it.length == length)?;
                        Some(Completion {
                            length: length + 1,
                            first: Some(ClassId::new(class)),
                            end,
                        })
                    });
                    queue.push_back(source);
                }
            }
        }
        Self(found)
    }

    /// Returns the state in which the completion of `state` ends, if it has one.
    pub fn end(&self, state: StateId) -> Option<StateId> {
        self.0[state.index()].map(|completion| completion.end)
    }

    /// Returns the classes of the symbols in the completion of `state`.
    pub fn classes<Label>(&self, dfa: &Dfa<Label>, mut state: StateId) -> Vec<ClassId> {
        let mut classes = Vec::new();
        while let Some(Completion { first: Some(class), .. }) = self.0[state.index()] {
            classes.push(class);
            state = dfa.next(state, class);
        }
        classes
    }
}

/// Returns whether the completion of `state` is the one symbol `symbol`.
pub fn is_symbol<Label>(dfa: &Dfa<Label>, state: StateId, symbol: Symbol) -> bool
where
    Label: Default + PartialEq,
{
    let mut intervals = dfa.alphabet().intervals();
    !dfa.accepts(state)
        && intervals
            .find(|&(_, _, class)| dfa.accepts(dfa.next(state, class)))
            .is_some_and(|(first, ..)| first == symbol)
}
