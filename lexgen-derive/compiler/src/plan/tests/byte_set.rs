//! Sets of bytes, in both halves of their range.

use crate::plan::byte_set::ByteSet;

#[test]
fn the_operators_are_those_of_sets() {
    let (a, b) = (ByteSet::from_iter([0, 127, 128, 200]), ByteSet::from_iter([5, 127, 200, 255]));
    assert_eq!(Vec::from_iter((a | b).bytes()), [0, 5, 127, 128, 200, 255]);
    assert_eq!(Vec::from_iter((a & b).bytes()), [127, 200]);
    assert_eq!((!a).ranges(), [(1, 126), (129, 199), (201, 255)]);
    assert!((0..=u8::MAX).filter(|&byte| a.contains(byte)).eq(a.bytes()));
}

#[test]
fn a_set_is_empty_only_if_both_halves_are() {
    for members in [&[][..], &[1], &[129], &[1, 129], &[1, 1]] {
        assert_eq!(ByteSet::from_iter(members.iter().copied()).is_empty(), members.is_empty());
    }
}
