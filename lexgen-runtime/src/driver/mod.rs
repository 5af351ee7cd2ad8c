//! The third floor: the one loop from matches to items. It knows nothing of readers.

pub mod act;
pub mod added;
pub mod drive;
pub mod error;
pub mod extend;
pub mod face;
pub mod indentation;
pub mod mode_stack;
pub mod modes;
pub mod progress;
