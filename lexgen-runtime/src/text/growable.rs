//! The owned forms of the two kinds of source, `String` and `Vec<u8>`, behind one trait.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Deref;
use core::str::Utf8Error;

use crate::text::bytes::vector;

use super::source::Source;

/// The most bytes that are copied in one call. For longer copies glibc uses `rep movsb`, which on AMD's
/// Zen 3 is twenty times slower if the two buffers lie at nearly the same offset in their pages.
const COPY_SIZE: usize = 2000;

/// A kind of source that can be built up from pieces, and whose prefix is again such a source.
pub trait Growable: Source + 'static {
    /// The owned form of the source.
    type Owned: Default + Deref<Target = Self>;

    /// Appends `bytes` or, for text, as much of them as is valid UTF-8.
    fn append(owned: &mut Self::Owned, bytes: &[u8]) -> Result<(), Utf8Error>;

    /// Removes the first `length` bytes, which end on a character boundary.
    fn remove_front(owned: &mut Self::Owned, length: usize);

    /// The prefix of `length` bytes, which ends on a character boundary.
    fn prefix(&self, length: usize) -> &Self;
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
    fn prefix(&self, length: usize) -> &str {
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
    fn prefix(&self, length: usize) -> &[u8] {
        &self[..length]
    }
}
