//! Finds the end of a `nested` or `delimited` token, whose opener the automaton has matched.
//!
//! A `nested` token is found by counting openers and closers, a literal closer by a two-way string
//! search, and a pattern by that search and a DFA. Each takes one pass and no allocation, and can be
//! resumed when more input has arrived.

mod nested;
mod pattern;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

pub use lexgen_tables::closer::Closer;
use lexgen_tables::closer::{CloserPiece, Delimited, PatternCloser};
use nested::Nesting;
use pattern::PatternSearch;
pub use pattern::Thread;

use super::groups::GroupSpan;
use crate::text::Span;
use crate::text::bytes::input::Input;
use crate::text::bytes::two_way::{Needle, TwoWay};

/// The result of a search that has found its closer.
pub struct Closed {
    /// Where the closer is. For a `nested` token, only the end has a meaning.
    pub closer: Span,
    /// The offset up to which the search may have read. An edit before that can change the token.
    pub read_end: usize,
}

/// How far the search for one closer has got.
pub enum CloserProgress {
    Nested(Nesting),
    Delimited(TwoWay),
    Pattern(PatternSearch),
}

impl CloserProgress {
    /// A search for `closer` after an opener that ends at `from`.
    #[inline(always)]
    pub fn new(closer: &Closer, from: usize) -> Self {
        match closer {
            Closer::Nested(_) => Self::Nested(Nesting::new(from)),
            Closer::Delimited(_) => Self::Delimited(TwoWay::new(from)),
            Closer::Pattern(_) => Self::Pattern(PatternSearch::new(from)),
        }
    }

    /// Searches on, and returns `None` if `input` does not hold the closer or does not yet decide it.
    /// `groups` are those of the opener, and `threads` is working space of the length that `closer`
    /// asks for. All arguments have to be the same in each call, except that `input` may grow.
    #[inline(always)]
    pub fn advance(
        &mut self,
        closer: &Closer,
        input: Input,
        groups: &[GroupSpan],
        threads: &mut [Thread],
    ) -> Option<Closed> {
        match (self, closer) {
            (Self::Nested(nesting), Closer::Nested(nested)) => {
                let end = nesting.advance(nested, input)?;
                let read_end = end + nested.open.len().max(nested.close.len());
                Some(Closed { closer: end..end, read_end })
            }
            (Self::Delimited(search), Closer::Delimited(string)) => {
                let needle = needle(string, input.bytes, groups);
                let start = search.find(needle, input.bytes)?;
                let end = start + needle.length;
                Some(Closed { closer: start..end, read_end: end + 1 })
            }
            (Self::Pattern(search), Closer::Pattern(PatternCloser { string, sides })) => {
                let closer =
                    search.advance(needle(string, input.bytes, groups), sides, input, threads)?;
                Some(Closed { closer, read_end: search.read_end() })
            }
            _ => unreachable!("a search goes on with the closer that it was made for"),
        }
    }
}

/// The `string` of a closer whose opener has these `groups`. It is read in place, piece by piece.
#[inline]
fn needle<'a>(
    string: &'a Delimited,
    bytes: &'a [u8],
    groups: &'a [GroupSpan],
) -> Needle<impl Fn(usize) -> u8 + Copy> {
    let text = move |piece: &CloserPiece| match *piece {
        CloserPiece::Literal(start, end) => &string.literals[start..end],
        CloserPiece::Group(number) => &bytes[groups[number].clone().unwrap_or_default()],
    };
    let byte = move |mut index: usize| {
        for piece in string.pieces.iter().map(text) {
            match piece.get(index) {
                Some(&byte) => return byte,
                None => index -= piece.len(),
            }
        }
        unreachable!("the index is below the length")
    };
    Needle { length: string.pieces.iter().map(|it| text(it).len()).sum(), byte, case: string.case }
}

/// A search for the closer of one token, in input that arrives in parts. It reads each byte once, where
/// a new search after every part would take quadratic time. It borrows nothing, and its offsets count
/// from the start of the token.
#[cfg(feature = "alloc")]
pub struct CloserSearch {
    progress: CloserProgress,
    groups: Vec<GroupSpan>,
    threads: Vec<Thread>,
}

#[cfg(feature = "alloc")]
impl CloserSearch {
    /// A search for the `closer` of the token whose `opener` is at that span of `bytes`.
    #[inline]
    pub fn new(closer: &Closer, bytes: &[u8], opener: Span) -> Self {
        let mut groups = Vec::new();
        if let Closer::Delimited(string) | Closer::Pattern(PatternCloser { string, .. }) = closer {
            groups = super::groups::groups_to_vec(&string.groups, bytes, opener.clone());
        }
        for group in groups.iter_mut().flatten() {
            *group = group.start - opener.start..group.end - opener.start;
        }
        let threads = alloc::vec![Thread::default(); closer.threads()];
        Self { progress: CloserProgress::new(closer, opener.len()), groups, threads }
    }

    /// Returns whether `closer` has arrived. `token_so_far` starts with the opener, and extends the
    /// text of the call before.
    #[inline]
    pub fn advance(&mut self, closer: &Closer, token_so_far: &[u8]) -> bool {
        let extent = crate::text::bytes::input::Extent::Streaming;
        let input = Input { bytes: token_so_far, extent };
        self.progress.advance(closer, input, &self.groups, &mut self.threads).is_some()
    }
}
