//! The part of a stream's input that has been read and is still needed.

use core::ops::{Deref, Range};
use core::str::Utf8Error;
use std::boxed::Box;
use std::io::{self, Read};
use std::string::String;
use std::vec::Vec;

use crate::Source;
use crate::engine::input::{Extent, Input};
use crate::engine::vector;

/// The most bytes that one read asks for. Two such fit in a second-level cache with room to spare.
pub const READ_SIZE: usize = 32 * 1024;

/// The bytes that are copied at once. For more, glibc takes `rep movsb`, which on AMD's Zen 3 is
/// twenty times slower if the two buffers lie at nearly the same place in their pages.
const COPY_SIZE: usize = 2000;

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
    raw: Box<[u8]>,
    /// The bytes in `raw` that have not gone into `source`.
    held: Range<usize>,
    source: S::Owned,
    next: Next,
    extent: Extent,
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
            next: Next::Unread,
            extent: Extent::Arriving,
        }
    }

    #[inline(always)]
    pub fn source(&self) -> &S {
        &self.source
    }

    #[inline(always)]
    pub fn input(&self) -> Input<'_> {
        Input::new(self.source().__bytes(), self.extent)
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

    pub fn remove_front(&mut self, length: usize) {
        S::remove_front(&mut self.source, length);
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

    /// Gives up on the rest of the input.
    pub fn close(&mut self) {
        (self.next, self.extent) = (Next::End, Extent::Whole);
    }

    fn decode(&mut self) {
        let error = S::append(&mut self.source, &self.raw[self.held.clone()]).err();
        self.held.start += error.map_or(self.held.len(), |error| error.valid_up_to());
        self.next = match (error.and_then(|error| error.error_len()), self.held.len()) {
            (Some(length), _) => Next::Invalid(length),
            _ if !self.is_drained => Next::Unread,
            (None, 0) => Next::End,
            (None, unfinished) => Next::Invalid(unfinished),
        };
        self.extent = if self.next == Next::Unread { Extent::Arriving } else { Extent::Whole };
    }
}
