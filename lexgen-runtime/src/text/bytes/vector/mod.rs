//! Sixteen bytes tested at once: SSE2 on x86-64, NEON on aarch64, `simd128` on WebAssembly, and 64-bit
//! arithmetic elsewhere.
//!
//! `kernel` has the passes of the lanes, which also come in wider forms that are chosen at run time.
//!
//! All of the crate's `unsafe` is in this module. Each function checks for itself what that
//! relies on, so there is nothing for a caller to get wrong.

#[cfg(feature = "alloc")]
pub mod kernel;

/// The bytes in a vector.
pub const LANES: usize = 16;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid-unsafe")))]
#[path = "sse2.rs"]
mod lanes;

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(feature = "forbid-unsafe")
))]
#[path = "neon.rs"]
mod lanes;

// `simd128.rs` needs no `unsafe`, so `forbid-unsafe` does not rule it out.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[path = "simd128.rs"]
mod lanes;

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid-unsafe")),
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little",
        not(feature = "forbid-unsafe")
    ),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
#[path = "portable.rs"]
mod lanes;

/// A vector of bytes, or the outcome of a test on each. A *lane* is the place of one byte.
#[derive(Clone, Copy)]
pub struct Vector(lanes::Lanes);

impl Vector {
    #[inline(always)]
    pub(crate) const fn new(bytes: [u8; LANES]) -> Self {
        Self(lanes::new(bytes))
    }

    /// Tests each lane for being the same as in `other`.
    #[inline(always)]
    pub(crate) fn equals(self, other: Self) -> Self {
        Self(lanes::equal(self.0, other.0))
    }

    /// Tests each lane for being `BYTE`.
    #[inline(always)]
    pub fn is<const BYTE: u8>(self) -> Self {
        Self(lanes::equal(self.0, const { lanes::new([BYTE; LANES]) }))
    }

    /// Tests each lane for being in `FIRST..=LAST`, which must leave out some byte.
    #[inline(always)]
    pub fn within<const FIRST: u8, const LAST: u8>(self) -> Self {
        Self(lanes::within::<FIRST, LAST>(self.0))
    }

    /// Sets bit 5 of each lane, which makes capital ASCII letters small.
    #[inline(always)]
    pub fn folded(self) -> Self {
        Self(lanes::or(self.0, const { lanes::new([0x20; LANES]) }))
    }

    /// The outcome of passing either of two tests.
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(lanes::or(self.0, other.0))
    }

    /// The lanes that passed the test whose outcome this is.
    #[inline(always)]
    pub fn passed(self) -> Mask {
        Mask(lanes::bits(self.0))
    }

    /// The lanes that failed the test whose outcome this is.
    #[inline(always)]
    pub fn failed(self) -> Mask {
        Mask(!lanes::bits(self.0))
    }

    /// The lanes that hold `FIRST` and are followed by one that holds `SECOND`. The last lane is never
    /// among them.
    #[inline(always)]
    pub fn starts_pair<const FIRST: u8, const SECOND: u8>(self) -> Mask {
        Mask(self.is::<FIRST>().passed().0 & self.is::<SECOND>().passed().0 >> 1)
    }
}

/// A set of the lanes of a [`Vector`]. Bit `n` stands for lane `n`, but only this crate can see the
/// bits, so generated code does not depend on the width of a vector.
#[derive(Clone, Copy)]
pub struct Mask(pub(crate) u16);

impl Mask {
    /// No lane.
    pub const NONE: Self = Self(0);
    /// Every lane.
    pub const ALL: Self = Self(u16::MAX);

    /// The lanes that are in either set.
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The lanes that are not in this set.
    #[inline(always)]
    pub(crate) fn inverted(self) -> Self {
        Self(!self.0)
    }
}

/// The eight bytes at `at` as a little-endian number, if there are that many. Slicing would cost a
/// debug build four calls.
#[inline(always)]
pub fn word(bytes: &[u8], at: usize) -> Option<u64> {
    if at > usize::MAX - 8 || at + 8 > bytes.len() {
        return None;
    }
    #[cfg(feature = "forbid-unsafe")]
    let word = *bytes[at..].first_chunk()?;
    #[cfg(not(feature = "forbid-unsafe"))]
    #[allow(unsafe_code)]
    // SAFETY: `at + 8 <= bytes.len()`. An array of bytes needs no alignment.
    let word = unsafe { *(bytes as *const [u8] as *const u8).add(at).cast() };
    Some(u64::from_le_bytes(word))
}

/// The `N` bytes at `at`, if there are that many. In a loop, the check is one comparison.
#[inline(always)]
pub fn chunk<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    if at >= bytes.len().saturating_sub(N - 1) {
        return None;
    }
    #[cfg(feature = "forbid-unsafe")]
    return bytes[at..].first_chunk();
    #[cfg(not(feature = "forbid-unsafe"))]
    #[allow(unsafe_code)]
    // SAFETY: `at + N <= bytes.len()`. An array of bytes needs no alignment.
    Some(unsafe { &*(bytes as *const [u8] as *const u8).add(at).cast() })
}

/// Does what `str::from_utf8` does, several times as quickly on ASCII. Like that function, it reads
/// only a bounded distance past the first error.
#[cfg(feature = "alloc")]
pub fn text(bytes: &[u8]) -> Result<&str, core::str::Utf8Error> {
    let is_ascii = |chunk: &[u8]| {
        super::steps::count();
        chunk.iter().fold(0_u8, |all, byte| all | byte).is_ascii()
    };
    let (head, rest) = bytes.split_at(bytes.len().min(LANES));
    if is_ascii(head) && rest.chunks(512).all(is_ascii) {
        #[cfg(not(feature = "forbid-unsafe"))]
        #[allow(unsafe_code)]
        // SAFETY: ASCII is UTF-8.
        return Ok(unsafe { str::from_utf8_unchecked(bytes) });
    }
    str::from_utf8(bytes)
}

/// Reads vectors from a slice, with a single comparison for the bounds.
#[derive(Clone, Copy)]
pub struct Loader<'a> {
    bytes: &'a [u8],
    /// The offsets below this have a whole vector after them.
    limit: usize,
}

impl<'a> Loader<'a> {
    #[inline(always)]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, limit: bytes.len().saturating_sub(LANES - 1) }
    }

    /// A vector's worth of bytes from `at` on, if there are that many.
    #[inline(always)]
    pub fn load(&self, at: usize) -> Option<[u8; LANES]> {
        if at >= self.limit {
            return None;
        }
        #[cfg(feature = "forbid-unsafe")]
        return self.bytes[at..].first_chunk().copied();
        #[cfg(not(feature = "forbid-unsafe"))]
        #[allow(unsafe_code)]
        // SAFETY: `at < limit`, so `at + LANES <= bytes.len()`. An array of bytes needs no alignment.
        Some(unsafe { *self.bytes.as_ptr().add(at).cast() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Puts every byte in every lane, beside varying neighbours.
    fn check(test: impl Fn(Vector) -> Vector, expected: impl Fn(u8) -> bool) {
        for stride in [0, 1, 37, 128, 255] {
            for first in 0..=u8::MAX {
                let bytes = core::array::from_fn(|lane| first.wrapping_add((lane * stride) as u8));
                let bits =
                    bytes.iter().rfold(0, |bits, &byte| bits << 1 | u16::from(expected(byte)));
                let outcome = test(Vector::new(bytes));
                assert_eq!((outcome.passed().0, outcome.failed().0), (bits, !bits), "{bytes:?}");
            }
        }
    }

    #[test]
    fn tests_agree_with_scalar_comparisons() {
        check(Vector::is::<0>, |byte| byte == 0);
        check(Vector::is::<0x80>, |byte| byte == 0x80);
        check(|v| v.is::<b'_'>().or(v.is::<0xFF>()), |byte| matches!(byte, b'_' | 0xFF));
        check(Vector::within::<0, 0x1F>, |byte| byte <= 0x1F);
        check(Vector::within::<0, 0x7F>, |byte| byte <= 0x7F);
        check(Vector::within::<0, 0xFE>, |byte| byte <= 0xFE);
        check(Vector::within::<1, 0xFF>, |byte| byte >= 1);
        check(Vector::within::<0x70, 0x90>, |byte| (0x70..=0x90).contains(&byte));
        check(Vector::within::<0x20, 0xA0>, |byte| (0x20..=0xA0).contains(&byte));
        check(Vector::within::<0x80, 0xFF>, |byte| byte >= 0x80);
        check(|v| v.folded().within::<b'a', b'z'>(), |byte| byte.is_ascii_alphabetic());
    }
}
