//! The first stage: from the attributes of a token enum to a [`Grammar`].
//!
//! | Module | Job |
//! | --- | --- |
//! | `parse` | Reads the attributes, and reports those that are malformed. |
//! | `model`, `rule` | The result: the enum with its options, and its rules. |
//! | [`action`] | Numbers the distinct things that the rules do. |
//!
//! Patterns are still text in a `Grammar`. The [`check`](crate::check) stage compiles them.

pub mod action;
mod id;
mod model;
mod parse;
mod rule;

pub use id::{ModeId, RuleId, VariantId};
pub use model::{Backend, Grammar, Options, Shape, Signature, Subpattern, Ties, Variant};
pub use parse::parse;
pub use rule::{
    Callback, CallbackKind, Clause, Layout, Literal, ModeChange, Parameter, Rule, RuleKind,
};
