//! What is remembered of the previous token, for rules with `after` and `not_after`.
//!
//! That is only its *class*: variants that no rule tells apart have the same one. Class 0 includes the
//! start of the input and the errors.

use core::hash::{Hash, Hasher};

use super::part::StatePart;

/// The class of an error as the previous item.
pub const AFTER_ERROR: u16 = 0;

/// The classes of the last two items.
#[derive(Clone)]
pub struct Previous {
    /// The class of the last item, which the next search depends on.
    pub last: u16,
    /// The class of the item before it. Only the report of the last item reads this, in order to try
    /// the rules that were tried then.
    pub before_last: u16,
}

impl StatePart for Previous {
    const AT_START: Self = Self { last: 0, before_last: 0 };
}

/// Two lexers go on alike whatever came before their last items.
impl PartialEq for Previous {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.last == other.last
    }
}

impl Hash for Previous {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.last.hash(hasher);
    }
}
