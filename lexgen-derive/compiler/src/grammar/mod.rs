//! The attributes of a token enum, read into a [`Grammar`]. This crate is an implementation detail:
//! depend on `lexgen-runtime` instead.

mod model;
mod parse;
mod rule;

pub use model::{
    Backend, Grammar, ModeId, Options, RuleId, Shape, Signature, Subpattern, Ties, Variant,
    VariantId,
};
pub use parse::parse;
pub use rule::{
    Callback, CallbackKind, Clause, Layout, Literal, ModeChange, Parameter, Rule, RuleKind, Sight,
};
