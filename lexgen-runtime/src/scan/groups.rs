//! Finds the named groups of a match, by a second pass over as much of it as they need.
//!
//! A boundary of a group is at a fixed distance from an end of the match, or else it is a *tag* that
//! an automaton sets. [`lexgen_tables::groups`] describes the three kinds of automaton.

use core::hint::select_unpredictable;
use core::mem;

use lexgen_tables::classes::{EDGE, NEIGHBORS};
pub use lexgen_tables::groups::GroupTables;
use lexgen_tables::groups::{
    Boundary, CURRENT_POSITION, MAX_TAGS, Move, TagAutomaton, TagEngine, decode_cell, encode_cell,
};

use crate::text::Span;
use crate::text::bytes::input::Input;
use crate::text::bytes::steps;

/// Where a group is in the bytes at hand, or `None` if it did not take part in the match.
pub type GroupSpan = Option<Span>;

/// The value of a tag that the match has not passed.
const UNSET: usize = usize::MAX;

/// Sets `spans` to the groups of the text `matched` in `bytes`. `registers` is working space, of the
/// length that [`GroupTables::registers`] gives.
#[inline(always)]
pub fn find(
    tables: &GroupTables,
    bytes: &[u8],
    matched: Span,
    registers: &mut [usize],
    spans: &mut [GroupSpan],
) {
    let Span { start, end } = matched;
    if let Some(automaton) = &tables.automaton {
        let next =
            if automaton.has_assertion() { automaton.classes.neighbor_at(bytes, end) } else { 0 };
        TagPass { automaton, bytes, start, end, next }.run(registers);
    }
    let offset = |boundary| match boundary {
        Boundary::AfterStart(distance) => Some(start + distance),
        // In a group that did not take part, the distance may be greater than the match.
        Boundary::BeforeEnd(distance) => Some(end.wrapping_sub(distance)),
        Boundary::Tag(tag) => Some(registers[tag]).filter(|&at| at != UNSET),
    };
    for (span, &[start, end]) in spans.iter_mut().zip(tables.boundaries) {
        *span = offset(start).zip(offset(end)).map(|(start, end)| start..end);
    }
}

/// Whether the groups of the text `matched` depend on a symbol after it that has yet to arrive.
/// `registers` is working space, of the length that [`GroupTables::registers`] gives.
///
/// Once this is inlined, a rule without assertions has no trace of it, and `registers` does not escape.
#[inline(always)]
pub fn are_undecided(
    tables: &GroupTables,
    input: Input,
    matched: Span,
    registers: &mut [usize],
) -> bool {
    let Some(automaton) = &tables.automaton else { return false };
    automaton.has_assertion()
        && input.is_unknown(matched.end)
        && vary_with_next_symbol(tables, automaton, input.bytes, matched, registers)
}

/// Whether `automaton` sets other tags in the text `matched` before some kinds of symbol than before others.
#[cold]
fn vary_with_next_symbol(
    tables: &GroupTables,
    automaton: &TagAutomaton,
    bytes: &[u8],
    Span { start, end }: Span,
    registers: &mut [usize],
) -> bool {
    let boundaries = tables.boundaries.as_flattened().iter();
    let count = boundaries.filter(|it| matches!(it, Boundary::Tag(_))).count();
    let mut tags_before = |next| {
        TagPass { automaton, bytes, start, end, next }.run(registers);
        let mut tags = [UNSET; MAX_TAGS];
        tags[..count].copy_from_slice(&registers[..count]);
        tags
    };
    let at_edge = tags_before(EDGE);
    (EDGE + 1..NEIGHBORS as u8).any(|next| tags_before(next) != at_edge)
}

/// The groups of the text `matched`, for a caller that does not know their number at compile time.
#[cfg(feature = "alloc")]
#[inline]
pub fn groups_to_vec(
    tables: &GroupTables,
    bytes: &[u8],
    matched: Span,
) -> alloc::vec::Vec<GroupSpan> {
    let mut spans = alloc::vec![None; tables.boundaries.len()];
    find(tables, bytes, matched, &mut alloc::vec![0; tables.registers()], &mut spans);
    spans
}

/// One pass of an automaton over the match from `start` to `end`.
#[derive(Clone, Copy)]
struct TagPass<'a> {
    automaton: &'a TagAutomaton<'a>,
    bytes: &'a [u8],
    start: usize,
    end: usize,
    /// The neighbor after the match, or 0 if the automaton has no assertion.
    next: u8,
}

impl TagPass<'_> {
    /// Leaves tag `n` in `registers[n]`.
    #[inline(always)]
    fn run(self, registers: &mut [usize]) {
        registers.fill(UNSET);
        match &self.automaton.engine {
            TagEngine::OnePass => self.run_dfa(|tags, at| {
                for (tag, register) in registers.iter_mut().enumerate() {
                    *register = select_unpredictable(tags >> tag & 1 == 1, at, *register);
                }
            }),
            TagEngine::Tagged(writes) => self.run_dfa(|list, at| {
                for &[to, from] in writes.list(list) {
                    registers[usize::from(to)] =
                        if from == CURRENT_POSITION { at } else { registers[usize::from(from)] };
                }
            }),
            &TagEngine::Simulated { moves, tags } => self.simulate(moves, tags, registers),
        }
    }

    /// Runs a deterministic automaton. `write` is called with the operand of each cell that changes
    /// the state or a register, and with the position.
    #[inline(always)]
    fn run_dfa(self, mut write: impl FnMut(u16, usize)) {
        let mut state = self.start_state();
        let mut at = self.start;
        while state != 0 {
            let row = &self.automaton.cells[usize::from(state) * self.automaton.width()..];
            // While the state stays the same, no load has to wait for the one before.
            let (cell, length) = loop {
                let (column, length) = self.column(at);
                match u32::from_le_bytes(row[column]) {
                    cell if cell == encode_cell(state, 0) => at += length,
                    cell => break (cell, length),
                }
            };
            let (target, operand) = decode_cell(cell);
            write(operand, at);
            state = target;
            at += length;
        }
    }

    /// Pike's simulation of an NFA. `registers` is cut into the result, the position at which each
    /// state was last entered, and two lists of threads. A thread is its state and then its tags.
    #[inline]
    fn simulate(self, moves: &[[u8; 10]], tags: usize, registers: &mut [usize]) {
        let (width, thread_size) = (self.automaton.width(), 1 + tags);
        let (result, rest) = registers.split_at_mut(tags);
        let (entered_at, lists) = rest.split_at_mut(self.automaton.cells.len() / width);
        let (mut threads, mut next) = lists.split_at_mut(lists.len() / 2);
        threads[0] = self.start_state().into();
        let mut used = thread_size;
        let mut at = self.start;
        while at <= self.end {
            let (column, length) = self.column(at);
            let mut filled = 0;
            for thread in threads[..used].chunks(thread_size) {
                for &record in &moves[self.automaton.moves_of(thread[0] * width + column)] {
                    let Move { target, tags: set } = Move::decode(record);
                    if mem::replace(&mut entered_at[usize::from(target)], at) != at {
                        next[filled] = target.into();
                        for tag in 0..tags {
                            next[filled + 1 + tag] =
                                if set >> tag & 1 == 1 { at } else { thread[1 + tag] };
                        }
                        filled += thread_size;
                    }
                }
            }
            mem::swap(&mut threads, &mut next);
            used = filled;
            at += length;
        }
        result.copy_from_slice(&threads[1..=tags]);
    }

    #[inline(always)]
    fn start_state(self) -> u16 {
        let TagAutomaton { classes, starts, .. } = self.automaton;
        let has_assertion = self.automaton.has_assertion();
        let before =
            if has_assertion { classes.neighbor_before(self.bytes, self.start) } else { 0 };
        u16::from_le_bytes(starts[usize::from(before)])
    }

    /// The column for the symbol at `at`, or for the end of the match, and the bytes to advance by.
    #[inline(always)]
    fn column(self, at: usize) -> (usize, usize) {
        steps::count();
        if at < self.end {
            let (class, length) = self.automaton.classes.at(self.bytes, at);
            return (class.into(), length);
        }
        (self.automaton.classes.count() + usize::from(self.next), 1)
    }
}
