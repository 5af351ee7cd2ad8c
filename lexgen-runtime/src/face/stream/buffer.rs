//! The part of a stream's input that has been read and is still needed.

use core::ops::Range;
use std::boxed::Box;
use std::io::{self, Read};

use crate::text::bytes::BOM;
use crate::text::bytes::input::Extent;

use crate::text::growable::Growable;
use crate::text::position::{Lines, Origin, Spot};

/// The most bytes that one read asks for. Two such fit in a second-level cache with room to spare.
const READ_SIZE: usize = 32 * 1024;

/// The bytes kept before the current token. Assertions look at the last character, and must not
/// take what is left for the start of the input with its byte order mark.
const CONTEXT: usize = 8;

/// Stands in for each byte that is not UTF-8, so that offsets stay right.
const SUBSTITUTE: u8 = b'?';

/// What comes after the source so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    /// Whatever the reader gives.
    Unread,
    /// This many bytes that are not UTF-8. To the rules they are an end of the input.
    Invalid(usize),
    /// Nothing.
    End,
}

pub struct Buffer<S: Growable + ?Sized, R> {
    reader: R,
    /// Whether the reader has said that it has no more.
    is_drained: bool,
    pub(super) raw: Box<[u8]>,
    /// The bytes in `raw` that have not gone into `source`.
    held: Range<usize>,
    source: S::Owned,
    /// Where that lies in the whole input.
    pub origin: Origin,
    next: Next,
    /// Whether that is anything that the rules could read.
    pub extent: Extent,
}

impl<S: Growable + ?Sized, R> Buffer<S, R> {
    pub fn new(reader: R) -> Self {
        let raw = std::vec![0; READ_SIZE].into();
        Self {
            reader,
            is_drained: false,
            raw,
            held: 0..0,
            source: S::Owned::default(),
            origin: Origin::START,
            next: Next::Unread,
            extent: Extent::Streaming,
        }
    }

    #[inline(always)]
    pub fn source(&self) -> &S {
        &self.source
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        self.source().__bytes()
    }

    #[inline(always)]
    pub fn lines(&self) -> Lines<'_> {
        Lines { bytes: self.bytes(), origin: &self.origin }
    }

    /// The source as far as the character that holds the last of `length` bytes from `start`, if it
    /// has that many. What is decided within that cannot depend on how much more has been read.
    #[inline]
    pub fn cut(&self, start: usize, length: usize) -> Option<&S> {
        let source = self.source();
        (source.len() - start >= length).then(|| source.front(source.find_boundary(start + length)))
    }

    /// Whether so much lies before `keep` that it pays to drop it.
    pub fn is_crowded(&self, keep: usize) -> bool {
        keep >= (self.raw.len() / 2).max(2 * CONTEXT) && keep >= self.source().len() / 2
    }

    pub fn next(&self) -> Next {
        self.next
    }

    /// The bytes that were read and come after the source.
    pub fn held(&self) -> &[u8] {
        &self.raw[self.held.clone()]
    }

    pub fn reader(&mut self) -> &mut R {
        &mut self.reader
    }

    /// Drops what comes before `keep`, whose spot is `mark`, and returns its length.
    pub fn drop_before(&mut self, keep: usize, mark: Spot) -> usize {
        let dropped = self.source().find_boundary(keep - CONTEXT);
        S::remove_front(&mut self.source, dropped);
        self.origin = Origin { base: self.origin.base.plus(dropped), mark };
        dropped
    }

    /// Reads once. At most three bytes may be held.
    pub fn read(&mut self) -> io::Result<()>
    where
        R: Read,
    {
        self.raw.copy_within(self.held.clone(), 0);
        self.held = 0..self.held.len();
        let length = loop {
            match self.reader.read(&mut self.raw[self.held.end..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.is_drained = length == 0;
        self.held.end += length;
        self.decode();
        Ok(())
    }

    /// Puts substitutes for the `length` invalid bytes that come next, and goes on after them.
    pub fn pass_invalid(&mut self, length: usize) {
        self.raw[self.held.clone()][..length].fill(SUBSTITUTE);
        self.decode();
    }

    fn decode(&mut self) {
        // The column of the second byte of a byte order mark depends on the third.
        let may_be_mark = !self.is_drained && self.bytes().iter().chain(self.held()).eq(&BOM[..2]);
        let ready = &self.raw[self.held.start..self.held.end - usize::from(may_be_mark)];
        let error = S::append(&mut self.source, ready).err();
        self.held.start += error.map_or(ready.len(), |error| error.valid_up_to());
        self.next = match (error.and_then(|error| error.error_len()), self.held.len()) {
            (Some(length), _) => Next::Invalid(length),
            _ if !self.is_drained => Next::Unread,
            (None, 0) => Next::End,
            (None, unfinished) => Next::Invalid(unfinished),
        };
        self.extent = if self.next == Next::Unread { Extent::Streaming } else { Extent::Whole };
    }
}
