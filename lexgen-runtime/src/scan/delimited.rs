//! Finds the end of a `delimited` token: the first closer, which may repeat groups of the opener.

use super::closer::Closer;
use super::groups::{Groups, Part};
use crate::text::bytes::Span;
use crate::text::bytes::two_way::{Case, Needle, TwoWay};

/// The closer of a `delimited` rule.
pub struct Delimited {
    /// Its pieces, in order.
    pub pieces: &'static [Piece],
    /// How it is compared.
    pub case: Case,
    /// The groups of the opener.
    pub groups: &'static Groups,
}

/// A piece of a closer.
pub enum Piece {
    /// This text.
    Text(&'static [u8]),
    /// That of the group with this number, if it took part.
    Group(usize),
}

impl Delimited {
    /// The first closer in `bytes` from `at` on, for an opener with these `groups`.
    #[inline]
    pub fn find(&self, bytes: &[u8], at: usize, groups: &[Part]) -> Option<Span> {
        let length = self.texts(bytes, groups).map(<[u8]>::len).sum();
        let byte = |mut index: usize| {
            for text in self.texts(bytes, groups) {
                match text.get(index) {
                    Some(&byte) => return byte,
                    None => index -= text.len(),
                }
            }
            unreachable!("the index is below the length")
        };
        let start = TwoWay::new(at).find(Needle { length, byte, case: self.case }, bytes)?;
        Some(start..start + length)
    }

    #[inline]
    fn texts<'a>(&self, bytes: &'a [u8], groups: &[Part]) -> impl Iterator<Item = &'a [u8]> {
        self.pieces.iter().map(move |piece| match *piece {
            Piece::Text(text) => text,
            Piece::Group(number) => &bytes[groups[number].clone().unwrap_or_default()],
        })
    }
}

impl Closer for Delimited {
    #[cfg(feature = "std")]
    #[inline]
    fn pursue(&'static self, bytes: &[u8], opener: Span) -> super::closer::Pursuit {
        let mut search = TwoWay::new(opener.len());
        let groups = self.groups.to_vec(bytes, opener);
        let closer: std::vec::Vec<u8> = self.texts(bytes, &groups).flatten().copied().collect();
        std::boxed::Box::new(move |pending| {
            let needle = Needle { length: closer.len(), byte: |it| closer[it], case: self.case };
            search.find(needle, pending).is_some()
        })
    }
}
