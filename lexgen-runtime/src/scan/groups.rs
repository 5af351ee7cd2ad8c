//! Finds the groups in a match, by a second pass over as much of it as they need.
//!
//! An end of a group is at a fixed distance from an end of the match, or else it is a *tag* that an
//! automaton sets. Numbers of more than a byte are little-endian.

use core::hint::select_unpredictable;

use super::interpreter::classes::{Classes, EDGE, NEIGHBORS};
use crate::text::bytes::input::Input;
use crate::text::bytes::{Span, steps};

/// Where a group is in the bytes at hand, if it took part.
pub type Part = Option<Span>;

/// The value of a tag that the match has not passed.
const UNSET: usize = usize::MAX;

/// A move has a bit for each.
const MOST_TAGS: usize = u64::BITS as usize;

/// As the source of a write, the position.
const HERE: u8 = u8::MAX;

/// The groups that one rule uses.
pub struct Groups {
    /// The start and the end of each.
    pub ends: &'static [[Place; 2]],
    /// What sets the tags, if there are any.
    pub search: Option<&'static Search>,
}

/// Where one end of a group is.
#[derive(Clone, Copy)]
pub enum Place {
    /// This many bytes after the start of the match.
    AfterStart(usize),
    /// This many before its end.
    BeforeEnd(usize),
    /// At this tag.
    Tag(usize),
}

/// An automaton that sets tags.
pub struct Search {
    /// The classes of symbols.
    pub classes: Classes,
    /// The first state by the neighbor before the match, or the only one.
    pub starts: &'static [[u8; 2]],
    /// A row for each state. It has a cell for each class, and then for the end of the match as many
    /// as there are starts.
    pub cells: &'static [[u8; 4]],
    /// What those mean.
    pub machine: Machine,
    /// The offsets that a run keeps. The tags come first.
    pub room: usize,
}

/// The sorts of automaton.
pub enum Machine {
    /// A cell has the next state (2 bytes), which is 0 if there is nothing more to do, and which of
    /// these lists of writes to carry out (2). A write is a register and where its value comes from.
    Tagged(&'static [&'static [[u8; 2]]]),
    /// The same where no register is copied. In place of a list, a cell has a bit for each tag that
    /// it sets. No branch depends on those, and the tags can stay in the processor's registers.
    OnePass,
    /// A cell says where its moves start, and the next where they end. A move has the next state
    /// (2 bytes) and a bit for each tag that it sets (8).
    Simulated {
        /// The moves, the preferred one first.
        moves: &'static [[u8; 10]],
        /// The number of tags.
        tags: usize,
    },
}

impl Groups {
    /// Sets `parts` for the text `matched`. `room` is as long as the search asks for.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], matched: Span, room: &mut [usize], parts: &mut [Part]) {
        if let Some(search) = self.search {
            let next = if search.has_assertion() {
                search.classes.neighbor_at(bytes, matched.end)
            } else {
                0
            };
            search.set_tags(Text { bytes, start: matched.start, end: matched.end, next }, room);
        }
        let offset = |place| match place {
            Place::AfterStart(distance) => Some(matched.start + distance),
            Place::BeforeEnd(distance) => Some(matched.end.wrapping_sub(distance)),
            Place::Tag(tag) => Some(room[tag]).filter(|&at| at != UNSET),
        };
        for (part, &[start, end]) in parts.iter_mut().zip(self.ends) {
            *part = offset(start).zip(offset(end)).map(|(start, end)| start..end);
        }
    }

    /// Whether the parts of the text `matched` depend on a symbol after it that has yet to arrive.
    #[inline]
    pub fn are_undecided(
        &self,
        input: Input,
        Span { start, end }: Span,
        room: &mut [usize],
    ) -> bool {
        let Some(search) = self.search.filter(|it| it.has_assertion() && input.is_unknown(end))
        else {
            return false;
        };
        let count =
            self.ends.as_flattened().iter().filter(|it| matches!(it, Place::Tag(_))).count();
        let mut tags = |next| {
            search.set_tags(Text { bytes: input.bytes, start, end, next }, room);
            let mut tags = [UNSET; MOST_TAGS];
            tags[..count].copy_from_slice(&room[..count]);
            tags
        };
        let at_edge = tags(EDGE);
        (EDGE + 1..NEIGHBORS as u8).any(|next| tags(next) != at_edge)
    }

    /// The offsets that its search keeps.
    #[inline]
    pub fn room(&self) -> usize {
        self.search.map_or(0, |search| search.room)
    }

    /// As [`Self::find`], for a caller that does not know the sizes when it is compiled.
    #[cfg(feature = "std")]
    #[inline]
    pub fn to_vec(&self, bytes: &[u8], matched: Span) -> std::vec::Vec<Part> {
        let mut room = std::vec![0; self.room()];
        let mut parts = std::vec![None; self.ends.len()];
        self.find(bytes, matched, &mut room, &mut parts);
        parts
    }
}

/// A match in some bytes, and how the symbol after it looks to an assertion.
#[derive(Clone, Copy)]
struct Text<'a> {
    bytes: &'a [u8],
    start: usize,
    end: usize,
    next: u8,
}

impl Search {
    #[inline(always)]
    fn set_tags(&self, text: Text, room: &mut [usize]) {
        room.fill(UNSET);
        match self.machine {
            Machine::OnePass => self.follow(text, |tags, at| {
                for (tag, register) in room.iter_mut().enumerate() {
                    *register = select_unpredictable(tags >> tag & 1 == 1, at, *register);
                }
            }),
            Machine::Tagged(writes) => self.follow(text, |list, at| {
                for &[to, from] in writes[list] {
                    room[usize::from(to)] = if from == HERE { at } else { room[usize::from(from)] };
                }
            }),
            Machine::Simulated { moves, tags } => self.simulate(moves, tags, text, room),
        }
    }

    /// Runs a deterministic machine. `write` is given the upper half of a cell, and the position.
    #[inline(always)]
    fn follow(&self, text: Text, mut write: impl FnMut(usize, usize)) {
        let (mut state, mut at) = (self.start(text), text.start);
        while state != 0 {
            let row = &self.cells[state * self.width()..];
            // No load of this loop waits for the one before.
            let (cell, length) = loop {
                let (column, length) = self.column(text, at);
                match u32::from_le_bytes(row[column]) {
                    cell if cell == state as u32 => at += length,
                    cell => break (cell, length),
                }
            };
            write((cell >> 16) as usize, at);
            (state, at) = ((cell & 0xFFFF) as usize, at + length);
        }
    }

    /// Pike's machine. A thread is its state and then its tags.
    #[inline]
    fn simulate(&self, moves: &[[u8; 10]], tags: usize, text: Text, room: &mut [usize]) {
        let (outcome, room) = room.split_at_mut(tags);
        let (entered_at, lists) = room.split_at_mut(self.cells.len() / self.width());
        let (mut threads, mut next) = lists.split_at_mut(lists.len() / 2);
        let (mut at, mut length) = (text.start, 1 + tags);
        threads[0] = self.start(text);
        while at <= text.end {
            let ((column, symbol), mut filled) = (self.column(text, at), 0);
            for thread in threads[..length].chunks(1 + tags) {
                let [first, end] =
                    [0, 1].map(|it| self.cells[thread[0] * self.width() + column + it]);
                let cell = u32::from_le_bytes(first) as usize..u32::from_le_bytes(end) as usize;
                for &[low, high, ref set @ ..] in &moves[cell] {
                    let (state, set) =
                        (usize::from(u16::from_le_bytes([low, high])), u64::from_le_bytes(*set));
                    if core::mem::replace(&mut entered_at[state], at) != at {
                        next[filled] = state;
                        for tag in 0..tags {
                            next[filled + 1 + tag] =
                                if set >> tag & 1 == 1 { at } else { thread[1 + tag] };
                        }
                        filled += 1 + tags;
                    }
                }
            }
            (threads, next, length, at) = (next, threads, filled, at + symbol);
        }
        outcome.copy_from_slice(&threads[1..=tags]);
    }

    #[inline(always)]
    fn width(&self) -> usize {
        self.classes.neighbors.len() + self.starts.len()
    }

    #[inline(always)]
    fn has_assertion(&self) -> bool {
        self.starts.len() > 1
    }

    #[inline(always)]
    fn start(&self, Text { bytes, start, .. }: Text) -> usize {
        let side =
            if self.has_assertion() { self.classes.neighbor_before(bytes, start) } else { 0 };
        u16::from_le_bytes(self.starts[usize::from(side)]).into()
    }

    /// The column for what is `at` some place in `text`, and how far that moves on.
    #[inline(always)]
    fn column(&self, text: Text, at: usize) -> (usize, usize) {
        steps::count();
        if at < text.end {
            let (class, length) = self.classes.at(text.bytes, at);
            return (class.into(), length);
        }
        (self.classes.neighbors.len() + usize::from(text.next), 1)
    }
}
