//! Turns the self-loops of states into vector scans.
//!
//! A loop that reads a byte at a time ends in a mispredicted branch. A scan finds the first byte
//! that leaves the state with a few comparisons and a count of trailing zeros.

use crate::automata::StateId;

use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::vector_test::VectorTest;

/// How a state skips the bytes that lead back to itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VectorScan {
    /// The bytes at which the scan stops.
    pub stops: VectorTest,
    /// Two bytes, such as `*` and `/` in a comment. The scan stops at the first only before the second.
    pub pair: Option<(u8, u8)>,
    /// Whether the scan first looks in the vector that an earlier scan has read.
    pub sharing: ScanSharing,
}

/// Whether a scan reads its vectors by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScanSharing {
    /// The scan reads its own vectors.
    Alone,
    /// The scan shares vectors with the mode's other shared scans, which have the same stops.
    Shared,
}

impl VectorScan {
    /// The scan of `state`, if it has a self-loop whose bytes are cheap to test for.
    pub(super) fn new(view: &ByteView, state: StateId) -> Option<Self> {
        let stays = view.loop_bytes(state);
        if stays.is_empty() {
            return None;
        }
        let pair = pair(view, state);
        let passed = stays | pair.map(|(first, _)| first).into_iter().collect();
        Some(Self { stops: VectorTest::new(!passed)?, pair, sharing: ScanSharing::Alone })
    }
}

/// The [`VectorScan::pair`] of `state`. The first byte leads to a state that differs from `state` only in
/// its edge on the second byte, so before any other byte the detour changes nothing. Neither state may
/// accept, or the end of the input would tell them apart.
fn pair(view: &ByteView, state: StateId) -> Option<(u8, u8)> {
    let only = |bytes: ByteSet| bytes.bytes().next().filter(|_| bytes.bytes().nth(1).is_none());
    let edges = view.narrow_edges(state);
    edges.iter().find_map(|&(detour, bytes)| {
        let first = only(bytes).filter(|_| detour != state)?;
        if view.dfa.accepts(state)
            || view.dfa.accepts(detour)
            || view.wide_edges(state) != view.wide_edges(detour)
        {
            return None;
        }
        let differs =
            |&byte: &u8| view.dfa.run(state, [byte.into()]) != view.dfa.run(detour, [byte.into()]);
        let second = only(view.narrow_bytes().bytes().filter(differs).collect())?;
        Some((first, second))
    })
}
