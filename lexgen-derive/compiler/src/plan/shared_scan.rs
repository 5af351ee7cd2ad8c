//! Lets vector scans over the same few bytes share the vectors that they read. The digits either side
//! of a decimal point are an example.
//!
//! Runs of a small set tend to be short, so the vector in which one ends mostly holds the end of
//! the next too. With long runs, finding out that it does not would be a branch for nothing.

use super::vector_scan::{ScanSharing, VectorScan};

/// A set of more bytes than this is taken to have long runs. Hexadecimal digits and `_` have 23.
const MAX_MEMBERS: usize = 24;

/// Finds the small set over which most of `scans` loop, and marks those scans if there are several. A
/// cursor remembers only one vector, so only one set can be shared.
pub(super) fn share<'a>(scans: impl Iterator<Item = &'a mut VectorScan>) {
    let is_small = |scan: &VectorScan| (!scan.stops.bytes).bytes().nth(MAX_MEMBERS).is_none();
    let mut scans = scans.filter(|scan| scan.pair.is_none() && is_small(scan)).collect::<Vec<_>>();
    scans.sort_by_key(|scan| scan.stops.bytes);
    let groups = scans.chunk_by_mut(|a, b| a.stops.bytes == b.stops.bytes);
    let largest = groups.filter(|group| group.len() > 1).max_by_key(|group| group.len());
    largest.into_iter().flatten().for_each(|scan| scan.sharing = ScanSharing::Shared);
}
