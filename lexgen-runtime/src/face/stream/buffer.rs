//! The part of a stream's input that has been read and is still needed.

use core::ops::{Deref, Range};
use core::str::Utf8Error;
use std::boxed::Box;
use std::io::{self, Read};
use std::string::String;
use std::vec::Vec;

use crate::text::input::Extent;
use crate::text::position::{Lines, Origin, Spot};
use crate::text::source::Source;
use crate::text::{BOM, vector};

/// The most bytes that one read asks for. Two such fit in a second-level cache with room to spare.
const READ_SIZE: usize = 32 * 1024;

/// The bytes that are copied at once. For more, glibc takes `rep movsb`, which on AMD's Zen 3 is
/// twenty times slower if the two buffers lie at nearly the same place in their pages.
const COPY_SIZE: usize = 2000;

/// The bytes kept before the current token. Assertions look at the last character, and must not
/// take what is left for the start of the input with its byte order mark.
const CONTEXT: usize = 8;

/// Stands in for each byte that is not UTF-8, so that offsets stay right.
const SUBSTITUTE: u8 = b'?';

/// A source that can be built up from reads.
pub trait Growable: Source + 'static {
    /// Its owned form.
    type Owned: Default + Deref<Target = Self>;

    /// Appends as much of `bytes` as is valid.
    fn append(owned: &mut Self::Owned, bytes: &[u8]) -> Result<(), Utf8Error>;

    /// Removes the first `length` bytes.
    fn remove_front(owned: &mut Self::Owned, length: usize);

    /// The first `length` bytes.
    fn front(&self, length: usize) -> &Self;
}

impl Growable for str {
    type Owned = String;

    fn append(owned: &mut String, bytes: &[u8]) -> Result<(), Utf8Error> {
        let outcome = vector::text(bytes);
        let mut text = outcome.or_else(|error| str::from_utf8(&bytes[..error.valid_up_to()]))?;
        while !text.is_empty() {
            let (piece, rest) = text.split_at(text.find_boundary(COPY_SIZE.min(text.len())));
            owned.push_str(piece);
            text = rest;
        }
        outcome.map(drop)
    }

    fn remove_front(owned: &mut String, length: usize) {
        owned.drain(..length);
    }

    #[inline]
    fn front(&self, length: usize) -> &str {
        &self[..length]
    }
}

impl Growable for [u8] {
    type Owned = Vec<u8>;

    fn append(owned: &mut Vec<u8>, bytes: &[u8]) -> Result<(), Utf8Error> {
        bytes.chunks(COPY_SIZE).for_each(|piece| owned.extend_from_slice(piece));
        Ok(())
    }

    fn remove_front(owned: &mut Vec<u8>, length: usize) {
        owned.drain(..length);
    }

    #[inline]
    fn front(&self, length: usize) -> &[u8] {
        &self[..length]
    }
}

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
            extent: Extent::Arriving,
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
        self.extent = if self.next == Next::Unread { Extent::Arriving } else { Extent::Whole };
    }
}
