//! A `collect` that is quick to compile.
//!
//! Every user compiles the derive. For each type of iterator, the standard way into a vector brings in
//! a dozen specialised functions, which gain nothing unoptimised.

/// For every iterator.
pub trait IntoVec: Iterator + Sized {
    /// Its items.
    fn into_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> IntoVec for I {}
