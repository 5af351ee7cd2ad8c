//! The passes that turn a batch of bytes into matches.
//!
//! 1. The kernel *runs* the automaton in lanes. Each lane guesses the state that it starts in.
//! 2. *Stitching* corrects the lanes that guessed wrong. Automata of lexers soon forget how they
//!    started, so that mostly takes a few bytes.
//! 3. The kernel finds the *bounds* of the tokens in the states, and *selects* those that are no skips.
//! 4. Names are looked up in the table of keywords.
//!
//! The last two take some thousand tokens at a time, so their arrays stay small.

use alloc::boxed::Box;
use alloc::vec;

use lexgen_tables::action::GAVE_UP;
use lexgen_tables::keywords::{self, ABSENT, LONG};
use lexgen_tables::lanes::{EXITS, LaneTables, STATES};

use crate::text::bytes::steps;
use crate::text::bytes::vector::kernel::{BATCH, BLOCK, Bounds, Bytes, Kernel, Selection, TOKENS};
use crate::text::bytes::vector::{self, LANES, Vector};

/// The memory in which the passes work. Offsets are from the start of the batch.
pub struct Passes {
    pub kernel: Kernel,
    /// A copy of the input. It has a fixed size, so no pass needs a case for its end.
    bytes: Box<Bytes>,
    /// The automaton's state after each byte.
    states: Box<Bytes>,
    /// How many bytes the batch has.
    pub length: usize,
    /// The offset up to which the states have been searched for bounds.
    searched: usize,
    bounds: Bounds,
    /// The matches that were found last. The action after the last of them is [`GAVE_UP`].
    pub matches: Selection,
}

impl Passes {
    pub fn new(kernel: Kernel) -> Box<Self> {
        let bytes = || vec![0; size_of::<Bytes>()].try_into().expect("the length is the array's");
        let zeros = [0; TOKENS + 2 * BLOCK];
        Box::new(Self {
            kernel,
            bytes: bytes(),
            states: bytes(),
            length: 0,
            searched: 0,
            bounds: Bounds { count: 0, offsets: zeros, states: [0; TOKENS + 2 * BLOCK] },
            matches: Selection {
                count: 0,
                spans: [[0; 2]; TOKENS + 2 * BLOCK],
                actions: zeros,
                host_count: 0,
                hosts: zeros,
            },
        })
    }

    /// Starts a batch with `input`, which fits in one. The automaton is in `state` before it. Returns
    /// how many steps the stitching took.
    pub fn start(&mut self, tables: &LaneTables, input: &[u8], state: u8) -> usize {
        let length = input.len();
        self.bytes[..length].copy_from_slice(input);
        (self.length, self.searched) = (length, 0);
        (self.bounds.count, self.bounds.offsets[0], self.matches.count) = (0, 0, 0);
        let lane = (self.kernel.run)(tables, &self.bytes, length, &mut self.states);
        let stitched = self.stitch(tables, lane, state);
        // No token may seem to start among the stale bytes after the batch.
        self.states[length..][..=BLOCK].fill(0);
        steps::add(length / LANES + stitched);
        stitched
    }

    /// Runs the automaton from the true state into each lane, until it meets the lane's own states.
    /// From there on the lane is right. Returns the number of steps.
    fn stitch(&mut self, tables: &LaneTables, lane: usize, mut state: u8) -> usize {
        let (mut at, mut next_lane, mut steps) = (0, 0, 0);
        while at < self.length {
            let next = tables.next(state, self.bytes[at % BATCH]);
            if next == self.states[at % BATCH] {
                while next_lane <= at {
                    next_lane += lane;
                }
                at = next_lane;
                state = self.states[at - 1];
                continue;
            }
            self.states[at % BATCH] = next;
            (at, steps, state) = (at + 1, steps + 1, next);
            let exits = tables.exits[state as usize % STATES];
            if exits != [0; EXITS] {
                state %= STATES as u8;
                at = self.pass_loop(at, state, exits);
            }
        }
        steps
    }

    /// Sets the states from `at` on to `state`, up to the first of the bytes in `exits`. Returns the
    /// offset of that byte. This is how stitching gets through a comment or a string.
    #[inline]
    fn pass_loop(&mut self, mut at: usize, state: u8, exits: [u8; EXITS]) -> usize {
        let [first, second, third, fourth] = exits.map(|byte| Vector::new([byte; LANES]));
        while at < self.length
            && let Some(&bytes) = vector::chunk(&*self.bytes, at)
            && let Some(states) = self.states[at..].first_chunk_mut::<LANES>()
        {
            let is = |exit| Vector::new(bytes).equals(exit);
            let found = is(first).or(is(second)).or(is(third)).or(is(fourth)).passed().0;
            if found != 0 {
                // The states from the exit on are kept, since they may be the ones to meet.
                let count = found.trailing_zeros() as usize;
                let kept = u128::MAX << (8 * count);
                let filled = u128::from_le_bytes([state; LANES]);
                *states = (u128::from_le_bytes(*states) & kept | filled & !kept).to_le_bytes();
                return at + count;
            }
            *states = [state; LANES];
            at += LANES;
        }
        at
    }

    /// Whether the automaton starts a token at offset `at`, just as it would from the state `between`
    /// tokens. Its states from there on are then those of a run that started there.
    #[inline(always)]
    pub fn starts_token(&self, tables: &LaneTables, at: usize, between: u8) -> bool {
        tables.next(between, self.bytes[at % BATCH]) == self.states[at % BATCH]
    }

    /// Replaces the matches by those that follow them. Returns `false` at the end of the batch.
    ///
    /// It is inlined into a function for each grammar, so the table of keywords is a constant.
    #[inline(always)]
    pub fn advance(&mut self, tables: &LaneTables) -> bool {
        if self.searched >= self.length {
            return false;
        }
        let Self { kernel, states, bounds, matches, .. } = self;
        (bounds.offsets[0], bounds.count) = (bounds.offsets[bounds.count], 0);
        self.searched = (kernel.bounds)(states, self.searched, self.length, bounds);
        (kernel.select)(tables, states, bounds, matches);
        matches.actions[matches.count] = GAVE_UP;
        self.look_up_keywords(tables);
        true
    }

    #[inline(always)]
    fn look_up_keywords(&mut self, tables: &LaneTables) {
        let Some(table) = &tables.keywords else { return };
        let Selection { spans, actions, hosts, host_count, .. } = &mut self.matches;
        let (bytes, states) = (&*self.bytes, &*self.states);
        for &index in &hosts[..*host_count] {
            let index = index as usize % TOKENS;
            let (start, end) = (spans[index][0] as usize % BATCH, spans[index][1] as usize);
            let row = match tables.rows {
                [] => 0,
                rows => rows[states[end - 1] as usize % STATES] as usize,
            };
            let word = vector::word(bytes, start).unwrap_or(0);
            let key = keywords::key(word, end.wrapping_sub(start + 1).min(63));
            actions[index] = match table.probe(row, key, actions[index]) {
                action if action < ABSENT => action,
                LONG => table.find_long(row, &bytes[start..end], actions[index]),
                _ => actions[index],
            };
        }
    }
}
