//! Finds the end of a `nested` or `delimited` token, whose opener the automaton has matched.
//!
//! A `nested` token is found by counting openers and closers, and a `delimited` one by a two-way
//! string search. Both take one pass, and both can be resumed when more input has arrived.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

pub use lexgen_tables::closer::Closer;
use lexgen_tables::closer::{CloserPiece, Delimited, Nested};

use super::fast::cursor::Cursor;
use super::groups::GroupSpan;
use crate::text::bytes::input::Input;
use crate::text::bytes::two_way::{Needle, TwoWay};
use crate::text::bytes::vector::{LANES, Vector};

/// The end of the token whose opener ends at `from`, or `None` if `input` does not hold its closer.
///
/// For a `delimited` rule, `groups` holds the groups of the opener and then one more element. That is
/// set to the body: the text between the opener and the closer.
#[inline(always)]
pub fn find(closer: &Closer, input: Input, from: usize, groups: &mut [GroupSpan]) -> Option<usize> {
    match closer {
        Closer::Nested(nested) => Nesting { at: from, depth: 1 }.advance(nested, input),
        Closer::Delimited(delimited) => find_delimited(delimited, input.bytes, from, groups),
    }
}

#[inline]
fn find_delimited(
    delimited: &Delimited,
    bytes: &[u8],
    from: usize,
    groups: &mut [GroupSpan],
) -> Option<usize> {
    // The closer is read in place, piece by piece, so that this needs no allocation.
    let length = pieces(delimited, bytes, groups).map(<[u8]>::len).sum();
    let byte = |mut index: usize| {
        for piece in pieces(delimited, bytes, groups) {
            match piece.get(index) {
                Some(&byte) => return byte,
                None => index -= piece.len(),
            }
        }
        unreachable!("the index is below the length")
    };
    let start = TwoWay::new(from).find(Needle { length, byte, case: delimited.case }, bytes)?;
    *groups.last_mut().expect("there is an element for the body") = Some(from..start);
    Some(start + length)
}

/// The texts that make up the closer of an opener with these `groups`.
#[inline]
fn pieces<'a>(
    delimited: &Delimited<'a>,
    bytes: &'a [u8],
    groups: &[GroupSpan],
) -> impl Iterator<Item = &'a [u8]> {
    delimited.pieces.iter().map(move |piece| match *piece {
        CloserPiece::Literal(start, end) => &delimited.literals[start..end],
        CloserPiece::Group(number) => &bytes[groups[number].clone().unwrap_or_default()],
    })
}

/// How far the count of a `nested` token's delimiters has got.
#[derive(Clone, Copy)]
struct Nesting {
    /// The offset up to which delimiters are counted.
    at: usize,
    /// The number of openers before that offset which are not closed.
    depth: usize,
}

impl Nesting {
    /// Counts on until every opener is closed and returns the end of the token, or returns `None`
    /// where `input` runs out.
    fn advance(&mut self, &Nested { open, close }: &Nested, input: Input) -> Option<usize> {
        let firsts = [open[0], close[0]].map(|byte| Vector::new([byte; LANES]));
        let may_grow = input.is_unknown(input.bytes.len());
        while self.depth > 0 {
            let mut cursor = Cursor::new(input.bytes, input.extent, self.at);
            cursor.skip_until(|bytes| bytes.equals(firsts[0]).or(bytes.equals(firsts[1])).passed());
            self.at = cursor.offset();
            let rest = &input.bytes[self.at..];
            let may_become = |delimiter: &[u8]| {
                may_grow && rest.len() < delimiter.len() && delimiter.starts_with(rest)
            };
            if rest.starts_with(close) {
                self.depth -= 1;
                self.at += close.len();
            } else if rest.is_empty() || may_become(close) || may_become(open) {
                return None;
            } else if rest.starts_with(open) {
                self.depth += 1;
                self.at += open.len();
            } else {
                self.at += 1;
            }
        }
        Some(self.at)
    }
}

/// A search for the closer of one token, in input that arrives in parts. It reads each byte once,
/// where calling [`find`] after every part would take quadratic time. It borrows nothing.
#[cfg(feature = "alloc")]
pub struct CloserSearch(SearchState);

#[cfg(feature = "alloc")]
enum SearchState {
    Nested { open: Vec<u8>, close: Vec<u8>, nesting: Nesting },
    Delimited { closer: Vec<u8>, case: lexgen_tables::closer::Case, search: TwoWay },
}

#[cfg(feature = "alloc")]
impl CloserSearch {
    /// A search for the `closer` of the token whose `opener` is at that span of `bytes`.
    #[inline]
    pub fn new(closer: &Closer, bytes: &[u8], opener: crate::text::Span) -> Self {
        Self(match closer {
            Closer::Nested(Nested { open, close }) => {
                let nesting = Nesting { at: opener.len(), depth: 1 };
                SearchState::Nested { open: open.to_vec(), close: close.to_vec(), nesting }
            }
            Closer::Delimited(delimited) => {
                let search = TwoWay::new(opener.len());
                let groups = super::groups::groups_to_vec(&delimited.groups, bytes, opener);
                let closer = pieces(delimited, bytes, &groups).flatten().copied().collect();
                SearchState::Delimited { closer, case: delimited.case, search }
            }
        })
    }

    /// Returns whether the closer has arrived. `token_so_far` starts with the opener, and extends
    /// the text of the call before.
    #[inline]
    pub fn advance(&mut self, token_so_far: &[u8]) -> bool {
        match &mut self.0 {
            SearchState::Nested { open, close, nesting } => {
                let extent = crate::text::bytes::input::Extent::Streaming;
                nesting
                    .advance(&Nested { open, close }, Input { bytes: token_so_far, extent })
                    .is_some()
            }
            SearchState::Delimited { closer, case, search } => {
                let needle = Needle { length: closer.len(), byte: |it| closer[it], case: *case };
                search.find(needle, token_so_far).is_some()
            }
        }
    }
}
