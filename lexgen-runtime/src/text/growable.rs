//! Sources that can be owned, and cut short.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Deref;
use core::str::Utf8Error;

use crate::text::bytes::vector;

use super::source::Source;

/// The bytes that are copied at once. For more, glibc takes `rep movsb`, which on AMD's Zen 3 is
/// twenty times slower if the two buffers lie at nearly the same place in their pages.
const COPY_SIZE: usize = 2000;

/// A source that can be built up from reads.
#[cfg_attr(not(feature = "std"), allow(dead_code, reason = "only a stream grows its source"))]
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
