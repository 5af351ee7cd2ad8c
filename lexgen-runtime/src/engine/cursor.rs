//! The verbs of the generated states.

use super::classes::Classes;
use super::input::Input;
use super::memo::FREE_OVERRUN;
use super::steps;
use super::tables::Tables;
use super::vector::{LANES, Vector};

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
    input: &'a Input<'a>,
    rest: &'a [u8],
    /// The match to back up to.
    marked: Option<Found>,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub(crate) fn new(input: &'a Input<'a>, at: usize) -> Self {
        Self { input, rest: &input.bytes[at..], marked: None }
    }

    #[inline(always)]
    pub(crate) fn offset(&self) -> usize {
        self.input.bytes.len() - self.rest.len()
    }

    #[inline(always)]
    pub(crate) fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    /// The next byte, or 256 at the end.
    #[inline(always)]
    pub fn peek(&self) -> u16 {
        steps::count();
        if let [byte, ..] = self.rest { *byte as u16 } else { NO_BYTE }
    }

    /// Moves past one byte.
    #[inline(always)]
    pub fn bump(&mut self) {
        if let [_, rest @ ..] = self.rest {
            self.rest = rest;
        }
    }

    /// The class and the length of the next character, which is not ASCII.
    #[inline(always)]
    pub fn peek_wide(&self, tables: &Tables) -> (u16, usize) {
        tables.classes.wide(self.rest)
    }

    /// Moves past a character of `length` bytes.
    #[inline(always)]
    pub fn bump_wide(&mut self, length: usize) {
        self.rest = &self.rest[length..];
    }

    /// Moves past the characters beyond ASCII whose class `stays`, as far as they are in pages.
    #[inline(always)]
    pub fn skip_wide(&mut self, classes: &Classes, stays: impl Fn(u16) -> bool) {
        while let Some((class, rest)) = classes.paged(self.rest)
            && stays(class)
        {
            steps::count();
            self.rest = rest;
        }
    }

    /// The state in which `entry` starts here.
    #[inline(always)]
    pub fn start(&self, tables: &Tables, entry: u16) -> u16 {
        tables.start(entry, self.input.bytes, self.offset())
    }

    /// Moves to the first byte whose bit `stops` sets, or to the end.
    #[inline(always)]
    pub fn skip_until(&mut self, stops: impl Fn(Vector) -> u16) {
        self.skip::<LANES>(stops);
    }

    /// As [`Self::skip_until`], where a bit also depends on the next lane. The last lane has none,
    /// so it is looked at again as the first.
    #[inline(always)]
    pub fn skip_until_pair(&mut self, stops: impl Fn(Vector) -> u16) {
        self.skip::<{ LANES - 1 }>(stops);
    }

    #[inline(always)]
    fn skip<const STRIDE: usize>(&mut self, stops: impl Fn(Vector) -> u16) {
        while let Some(bytes) = self.rest.first_chunk() {
            steps::count();
            let found = stops(Vector::new(*bytes));
            if found != 0 {
                self.rest = &self.rest[found.trailing_zeros() as usize..];
                return;
            }
            self.rest = &self.rest[STRIDE..];
        }
        let found =
            (stops(Vector::new(self.input.last)) as u32 | 1 << LANES) >> (LANES - self.rest.len());
        self.rest = &self.rest[self.rest.len().min(found.trailing_zeros() as usize)..];
    }

    /// Notes a match that ends here, before going on to look for a longer one.
    #[inline(always)]
    pub fn mark(&mut self, action: u16) {
        self.marked = self.accept(action);
    }

    /// As [`Self::mark`], for a state whose verdict depends on what follows. Returns whether there
    /// is a match, or `None` if only more input can tell.
    #[inline(always)]
    pub fn mark_if_allowed(&mut self, tables: &Tables, state: u16) -> Option<bool> {
        let action = tables.accept(state, self.input, self.offset()).ok()?;
        if let Some(action) = action {
            self.mark(action);
        }
        Some(action.is_some())
    }

    /// Ends the token here.
    #[inline(always)]
    pub fn accept(&self, action: u16) -> Option<Found> {
        Some(Found { action, end: self.offset() })
    }

    /// Ends the token at the last mark, unless that is so far back that the memo should know.
    #[inline(always)]
    pub fn back_up(&self) -> Option<Found> {
        let at = self.offset();
        match self.marked {
            Some(found) if at - found.end <= FREE_OVERRUN && !self.input.is_unknown(at) => {
                Some(found)
            }
            _ => None,
        }
    }
}
