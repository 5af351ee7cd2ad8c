//! The `lexgen` command: shows what a lexer does without compiling it.
//!
//! [`grammar`] reads an enum through the same code as the derive. The [`commands`] then run it
//! ([`mod@run`]), show its tokens ([`page`]), draw it ([`picture`])
//! or reason about a pattern ([`language`]).

#![forbid(unsafe_code)]

pub mod args;
mod backtrack;
mod class;
pub mod commands;
mod encoding;
mod escape;
pub mod grammar;
mod language;
pub mod outcome;
mod page;
mod picture;
pub mod run;
mod shortcut;
mod terminal;
mod unmarked;
