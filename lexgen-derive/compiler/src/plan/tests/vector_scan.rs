//! Which self-loops become scans for a byte, or for a pair of bytes.

use super::{code, plan, set, state_after};
use crate::plan::byte_set::ByteSet;
use crate::plan::vector_scan::VectorScan;

/// The scan of the state that `pattern` is in after `text`.
fn scan(pattern: &str, text: &str) -> Option<VectorScan> {
    let rule = format!("regex({pattern:?})");
    let (plan, mode) = (plan(&[&rule]), code(&[&rule]));
    let states = mode.states();
    states.iter().find(|state| state.id == state_after(&plan, text)).expect(pattern).scan.clone()
}

#[test]
fn a_self_loop_is_scanned_up_to_the_bytes_that_leave_it() {
    let cases = [
        ("[a-c]+", "a", !set("abc")),
        ("#.*", "#", set("\n")),
        (r"'([^'\\]|\\[nt])*'", "'", set("'\\")),
        ("'[^'é]*'", "'", set("'") | ByteSet::HIGH),
    ];
    for (pattern, text, stops) in cases {
        assert_eq!(scan(pattern, text).map(|scan| scan.stops.bytes), Some(stops), "{pattern}");
    }
}

#[test]
fn other_loops_and_scattered_sets_are_not_scanned() {
    for pattern in ["(ab)+", "a{1,9}", "[acegikmoqsuwy02468]+"] {
        assert_eq!(scan(pattern, "a"), None, "{pattern}");
    }
}

#[test]
fn a_closer_of_two_bytes_is_looked_for_as_a_pair() {
    let cases = [
        (r"(?s)/\*.*?\*/", "/*", (b'*', b'/')),
        (r"/\*[^*]*\*+([^*/][^*]*\*+)*/", "/*", (b'*', b'/')),
        (r"\{-.*?-\}", "{-", (b'-', b'}')),
    ];
    for (pattern, text, pair) in cases {
        assert_eq!(scan(pattern, text).unwrap().pair, Some(pair), "{pattern}");
    }
}

#[test]
fn there_is_no_pair_if_the_first_byte_matters_in_another_way() {
    let cases = [
        (r"'([^'\\]|\\.)*'", "'"),
        (r"(?s)<.*?[*+]>", "<"),
        (r"(?s)<.*?\*[>/]", "<"),
        (r"(?s)<.*?\*[>é]", "<"),
        (r"<([^*]|\*+[^*>])*", "<"),
    ];
    for (pattern, text) in cases {
        assert_eq!(scan(pattern, text).unwrap().pair, None, "{pattern}");
    }
}
