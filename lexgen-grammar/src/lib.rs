//! The attributes of a token enum, read into a [`Grammar`]. This crate is an implementation detail:
//! depend on `lexgen-runtime` instead.

#![forbid(unsafe_code)]

pub mod diagnostic;
mod grammar;
mod parse;
mod rule;

pub use grammar::{
    Backend, Grammar, ModeId, Options, RuleId, Shape, Signature, Subpattern, Ties, Variant,
    VariantId,
};
pub use parse::parse;
pub use rule::{
    Callback, CallbackKind, Clause, Layout, Literal, ModeChange, Parameter, Rule, RuleKind, Sight,
};
