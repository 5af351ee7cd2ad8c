//! The expansion as a whole.

mod attributes;
mod expansion;
mod sizes;
