//! The operations that the generated states are made of.
//!
//! In a debug build, each inlined operation leaves locals of its own. In a large mode those add up to
//! more than WebAssembly allows a function, so on that target the longer operations stay calls.

use lexgen_tables::classes::Classes;
use lexgen_tables::dfa::{DfaTables, State};

use crate::scan::interpreter::automaton::Automaton;
use crate::scan::interpreter::dfa::TableDfa;
use crate::scan::interpreter::memo::FREE_BACKTRACK;
use crate::scan::outcome::{Accepted, GAVE_UP};
use crate::text::bytes::input::{Extent, Input};
use crate::text::bytes::vector::{LANES, Loader, Mask, Vector};
use crate::text::bytes::{BOM, steps};

/// What [`Cursor::peek`] returns at the end of the input.
const NO_BYTE: u16 = 0x100;

/// A position within the token that is being scanned, and the longest match so far.
pub struct Cursor<'a> {
    input: Input<'a>,
    loader: Loader<'a>,
    at: usize,
    /// The match to backtrack to.
    marked: Option<Accepted>,
    /// The offset of the last vector that [`Self::skip_until_shared`] read, and the stops in it.
    shared: (usize, Mask),
}

impl<'a> Cursor<'a> {
    /// A cursor at `at`, where a token starts.
    #[inline(always)]
    pub fn new(bytes: &'a [u8], extent: Extent, at: usize) -> Self {
        Self {
            input: Input { bytes, extent },
            loader: Loader::new(bytes),
            at,
            marked: None,
            shared: (at, Mask::NONE),
        }
    }

    #[inline(always)]
    pub(crate) fn offset(&self) -> usize {
        self.at
    }

    /// The next byte, or 256 at the end of the input.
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

    /// Moves past characters beyond ASCII for whose class `stays` holds. It stops early at a character
    /// that is on no page of `classes`.
    #[cfg_attr(not(all(target_family = "wasm", debug_assertions)), inline(always))]
    pub fn skip_wide(&mut self, classes: &Classes, stays: impl Fn(u16) -> bool) {
        while let Some((class, length)) = classes.paged(self.input.bytes, self.at)
            && stays(class)
        {
            steps::count();
            self.at += length;
        }
    }

    /// Whether the cursor may be at the start of the input, before or after a byte order mark.
    #[inline(always)]
    pub fn may_be_first(&self) -> bool {
        self.at <= BOM.len()
    }

    /// The state in which `entry` starts at the cursor, given the symbol before it.
    #[inline(always)]
    pub fn start(&self, tables: &DfaTables, entry: u16) -> State {
        tables.start(entry, tables.classes.neighbor_before(self.input.bytes, self.at))
    }

    /// Moves to the first byte whose lane `stops` marks, or to the end of the input.
    #[inline(always)]
    pub fn skip_until(&mut self, stops: impl Fn(Vector) -> Mask) {
        self.skip::<LANES>(stops);
    }

    /// Does what [`Self::skip_until`] does, for scans within one token that all have the same `stops`.
    /// The vector that the last of them read may reach far enough, and a shift takes a quarter of the
    /// time of a load and its comparisons.
    #[inline(always)]
    pub fn skip_until_shared(&mut self, stops: impl Fn(Vector) -> Mask) {
        let (passed, known) = (self.at - self.shared.0, self.shared.1.0 as u32);
        if passed < LANES && known >> passed != 0 {
            self.at += (known >> passed).trailing_zeros() as usize;
        } else {
            self.shared = self.skip::<LANES>(stops);
        }
    }

    /// Does what [`Self::skip_until`] does, for `stops` that use [`Vector::starts_pair`]. That cannot
    /// judge the last lane, so the last byte of each vector is read again as the first of the next.
    #[inline(always)]
    pub fn skip_until_pair(&mut self, stops: impl Fn(Vector) -> Mask) {
        self.skip::<{ LANES - 1 }>(stops);
    }

    /// Moves to the first stop, reading a vector every `STRIDE` bytes. Returns an offset that is not
    /// past that stop, and the stops that are known from there on.
    #[cfg_attr(not(all(target_family = "wasm", debug_assertions)), inline(always))]
    fn skip<const STRIDE: usize>(&mut self, stops: impl Fn(Vector) -> Mask) -> (usize, Mask) {
        while let Some(bytes) = self.loader.load(self.at) {
            steps::count();
            let found = stops(Vector::new(bytes));
            if found.0 != 0 {
                let from = self.at;
                self.at += found.0.trailing_zeros() as usize;
                return (from, found);
            }
            self.at += STRIDE;
        }
        // Less than a vector is left. The end of the input is one more stop.
        let (bytes, lane) = self.input.around(self.at);
        let end = 1 << (self.input.bytes.len() - self.at);
        self.at += (stops(Vector::new(bytes)).0 as u32 >> lane | end).trailing_zeros() as usize;
        (self.at, Mask::NONE)
    }

    /// Records a match that ends at the cursor, before the states go on to look for a longer one.
    #[inline(always)]
    pub fn mark(&mut self, action: u16) {
        self.marked = Some(self.accept(action));
    }

    /// Records a match if `state`, whose action depends on the text that follows, accepts at the
    /// cursor. Returns whether it does, or `None` if only more input can tell.
    #[cfg_attr(not(all(target_family = "wasm", debug_assertions)), inline(always))]
    pub fn mark_if_allowed(&mut self, tables: &DfaTables, state: State) -> Option<bool> {
        // The call gets a copy of the input, so that no pointer to the cursor escapes.
        let action = TableDfa::new(tables).accept(state, &{ self.input }, self.at).ok()?;
        if let Some(action) = action {
            self.mark(action);
        }
        Some(action.is_some())
    }

    /// Ends the token at the cursor.
    #[inline(always)]
    pub fn accept(&self, action: u16) -> Accepted {
        Accepted { action, end: self.at }
    }

    /// Ends the token at the last mark. Gives up if there is none, if more input could give a longer
    /// match, or if the mark is so far back that the interpreter's memo has to record the failure.
    #[cfg_attr(not(all(target_family = "wasm", debug_assertions)), inline(always))]
    pub fn backtrack(&self) -> Accepted {
        match self.marked {
            Some(found)
                if self.at - found.end <= FREE_BACKTRACK && !self.input.is_unknown(self.at) =>
            {
                found
            }
            _ => self.give_up(),
        }
    }

    /// Leaves the token to the interpreter. The result ends where the input does, so that one
    /// comparison tells an ordinary match both from this and from a match that more input may extend.
    #[inline(always)]
    pub fn give_up(&self) -> Accepted {
        Accepted { action: GAVE_UP, end: self.input.bytes.len() }
    }
}
