//! The verbs of the generated states.
//!
//! Unoptimised, each inlined verb leaves locals of its own. In a large mode those are more than
//! WebAssembly allows a function, so there the longer verbs are calls.

use lexgen_tables::classes::Classes;
use lexgen_tables::dfa::{DfaTables, State};

use crate::scan::interpreter::automaton::Automaton;
use crate::scan::interpreter::memo::FREE_OVERRUN;
use crate::scan::outcome::{Accepted, GAVE_UP};
use crate::text::bytes::input::{Extent, Input};
use crate::text::bytes::vector::{LANES, Loader, Vector};
use crate::text::bytes::{BOM, steps};

/// What [`Cursor::peek`] gives at the end of the input.
const NO_BYTE: u16 = 0x100;

/// A position within one token.
pub struct Cursor<'a> {
    input: Input<'a>,
    loader: Loader<'a>,
    at: usize,
    /// The match to back up to.
    marked: Option<Accepted>,
    /// Where the last shared scan read its last vector, and the stops in that.
    shared: (usize, u16),
}

impl<'a> Cursor<'a> {
    /// A cursor at the start of a token.
    #[inline(always)]
    pub fn new(bytes: &'a [u8], extent: Extent, at: usize) -> Self {
        Self {
            input: Input { bytes, extent },
            loader: Loader::new(bytes),
            at,
            marked: None,
            shared: (at, 0),
        }
    }

    #[inline(always)]
    pub(crate) fn offset(&self) -> usize {
        self.at
    }

    /// The next byte, or 256 at the end.
    #[cfg_attr(not(all(target_family = "wasm", debug_assertions)), inline(always))]
    pub fn peek(&self) -> u16 {
        steps::count();
        if self.at < self.input.bytes.len() { self.input.bytes[self.at] as u16 } else { NO_BYTE }
    }

    /// Moves past a symbol of `length` bytes.
    #[inline(always)]
    pub fn bump(&mut self, length: usize) {
        self.at += length;
    }

    /// The class and the length of the next character, which is not ASCII.
    #[inline(always)]
    pub fn peek_wide(&self, tables: &DfaTables) -> (u16, usize) {
        tables.classes.wide(self.input.bytes, self.at)
    }

    /// Moves past the characters beyond ASCII whose class `stays`, as far as they are in pages.
    #[cfg_attr(not(all(target_family = "wasm", debug_assertions)), inline(always))]
    pub fn skip_wide(&mut self, classes: &Classes, stays: impl Fn(u16) -> bool) {
        while let Some((class, length)) = classes.paged(self.input.bytes, self.at)
            && stays(class)
        {
            steps::count();
            self.at += length;
        }
    }

    /// Whether this may be the start of the input, before or after a byte order mark.
    #[inline(always)]
    pub fn may_be_first(&self) -> bool {
        self.at <= BOM.len()
    }

    /// The state in which `entry` starts here.
    #[inline(always)]
    pub fn start(&self, tables: &DfaTables, entry: u16) -> State {
        tables.start(entry, tables.classes.neighbor_before(self.input.bytes, self.at))
    }

    /// Moves to the first byte whose bit `stops` sets, or to the end.
    #[inline(always)]
    pub fn skip_until(&mut self, stops: impl Fn(Vector) -> u16) {
        self.skip::<LANES>(stops);
    }

    /// As [`Self::skip_until`], for scans that all have the same `stops`. What the last one saw may
    /// reach far enough, and a shift takes a quarter of the time of a load and its comparisons.
    #[inline(always)]
    pub fn skip_until_shared(&mut self, stops: impl Fn(Vector) -> u16) {
        let (passed, known) = (self.at - self.shared.0, self.shared.1 as u32);
        if passed < LANES && known >> passed != 0 {
            self.at += (known >> passed).trailing_zeros() as usize;
        } else {
            self.shared = self.skip::<LANES>(stops);
        }
    }

    /// As [`Self::skip_until`], where a bit also depends on the next lane. The last lane has none,
    /// so it is looked at again as the first.
    #[inline(always)]
    pub fn skip_until_pair(&mut self, stops: impl Fn(Vector) -> u16) {
        self.skip::<{ LANES - 1 }>(stops);
    }

    /// Returns an offset that is not past the stop, and stops that are known from there on.
    #[cfg_attr(not(all(target_family = "wasm", debug_assertions)), inline(always))]
    fn skip<const STRIDE: usize>(&mut self, stops: impl Fn(Vector) -> u16) -> (usize, u16) {
        while let Some(bytes) = self.loader.load(self.at) {
            steps::count();
            let found = stops(Vector::new(bytes));
            if found != 0 {
                let from = self.at;
                self.at += found.trailing_zeros() as usize;
                return (from, found);
            }
            self.at += STRIDE;
        }
        let (bytes, lane) = self.input.around(self.at);
        let found =
            stops(Vector::new(bytes)) as u32 >> lane | 1 << (self.input.bytes.len() - self.at);
        self.at += found.trailing_zeros() as usize;
        (self.at, 0)
    }

    /// Notes a match that ends here, before going on to look for a longer one.
    #[inline(always)]
    pub fn mark(&mut self, action: u16) {
        self.marked = Some(self.accept(action));
    }

    /// As [`Self::mark`], for a state whose verdict depends on what follows. Returns whether there
    /// is a match, or `None` if only more input can tell.
    #[cfg_attr(not(all(target_family = "wasm", debug_assertions)), inline(always))]
    pub fn mark_if_allowed(&mut self, mut tables: &DfaTables, state: State) -> Option<bool> {
        let action = tables.accept(state, &{ self.input }, self.at).ok()?;
        if let Some(action) = action {
            self.mark(action);
        }
        Some(action.is_some())
    }

    /// Ends the token here.
    #[inline(always)]
    pub fn accept(&self, action: u16) -> Accepted {
        Accepted { action, end: self.at }
    }

    /// Ends the token at the last mark, unless that is so far back that the memo should know.
    #[cfg_attr(not(all(target_family = "wasm", debug_assertions)), inline(always))]
    pub fn back_up(&self) -> Accepted {
        match self.marked {
            Some(found)
                if self.at - found.end <= FREE_OVERRUN && !self.input.is_unknown(self.at) =>
            {
                found
            }
            _ => self.give_up(),
        }
    }

    /// Leaves the token to the interpreter. This looks like a match that reaches the end of the
    /// input, so that one comparison tells both from an ordinary match.
    #[inline(always)]
    pub fn give_up(&self) -> Accepted {
        Accepted { action: GAVE_UP, end: self.input.bytes.len() }
    }
}
