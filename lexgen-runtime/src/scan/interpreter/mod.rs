//! The interpreter, which defines what a lexer does. Every quicker way either gives the same answer
//! or hands over to it. It alone deals with errors, and with the end of partial input.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`automaton`] | The interface to a DFA, a move at a time. |
//! | [`run`] | The search for the longest match in any automaton. |
//! | [`memo`] | The memo of failures, which keeps backtracking linear. |
//! | [`context`] | Assertions at the end of a rule, lookahead and trailing context. |
//! | [`backend`] | What a lexer keeps between tokens in order to run its automaton. |
//! | [`dfa`] | The automaton of the code and table back ends, which is built at compile time. |
//! | `lazy` | The automaton of the lazy back end, whose states are built at run time. |

pub mod automaton;
pub mod backend;
pub mod context;
pub mod dfa;
#[cfg(feature = "alloc")]
pub mod lazy;
pub mod memo;
pub mod run;
