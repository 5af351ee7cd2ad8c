//! Moves the raw bytes of a stream into its window, as far as they are valid.
//!
//! Bytes are held back if they are an incomplete character, if they come after invalid UTF-8, or if the
//! input may yet turn out to be UTF-16.

use alloc::vec::Vec;
use core::ops::Range;

use super::utf16::{self, SAMPLE_LENGTH, Utf16Evidence};
use crate::sources::streamable::Streamable;
use crate::text::bytes::BOM;
use crate::text::growable::Growable;
use crate::text::source::Source;

/// Stands in the window for each byte that is not UTF-8, so that offsets stay right.
const SUBSTITUTE: u8 = b'?';

/// The owned text of a window for the token `T`.
pub type OwnedText<T> = <<T as Streamable>::Input as Growable>::Owned;

/// What comes after the bytes that have gone into the window.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Following {
    /// Input that has yet to arrive.
    Unread,
    /// This many bytes that are not UTF-8.
    Invalid(usize),
    /// The input is UTF-16, as this many of the next bytes show.
    Utf16(usize),
    /// The end of the input.
    End,
}

/// The raw bytes that have arrived and are not in the window yet.
pub struct Decoder {
    raw: Vec<u8>,
    /// The part of `raw` that holds them.
    held: Range<usize>,
    /// Whether the end of the input has arrived.
    is_finished: bool,
    /// Whether the first bytes of the input have settled its encoding.
    is_encoding_known: bool,
    following: Following,
}

impl Decoder {
    pub const NEW: Self = Self {
        raw: Vec::new(),
        held: 0..0,
        is_finished: false,
        is_encoding_known: false,
        following: Following::Unread,
    };

    pub fn following(&self) -> Following {
        self.following
    }

    /// The bytes that have arrived and are not in the window yet.
    pub fn held(&self) -> &[u8] {
        &self.raw[self.held.clone()]
    }

    /// Room for `length` more bytes after those that are held. [`Self::commit`] says how many it got.
    pub fn room(&mut self, length: usize) -> &mut [u8] {
        self.raw.copy_within(self.held.clone(), 0);
        self.held = 0..self.held.len();
        let end = self.held.end + length;
        self.raw.resize(self.raw.len().max(end), 0);
        &mut self.raw[self.held.end..end]
    }

    /// Holds the first `length` bytes of the last [`Self::room`].
    pub fn commit(&mut self, length: usize) {
        self.held.end += length;
    }

    /// Takes note that no more bytes will arrive.
    pub fn finish(&mut self) {
        self.is_finished = true;
    }

    /// Stops holding bytes back for the sake of the encoding.
    pub fn accept_encoding(&mut self) {
        self.is_encoding_known = true;
    }

    /// Replaces the next `length` held bytes, which are invalid, with substitutes.
    pub fn substitute(&mut self, length: usize) {
        self.raw[self.held.clone()][..length].fill(SUBSTITUTE);
    }

    /// Appends to `text` as many of the held bytes as the rules of `T` may read.
    pub fn decode<T: Streamable>(&mut self, text: &mut OwnedText<T>) {
        let mut ready = self.held.len();
        let mut following = if self.is_finished { Following::End } else { Following::Unread };
        if !self.is_encoding_known {
            let (mut head, mut length) = ([0; SAMPLE_LENGTH], 0);
            for (slot, &byte) in
                head.iter_mut().zip(text.__bytes().iter().chain(&self.raw[self.held.clone()]))
            {
                (*slot, length) = (byte, length + 1);
            }
            match examine::<T>(&head[..length]) {
                Utf16Evidence::Certain { plain, telling } => {
                    (ready, following) = (plain - text.len(), Following::Utf16(telling));
                }
                Utf16Evidence::Inconclusive { plain } if !self.is_finished => {
                    ready = plain - text.len()
                }
                _ => self.is_encoding_known = true,
            }
        }
        let error = T::Input::append(text, &self.raw[self.held.clone()][..ready]).err();
        self.held.start += error.map_or(ready, |error| error.valid_up_to());
        self.following = match error.map(|error| error.error_len()) {
            Some(Some(length)) => Following::Invalid(length),
            // The input ends inside a character.
            Some(None) if self.is_finished => Following::Invalid(self.held.len()),
            _ => following,
        };
    }
}

/// What the first bytes of the input, `head`, say about its encoding to a lexer of `T`.
fn examine<T: Streamable>(head: &[u8]) -> Utf16Evidence {
    if T::Input::__IS_TEXT {
        utf16::examine(head, T::__MATCHES_NUL)
    } else if head.len() < BOM.len() && BOM.starts_with(head) {
        // A lexer of bytes reads any encoding. But a UTF-8 byte order mark takes no column, so the
        // column of its second byte is not known until the third has arrived.
        Utf16Evidence::Inconclusive { plain: head.len().min(1) }
    } else {
        Utf16Evidence::None
    }
}
