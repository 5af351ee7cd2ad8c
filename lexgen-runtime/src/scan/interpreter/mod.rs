//! The interpreter, which defines what a lexer does. It [runs](run) an [`automaton`]: a DFA from its
//! [`tables`], or one that is built on the way. It alone deals with errors, the end of partial input
//! and the [`memo`] that keeps backing up linear.

pub mod automaton;
pub mod backend;
pub mod classes;
pub mod context;
pub mod goal;
#[cfg(feature = "alloc")]
pub mod lazy;
pub mod memo;
pub mod run;
pub mod tables;
pub mod word_list;
