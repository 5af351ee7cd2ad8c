//! Parts of the lexer's state that are present or absent at compile time.

use core::hash::Hash;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// What every piece of the lexer's state is. The auto traits are listed so that a `Lexer<T>` has them
/// in code that is generic over `T`.
pub trait StateValue:
    Clone + PartialEq + Hash + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
}

impl<T> StateValue for T where
    T: Clone + PartialEq + Hash + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
}

/// One part of the lexer's state.
pub trait StatePart: StateValue {
    /// The part at the start of the input.
    const AT_START: Self;
}

/// An `Option<P>` that is decided by its type: either the part `P` itself, or `()`.
pub trait Slot<P>: StateValue {
    /// The contents of the slot at the start of the input.
    const INITIAL: Self;
    /// Whether the slot holds the part.
    const IS_PRESENT: bool;

    /// The part, if it is present.
    fn get(&self) -> Option<&P>;

    /// The part for changing, if it is present.
    fn get_mut(&mut self) -> Option<&mut P>;
}

impl<P: StatePart> Slot<P> for P {
    const INITIAL: Self = P::AT_START;
    const IS_PRESENT: bool = true;

    #[inline(always)]
    fn get(&self) -> Option<&P> {
        Some(self)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut P> {
        Some(self)
    }
}

impl<P: StatePart> Slot<P> for () {
    const INITIAL: Self = ();
    const IS_PRESENT: bool = false;

    #[inline(always)]
    fn get(&self) -> Option<&P> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut P> {
        None
    }
}
