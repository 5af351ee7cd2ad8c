//! Which scans read one vector between them.

use super::{code, set};
use crate::plan::byte_set::ByteSet;
use crate::plan::vector_scan::ScanSharing;

/// The bytes that each shared scan of `pattern` passes.
fn shared(pattern: &str) -> Vec<ByteSet> {
    let mode = code(&[&format!("regex({pattern:?})")]);
    let scans = mode.states().into_iter().filter_map(|state| state.scan.as_ref());
    scans.filter(|scan| scan.sharing == ScanSharing::Shared).map(|scan| !scan.stops.bytes).collect()
}

#[test]
fn loops_over_one_small_set_share() {
    assert_eq!(shared(r"[0-9]+\.[0-9]+"), [set("0123456789"); 2]);
}

#[test]
fn only_the_commonest_set_is_shared() {
    assert_eq!(shared("[ab]+-[ab]+-[xy]+-[xy]+-[xy]+"), [set("xy"); 3]);
}

#[test]
fn a_single_loop_or_a_large_set_does_not_share() {
    for pattern in ["[0-9]+", "[0-9]+-[0-7]+", "[a-z]+-[a-z]+", "'[^']*'-'[^']*'"] {
        assert_eq!(shared(pattern), [], "{pattern}");
    }
}
