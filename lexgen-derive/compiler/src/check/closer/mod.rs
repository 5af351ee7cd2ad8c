//! The closer of a `delimited` rule, which is written as `text` or as a `pattern`.

pub mod checked;
pub mod pattern;
pub mod text;
