//! What `nested` and `delimited` tokens have in common: an opener, and a closer that may be far off.

#[cfg(feature = "std")]
use core::panic::{RefUnwindSafe, UnwindSafe};

#[cfg(feature = "std")]
use crate::text::bytes::Span;

/// Is shown more and more of a token, from its start, and says whether its closer is among that.
#[cfg(feature = "std")]
pub type Pursuit =
    std::boxed::Box<dyn FnMut(&[u8]) -> bool + Send + Sync + UnwindSafe + RefUnwindSafe>;

/// What ends such a token.
pub trait Closer {
    /// A search for the closer of the `opener` in `bytes`, which reads nothing twice.
    #[cfg(feature = "std")]
    fn pursue(&'static self, bytes: &[u8], opener: Span) -> Pursuit;

    /// How far past the end of the token its search may have read, or else 1.
    fn overrun(&self) -> usize {
        1
    }
}
