//! Self-loops as vector scans.
//!
//! A loop that reads a byte at a time ends in a mispredicted branch. A scan finds the first byte
//! that leaves the state with a few comparisons and a count of trailing zeros.

use crate::automata::StateId;

use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::vector_test::VectorTest;

/// How a state skips the bytes on which it stays as it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VectorScan {
    /// The bytes at which it stops.
    pub stops: VectorTest,
    /// A byte at which it stops only if the other follows, like `*` and `/` in a comment.
    pub pair: Option<(u8, u8)>,
    /// Whether it looks first at what another has seen.
    pub sharing: Sharing,
}

/// Whether a scan reads its vectors by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sharing {
    /// It does.
    Alone,
    /// It shares them with the mode's other shared scans, which have the same stops.
    Shared,
}

impl VectorScan {
    pub(super) fn new(view: &ByteView, state: StateId) -> Option<Self> {
        let stays = view.loop_bytes(state);
        if stays.is_empty() {
            return None;
        }
        let pair = pair(view, state);
        let passed = stays | pair.map(|(first, _)| first).into_iter().collect();
        Some(Self { stops: VectorTest::new(!passed)?, pair, sharing: Sharing::Alone })
    }
}

/// A byte that leads from `state` to one that differs from it in the edge of one other byte only.
/// Unless that other byte comes next, the detour changes nothing. Neither state may accept, or the
/// end of the input would tell them apart.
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
