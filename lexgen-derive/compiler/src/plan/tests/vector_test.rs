//! Sets of bytes as comparisons.

use super::set;
use crate::plan::byte_set::ByteSet;
use crate::plan::vector_test::Comparison::{Letters, Range};
use crate::plan::vector_test::{Comparison, Polarity, VectorTest};

fn passes(test: &VectorTest, byte: u8) -> bool {
    let matches = |comparison: &Comparison| match *comparison {
        Range(first, last) => (first..=last).contains(&byte),
        Letters(first, last) => (first..=last).contains(&(byte | 0x20)),
    };
    test.comparisons.iter().any(matches) == (test.polarity == Polarity::Members)
}

#[test]
fn the_comparisons_pass_exactly_the_set() {
    let bounds = [0, b'0', b'@', b'A', b'F', b'Z', b'[', b'`', b'a', b'f', b'z', b'{', 0x80, 0xFF];
    let ranges =
        bounds.iter().flat_map(|&first| bounds.map(|last| ByteSet::from_iter(first..=last)));
    for range in ranges {
        for other in [set(""), set("_"), set("abcdef"), (b'A'..=b'Z').collect()] {
            for bytes in [range | other, !(range | other), range & !other] {
                let test = VectorTest::new(bytes).unwrap();
                assert_eq!(ByteSet::from_iter((0..=255).filter(|&b| passes(&test, b))), bytes);
            }
        }
    }
}

#[test]
fn the_cheapest_form_is_chosen() {
    let cases = [
        (set("'"), vec![Range(b'\'', b'\'')], Polarity::Members),
        (!set("'"), vec![Range(b'\'', b'\'')], Polarity::Others),
        (set("abcABC012"), vec![Letters(b'a', b'c'), Range(b'0', b'2')], Polarity::Members),
    ];
    for (bytes, comparisons, polarity) in cases {
        assert_eq!(VectorTest::new(bytes), Some(VectorTest { bytes, comparisons, polarity }));
    }
}

#[test]
fn a_scattered_set_has_no_test() {
    assert_eq!(VectorTest::new((0..64).step_by(2).collect()), None);
}

#[test]
fn a_range_costs_more_than_a_single_byte() {
    let affordable = |width| {
        let set = |count: u8| (0..4 * count).filter(|byte| byte % 4 < width).collect();
        (1..16).take_while(|&count| VectorTest::new(set(count)).is_some()).count()
    };
    assert!(affordable(2) < affordable(1), "{} and {}", affordable(2), affordable(1));
}
