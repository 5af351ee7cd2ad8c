//! The first stage: from the attributes of a token enum to a [`Grammar`].
//!
//! | Module | Job |
//! | --- | --- |
//! | `parse` | Reads the attributes, and reports those that are malformed. |
//! | `model`, `rule` | The result: the enum with its options, and its rules. |
//! | [`condition`] | When each rule applies, by the previous token and by its guard. |
//! | [`action`] | Numbers the distinct things that the rules do. |
//! | [`choice`] | Numbers the choices among those actions that conditions decide. |
//!
//! Patterns are still text in a `Grammar`. The [`check`](crate::check) stage compiles them.

pub mod action;
pub mod choice;
pub mod condition;
mod id;
mod model;
mod parse;
mod rule;

pub use id::{ModeId, RuleId, VariantId};
pub use model::{
    Backend, ErrorParameters, Grammar, Options, Shape, Signature, Subpattern, Ties, Variant,
};
pub use parse::parse;
pub use rule::{
    Callback, CallbackKind, Clause, CloserForm, Layout, Literal, ModeChange, Parameter, Rule,
    RuleKind,
};
