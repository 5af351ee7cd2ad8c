//! The verbs of the generated states.

use super::chunk::{self, CHUNK};
use super::memo::FREE_OVERRUN;
use super::steps;
use super::tables::{Input, Tables};
use super::vector::Vector;

/// What [`Cursor::peek`] gives at the end of the input.
const NO_BYTE: u16 = 0x100;

/// The end of a match and what is to be done about it.
#[derive(Clone, Copy)]
pub struct Found {
    /// The number of the action.
    pub action: u16,
    /// The offset after the match.
    pub end: usize,
}

/// A position within one token. The states return `None` to leave the token to the interpreter.
pub struct Cursor<'a> {
    input: Input<'a>,
    at: usize,
    /// The match to back up to.
    marked: Option<Found>,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub(crate) fn new(input: Input<'a>, at: usize) -> Self {
        Self { input, at, marked: None }
    }

    #[inline(always)]
    pub(crate) fn offset(&self) -> usize {
        self.at
    }

    /// The next byte, or 256 at the end.
    #[inline(always)]
    pub fn peek(&self) -> u16 {
        steps::count();
        if self.at < self.input.bytes.len() { self.input.bytes[self.at] as u16 } else { NO_BYTE }
    }

    /// Moves past one byte.
    #[inline(always)]
    pub fn bump(&mut self) {
        self.at += 1;
    }

    /// The class and the length of the next character, which is not ASCII.
    #[inline(always)]
    pub fn peek_wide(&self, tables: &Tables) -> (u16, usize) {
        tables.classes.wide(self.input.bytes, self.at)
    }

    /// Moves past a character of `length` bytes.
    #[inline(always)]
    pub fn bump_wide(&mut self, length: usize) {
        self.at += length;
    }

    /// The state in which `entry` starts here.
    #[inline(always)]
    pub fn start(&self, tables: &Tables, entry: u16) -> u16 {
        tables.start(entry, self.input.bytes, self.at)
    }

    /// Moves to the first byte whose bit `stops` sets, or to the end.
    #[inline(always)]
    pub fn skip_until(&mut self, stops: impl Fn(Vector) -> u16) {
        let bytes = self.input.bytes;
        loop {
            let found = stops(Vector::new(chunk::padded(bytes, self.at)));
            if self.stop_at(found) {
                return;
            }
        }
    }

    /// As [`Self::skip_until`], where `stops` also sees the byte after each.
    #[inline(always)]
    pub fn skip_until_pair(&mut self, stops: impl Fn(Vector, Vector) -> u16) {
        let bytes = self.input.bytes;
        loop {
            let here = Vector::new(chunk::padded(bytes, self.at));
            let next = Vector::new(chunk::padded(bytes, self.at + 1));
            if self.stop_at(stops(here, next)) {
                return;
            }
        }
    }

    /// Moves to the first of the lanes `found`, or over the chunk. Returns whether to stop.
    #[inline(always)]
    fn stop_at(&mut self, found: u16) -> bool {
        let length = self.input.bytes.len();
        if self.at + CHUNK > length {
            self.at = length.min(self.at + found.trailing_zeros() as usize);
            return true;
        }
        if found != 0 {
            self.at += found.trailing_zeros() as usize;
            return true;
        }
        self.at += CHUNK;
        false
    }

    /// Notes a match that ends here, before going on to look for a longer one.
    #[inline(always)]
    pub fn mark(&mut self, action: u16) {
        self.marked = Some(Found { action, end: self.at });
    }

    /// As [`Self::mark`], for a state whose verdict depends on what follows. Returns whether there
    /// is a match, or `None` if only more input can tell.
    #[inline(always)]
    pub fn mark_if_allowed(&mut self, tables: &Tables, state: u16) -> Option<bool> {
        let action = tables.accept(state, self.input, self.at).ok()?;
        if let Some(action) = action {
            self.mark(action);
        }
        Some(action.is_some())
    }

    /// Ends the token here.
    #[inline(always)]
    pub fn accept(&self, action: u16) -> Option<Found> {
        Some(Found { action, end: self.at })
    }

    /// Ends the token at the last mark, unless that is so far back that the memo should know.
    #[inline(always)]
    pub fn back_up(&self) -> Option<Found> {
        match self.marked {
            Some(found)
                if self.at - found.end <= FREE_OVERRUN && !self.input.is_unknown(self.at) =>
            {
                Some(found)
            }
            _ => None,
        }
    }
}
