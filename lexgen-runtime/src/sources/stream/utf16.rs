//! Recognises UTF-16 by the first bytes of the input, so that it gets one clear error.
//!
//! UTF-16 without a byte order mark is mostly valid UTF-8 in which every other byte is NUL. A rule such
//! as `[^"]*`, or an `unmatched` rule, would take that for text.

/// The bytes that have to look like ASCII in UTF-16: four characters.
pub const SAMPLE_LENGTH: usize = 8;

/// What the first bytes of the input say about its encoding.
pub enum Utf16Evidence {
    /// The input is not UTF-16.
    None,
    /// The input may be UTF-16, and more bytes will tell. The first `plain` bytes are ASCII either way.
    Inconclusive { plain: usize },
    /// The input is UTF-16. After `plain` bytes of ASCII come `telling` bytes for the error to cover.
    Certain { plain: usize, telling: usize },
}

/// Examines `head`, the first bytes of the input and at most [`SAMPLE_LENGTH`] of them. If the grammar
/// `matches_nul` on purpose, only a byte order mark counts.
pub fn examine(head: &[u8], matches_nul: bool) -> Utf16Evidence {
    let nul_at = match head {
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => {
            return Utf16Evidence::Certain { plain: 0, telling: 0 };
        }
        [] | [0xFE | 0xFF] => return Utf16Evidence::Inconclusive { plain: 0 },
        [first, ..] => usize::from(*first != 0),
    };
    let fits = |(at, byte): (usize, &u8)| byte.is_ascii() && (*byte == 0) == (at % 2 == nul_at);
    if matches_nul || !head.iter().enumerate().all(fits) {
        Utf16Evidence::None
    } else if head.len() < SAMPLE_LENGTH {
        Utf16Evidence::Inconclusive { plain: nul_at }
    } else {
        Utf16Evidence::Certain { plain: nul_at, telling: 1 }
    }
}
