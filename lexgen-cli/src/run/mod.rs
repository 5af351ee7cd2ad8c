//! Runs a grammar without compiling it: the runtime's driver and interpreter read the tables of the
//! plan. Callbacks are not run.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`program`] | Chooses the automaton |
//! | [`action`] | Carries out an action, as generated code would |
//! | `lexer` | The token source |
//! | `item`, `kind`, [`trace`] | What it gives |
//! | [`report`] | The message of an error |

pub mod action;
mod item;
mod kind;
mod lexer;
pub mod program;
pub mod report;
pub mod trace;

pub use item::Item;
pub use kind::Kind;
