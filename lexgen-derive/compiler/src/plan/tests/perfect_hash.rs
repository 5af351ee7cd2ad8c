//! The hash functions, and which tables a set of keywords gets.

use std::collections::BTreeSet;

use super::{IDENT, fast_path};
use crate::plan::perfect_hash::{OwnedPerfectHash, seeds};

/// Keys that differ in few bits, and at either end, as words do.
fn keys(count: u64) -> Vec<u64> {
    (1..=count).map(|key| if key % 2 == 0 { key } else { key.swap_bytes() }).collect()
}

#[test]
fn no_two_keys_share_a_slot() {
    for count in [1, 2, 3, 30, 78, 79, 128, 1000, 5000] {
        let hash = OwnedPerfectHash::new(&keys(count));
        let slots: BTreeSet<_> = keys(count).into_iter().map(|key| hash.view().slot(key)).collect();
        assert_eq!(slots.len() as u64, count);
        assert!(slots.iter().all(|&slot| slot < hash.slot_count()));
    }
}

#[test]
fn only_many_keys_need_displacements() {
    for (count, expected) in [(1, false), (40, false), (200, true)] {
        assert_eq!(
            !OwnedPerfectHash::new(&keys(count)).view().displacements.is_empty(),
            expected,
            "{count}"
        );
    }
}

#[test]
fn a_large_table_is_dense() {
    assert!(OwnedPerfectHash::new(&keys(5000)).slot_count() <= 8192);
}

#[test]
fn a_table_pays_for_case_and_length_only_if_a_keyword_needs_it() {
    let cases = [
        (r#"token("if")"#, false, false),
        (r#"token("if", ignore(case))"#, true, false),
        (r#"token("_1", ignore(case))"#, false, false),
        (r#"token("a_rather_long_keyword")"#, false, true),
    ];
    for (keyword, folds, has_long) in cases {
        let table = fast_path(&[IDENT, keyword]).keywords.unwrap();
        let table = table.view();
        assert_eq!((table.ignored != 0, table.long.is_some()), (folds, has_long), "{keyword}");
    }
}

/// Multiplying by an even number would lose the top bit of a key.
#[test]
fn seeds_are_odd_and_distinct() {
    let odd: BTreeSet<_> = seeds().take(100).filter(|seed| seed % 2 == 1).collect();
    assert_eq!(odd.len(), 100);
}

#[test]
fn a_short_keyword_is_in_its_slot_with_its_length() {
    let table = fast_path(&[IDENT, r#"token("if")"#, r#"token("typedef")"#]).keywords.unwrap();
    let table = table.view();
    for key in [*b"if\0\0\0\0\0\x02", *b"typedef\x07"] {
        assert_eq!(table.slots.keys[table.hash.slot(u64::from_le_bytes(key))], key);
    }
}
