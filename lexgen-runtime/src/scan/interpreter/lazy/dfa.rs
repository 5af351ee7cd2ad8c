//! A DFA whose states are built when a move first leads to them.
//!
//! As at compile time, a state is named by its *kernel*, the nodes that the last symbol led to, and
//! by how that symbol looks to an assertion. Its verdict has a word for each pattern that matches:
//! the pattern, and in the low byte the neighbors that may come next.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::mem;

use super::cache::{Cache, Older, UNKNOWN};
use super::nfa::{Closure, Nfa};
use crate::scan::interpreter::automaton::{Automaton, DEAD, State, Undecided};
use crate::scan::interpreter::classes::{Classes, EDGE, NEIGHBORS};
use crate::scan::interpreter::context::{self, Candidate};
use crate::scan::interpreter::goal::Goal;
use crate::scan::interpreter::memo;
use crate::text::bytes::input::Input;
use crate::text::bytes::steps;

pub struct Dfa {
    nfa: &'static Nfa,
    cache: Cache,
    closure: Closure,
    /// The state that is being built.
    kernel: Vec<u32>,
    verdict: Vec<u32>,
    /// Lookahead runs in a DFA of its own, where it cannot push the token's state out of the cache.
    context: Option<Box<Dfa>>,
}

impl Dfa {
    #[inline]
    pub fn new(nfa: &'static Nfa) -> Self {
        let (cache, closure) = (Cache::new(nfa.classes.neighbors.len()), Closure::new(nfa));
        Self { nfa, cache, closure, kernel: Vec::new(), verdict: Vec::new(), context: None }
    }

    /// The state of [`Self::kernel`].
    #[inline]
    fn intern(&mut self, after: u8) -> (State, Older) {
        if self.kernel.is_empty() {
            return (DEAD, Older::Kept);
        } else if let Some(state) = self.cache.find(&self.kernel, after) {
            return (state, Older::Kept);
        }
        self.judge(after);
        self.cache.add(&self.kernel, after, &self.verdict)
    }

    /// Works out [`Self::verdict`].
    #[inline]
    fn judge(&mut self, after: u8) {
        self.verdict.clear();
        for next in 0..NEIGHBORS as u8 {
            self.closure.follow(self.kernel.iter().copied(), after, next);
            let is_final = next == EDGE && !self.closure.met_look;
            let before = if is_final { (1 << NEIGHBORS) - 1 } else { 1 << next };
            self.verdict.extend(self.closure.matched.iter().map(|pattern| pattern << 8 | before));
            if is_final {
                break;
            }
        }
        self.verdict.sort_unstable();
        self.verdict.dedup_by(|word, kept| {
            let is_same = *word >> 8 == *kept >> 8;
            *kept |= if is_same { *word } else { 0 };
            is_same
        });
    }

    /// Follows the empty edges of `state` that are open before a symbol of `class`.
    #[inline]
    fn close(&mut self, state: State, class: u16) {
        let (kernel, after) = (self.cache.kernel(state).iter().copied(), self.cache.after(state));
        self.closure.follow(kernel, after, self.nfa.classes.neighbors[usize::from(class)]);
    }

    #[cold]
    #[inline]
    fn build_move(&mut self, state: State, class: u16) -> State {
        self.close(state, class);
        self.closure.step(class, &mut self.kernel);
        let (target, older) = self.intern(self.nfa.classes.neighbors[usize::from(class)]);
        if older == Older::Kept {
            self.cache.set_next(state, class, target);
        }
        target
    }

    #[cold]
    #[inline]
    fn build_start(&mut self, entry: u16, neighbor: u8, slot: usize) -> State {
        self.kernel.clear();
        self.kernel.extend(self.nfa.is_live(entry.into(), neighbor).then_some(u32::from(entry)));
        let (state, _) = self.intern(neighbor);
        self.cache.starts.resize(self.cache.starts.len().max(slot + 1), UNKNOWN);
        self.cache.starts[slot] = state;
        state
    }

    /// The action of `state`, or that it has none, if that is the same whatever follows.
    #[inline(always)]
    fn plain_verdict(&self, state: State) -> Option<Option<u16>> {
        let Some(&word) = self.cache.verdict(state).first() else { return Some(None) };
        let first = candidate(self.nfa, word);
        (!first.has_assertion() && first.conditions.is_empty()).then_some(Some(first.action))
    }
}

#[inline(always)]
fn candidate(nfa: &Nfa, word: u32) -> Candidate {
    Candidate { before: word as u8, ..nfa.patterns[(word >> 8) as usize] }
}

impl Automaton for &mut Dfa {
    #[inline(always)]
    fn classes(&self) -> &'static Classes {
        &self.nfa.classes
    }

    #[inline(always)]
    fn start_after(&mut self, entry: u16, neighbor: u8) -> State {
        let slot = usize::from(entry) * NEIGHBORS + usize::from(neighbor);
        match self.cache.starts.get(slot) {
            None | Some(&UNKNOWN) => self.build_start(entry, neighbor, slot),
            Some(&state) => state,
        }
    }

    #[inline(always)]
    fn next(&mut self, state: State, class: u16) -> State {
        steps::count();
        if state == DEAD {
            return DEAD;
        }
        match self.cache.next(state, class) {
            UNKNOWN => self.build_move(state, class),
            target => target,
        }
    }

    #[inline(always)]
    fn stay(&self, state: State, bytes: &[u8], at: usize) -> usize {
        let class = |byte: u8| self.nfa.classes.bytes.get(usize::from(byte)).copied();
        let stays = |byte: &&u8| {
            steps::count();
            class(**byte).is_some_and(|class| self.cache.next(state, class.into()) == state)
        };
        match self.plain_verdict(state) {
            Some(_) => at + bytes[at..].iter().take_while(stays).count(),
            None => at,
        }
    }

    #[inline]
    fn can_go_on(&mut self, state: State) -> bool {
        let mut classes = 0..self.nfa.classes.neighbors.len() as u16;
        state != DEAD
            && classes.any(|class| match self.cache.next(state, class) {
                UNKNOWN => {
                    self.close(state, class);
                    self.closure.targets(class).next().is_some()
                }
                target => target != DEAD,
            })
    }

    #[inline(always)]
    fn accept(&mut self, state: State, input: &Input, at: usize) -> Result<Option<u16>, Undecided> {
        if let Some(action) = self.plain_verdict(state) {
            return Ok(action);
        }
        let nfa = self.nfa;
        let mut context = &mut **self.context.get_or_insert_with(|| Box::new(Dfa::new(nfa)));
        let candidates = self.cache.verdict(state).iter().map(|&word| candidate(nfa, word));
        context::choose(&mut context, candidates, input, at)
    }

    /// A search breadth first, and by classes in their order. A node that an earlier text has led to
    /// cannot be on the way of the first that matches, so each is followed once for each neighbor.
    #[inline]
    fn goal(&mut self, state: State) -> Goal {
        let nfa = self.nfa;
        let mut queue =
            VecDeque::from([(self.cache.kernel(state).to_vec(), self.cache.after(state))]);
        let mut seen = alloc::vec![[false; NEIGHBORS]; nfa.nodes.len()];
        loop {
            let (kernel, after) =
                queue.pop_front().expect("every node of a kernel leads to a match");
            self.kernel = kernel;
            self.judge(after);
            if let Some(&word) = self.verdict.first() {
                return Goal::Action(candidate(nfa, word).action);
            }
            for (&next, class) in nfa.classes.neighbors.iter().zip(0..=u16::MAX) {
                let mut targets = Vec::new();
                self.closure.follow(self.kernel.iter().copied(), after, next);
                self.closure.step(class, &mut targets);
                targets
                    .retain(|&node| !mem::replace(&mut seen[node as usize][next as usize], true));
                queue.extend((!targets.is_empty()).then_some((targets, next)));
            }
        }
    }

    #[inline]
    fn threads(&self, state: State) -> impl Iterator<Item = usize> {
        let kernel = if state == DEAD { &[] } else { self.cache.kernel(state) };
        kernel.iter().map(|&node| node as usize)
    }

    #[inline]
    fn step_threads(&mut self, threads: &[u64], bytes: &[u8], at: usize, next: &mut [u64]) {
        let classes = self.classes();
        let (after, (class, _)) = (classes.neighbor_before(bytes, at), classes.at(bytes, at));
        let nodes = memo::members(threads).map(|node| node as u32);
        self.closure.follow(nodes, after, classes.neighbors[usize::from(class)]);
        self.closure.targets(class).for_each(|node| memo::insert(next, node as usize));
    }
}
