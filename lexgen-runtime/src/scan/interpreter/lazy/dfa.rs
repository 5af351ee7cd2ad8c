//! A DFA whose states are built when a move first leads to them.
//!
//! As in the compiler's subset construction, a state is identified by its *kernel*, the NFA nodes
//! that the last symbol led to, and by the kind of neighbor that this symbol is. A state's *accept
//! list* has a word for each pattern that matches in it: the number of the pattern, and in the low
//! byte a bit for each neighbor that may come next.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::mem;

use lexgen_tables::accept::{ANY_NEIGHBOR, Candidate};
use lexgen_tables::classes::{Classes, EDGE, NEIGHBORS};
use lexgen_tables::conditions::Enabled;
use lexgen_tables::dfa::{DEAD, State};
use lexgen_tables::nfa::{Edges, NfaTables};

use super::cache::{Cache, Older, UNKNOWN};
use super::closure::Closure;
use crate::scan::interpreter::automaton::{Automaton, ExpectedToken, Undecided};
use crate::scan::interpreter::{context, memo};
use crate::text::bytes::input::Input;
use crate::text::bytes::steps;

/// The states that have been built, and the working space to build more.
pub struct StateBuilder {
    cache: Cache,
    closure: Closure,
    /// The kernel of the state that is being built.
    kernel: Vec<u32>,
    /// The accept list of the state that is being built.
    accept_list: Vec<u32>,
    /// Lookahead has states of its own, so that it cannot push the token's state out of the cache.
    lookahead: Option<Box<StateBuilder>>,
}

/// The lazy DFA of the `enabled` rules of `nfa`. The other rules are left out of its start states, and
/// so are in none of its states.
pub struct LazyDfa<'a> {
    pub nfa: &'a NfaTables<'a>,
    pub enabled: Enabled,
    pub states: &'a mut StateBuilder,
}

impl StateBuilder {
    #[inline]
    pub fn new(nfa: &NfaTables) -> Self {
        Self {
            cache: Cache::new(nfa.classes.count()),
            closure: Closure::new(nfa),
            kernel: Vec::new(),
            accept_list: Vec::new(),
            lookahead: None,
        }
    }

    /// The state for [`Self::kernel`] after the neighbor `before`, which is added if it is new.
    #[inline]
    fn intern(&mut self, nfa: &NfaTables, before: u8) -> (State, Older) {
        if self.kernel.is_empty() {
            return (DEAD, Older::Kept);
        } else if let Some(state) = self.cache.find(&self.kernel, before) {
            return (state, Older::Kept);
        }
        self.compute_accept_list(nfa, before);
        self.cache.add(&self.kernel, before, &self.accept_list)
    }

    /// Sets [`Self::accept_list`] to that of [`Self::kernel`] after the neighbor `before`.
    #[inline]
    fn compute_accept_list(&mut self, nfa: &NfaTables, before: u8) {
        self.accept_list.clear();
        for next in 0..NEIGHBORS as u8 {
            self.closure.compute(nfa, self.kernel.iter().copied(), before, next);
            let holds_for_all = next == EDGE && !self.closure.met_assertion;
            let neighbors = u32::from(if holds_for_all { ANY_NEIGHBOR } else { 1 << next });
            self.accept_list.extend(self.closure.matched.iter().map(|it| it << 8 | neighbors));
            if holds_for_all {
                break;
            }
        }
        // Merge the words of each pattern. Sorting also puts the highest priority first.
        self.accept_list.sort_unstable();
        self.accept_list.dedup_by(|word, kept| {
            let is_same = *word >> 8 == *kept >> 8;
            *kept |= if is_same { *word } else { 0 };
            is_same
        });
    }

    /// Computes the closure of `state` before a symbol of `class`.
    #[inline]
    fn close(&mut self, nfa: &NfaTables, state: State, class: u16) {
        let kernel = self.cache.kernel(state).iter().copied();
        let next = nfa.classes.neighbors[usize::from(class)];
        self.closure.compute(nfa, kernel, self.cache.neighbor(state), next);
    }

    #[cold]
    #[inline]
    fn build_move(&mut self, nfa: &NfaTables, state: State, class: u16) -> State {
        self.close(nfa, state, class);
        self.closure.step(nfa, class, &mut self.kernel);
        let (target, older) = self.intern(nfa, nfa.classes.neighbors[usize::from(class)]);
        if older == Older::Kept {
            self.cache.set_next(state, class, target);
        }
        target
    }

    #[cold]
    #[inline]
    fn build_start(
        &mut self,
        nfa: &NfaTables,
        entry: u16,
        enabled: Enabled,
        neighbor: u8,
        slot: usize,
    ) -> State {
        let Edges::Split { start, end } = nfa.node(entry.into()).edges else {
            unreachable!("an entry splits into its patterns")
        };
        let is_enabled = |&node: &u32| {
            let pattern = nfa.patterns.get(nfa.node(node).pattern as usize);
            enabled.contains(pattern.enabled_by) && nfa.is_live(node, neighbor)
        };
        let patterns = nfa.targets[start as usize..end as usize].iter();
        self.kernel.clear();
        self.kernel.extend(patterns.map(|&node| u32::from_le_bytes(node)).filter(is_enabled));
        let (state, _) = self.intern(nfa, neighbor);
        self.cache.set_start(slot, enabled, state);
        state
    }
}

impl LazyDfa<'_> {
    /// The action of `state` or the lack of one, unless that depends on the text that follows.
    #[inline(always)]
    fn unconditional_action(&self, state: State) -> Option<Option<u16>> {
        let Some(&word) = self.states.cache.accept_list(state).first() else { return Some(None) };
        let first = candidate(self.nfa, word);
        (!first.has_assertion() && first.lookahead_count == 0).then_some(Some(first.action))
    }
}

/// The candidate for a `word` of an accept list.
#[inline(always)]
fn candidate(nfa: &NfaTables, word: u32) -> Candidate {
    Candidate { next_neighbors: word as u8, ..nfa.patterns.get((word >> 8) as usize) }
}

/// The threads of this automaton are the nodes of the NFA.
impl Automaton for LazyDfa<'_> {
    #[inline(always)]
    fn classes(&self) -> &Classes<'_> {
        &self.nfa.classes
    }

    #[inline(always)]
    fn start_after(&mut self, entry: u16, neighbor: u8) -> State {
        let slot = usize::from(entry) * NEIGHBORS + usize::from(neighbor);
        let known = self.states.cache.start(slot, self.enabled);
        known.unwrap_or_else(|| {
            self.states.build_start(self.nfa, entry, self.enabled, neighbor, slot)
        })
    }

    #[inline(always)]
    fn next_state(&mut self, state: State, class: u16) -> State {
        steps::count();
        if state == DEAD {
            return DEAD;
        }
        match self.states.cache.next(state, class) {
            UNKNOWN => self.states.build_move(self.nfa, state, class),
            target => target,
        }
    }

    #[inline(always)]
    fn skip_self_loop(&self, state: State, bytes: &[u8], at: usize) -> usize {
        let class = |byte: u8| self.nfa.classes.bytes.get(usize::from(byte)).copied();
        let stays = |byte: &&u8| {
            steps::count();
            class(**byte).is_some_and(|class| self.states.cache.next(state, class.into()) == state)
        };
        match self.unconditional_action(state) {
            Some(_) => at + bytes[at..].iter().take_while(stays).count(),
            None => at,
        }
    }

    /// This builds no state, so that it cannot push `state` out of the cache.
    #[inline]
    fn can_go_on(&mut self, state: State) -> bool {
        let mut classes = 0..self.nfa.classes.count() as u16;
        state != DEAD
            && classes.any(|class| match self.states.cache.next(state, class) {
                UNKNOWN => {
                    self.states.close(self.nfa, state, class);
                    self.states.closure.targets(self.nfa, class).next().is_some()
                }
                target => target != DEAD,
            })
    }

    #[inline(always)]
    fn accept(&mut self, state: State, input: &Input, at: usize) -> Result<Option<u16>, Undecided> {
        if let Some(action) = self.unconditional_action(state) {
            return Ok(action);
        }
        let nfa = self.nfa;
        let states = self.states.lookahead.get_or_insert_with(|| Box::new(StateBuilder::new(nfa)));
        let list = self.states.cache.accept_list(state).iter().map(|&word| candidate(nfa, word));
        context::choose(
            &mut LazyDfa { nfa, enabled: Enabled::UNCONDITIONAL, states },
            &nfa.patterns,
            list,
            input,
            at,
        )
    }

    /// Searches breadth first, trying classes in their order. A node that an earlier text has led to
    /// cannot be on the path of the first text that matches, so each node is followed only once for
    /// each neighbor.
    #[inline]
    fn expected_token(&mut self, state: State) -> ExpectedToken {
        let (nfa, states) = (self.nfa, &mut *self.states);
        let first = (states.cache.kernel(state).to_vec(), states.cache.neighbor(state));
        let mut queue = VecDeque::from([first]);
        let mut seen = alloc::vec![[false; NEIGHBORS]; nfa.nodes.len()];
        loop {
            let (kernel, before) =
                queue.pop_front().expect("every node of a kernel leads to a match");
            states.kernel = kernel;
            states.compute_accept_list(nfa, before);
            if let Some(&word) = states.accept_list.first() {
                return ExpectedToken::Action(candidate(nfa, word).action);
            }
            for (&next, class) in nfa.classes.neighbors.iter().zip(0..=u16::MAX) {
                let mut targets = Vec::new();
                states.closure.compute(nfa, states.kernel.iter().copied(), before, next);
                states.closure.step(nfa, class, &mut targets);
                targets
                    .retain(|&node| !mem::replace(&mut seen[node as usize][next as usize], true));
                queue.extend((!targets.is_empty()).then_some((targets, next)));
            }
        }
    }

    #[inline]
    fn threads(&self, state: State) -> impl Iterator<Item = usize> {
        let kernel = if state == DEAD { &[] } else { self.states.cache.kernel(state) };
        kernel.iter().map(|&node| node as usize)
    }

    #[inline]
    fn step_threads(&mut self, threads: &[u64], bytes: &[u8], at: usize, next: &mut [u64]) {
        let (classes, closure) = (&self.nfa.classes, &mut self.states.closure);
        let before = classes.neighbor_before(bytes, at);
        let (class, _) = classes.at(bytes, at);
        let nodes = memo::members(threads).map(|node| node as u32);
        closure.compute(self.nfa, nodes, before, classes.neighbors[usize::from(class)]);
        closure.targets(self.nfa, class).for_each(|node| memo::insert(next, node as usize));
    }
}
