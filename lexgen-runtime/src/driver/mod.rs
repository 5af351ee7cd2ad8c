//! The third floor: the one loop from matches to items. It knows nothing of readers.

pub mod drive;
pub mod error;
pub mod modes;
pub mod progress;
