//! The code back end's quick ways to find a match.
//!
//! A lexer spends most of its time on mispredicted branches. So each mode first tries a *shortcut*,
//! which finds the commonest tokens with few branches or none. Other tokens go to the generated
//! states, and whatever those cannot decide goes to the interpreter.
//!
//! | Module | Job |
//! | --- | --- |
//! | [`path`] | The trait that generated code implements, and the lookup of keywords. |
//! | [`block`] | The shortcut of a mode with identifiers: speculation on bitmaps of 64 bytes. |
//! | [`first_byte`] | The shortcut of any other mode: a table of the tokens of one byte. |
//! | [`cursor`] | The operations that generated states are made of. |
//!
//! Almost every function here is `#[inline(always)]`. A debug build inlines nothing else, and would
//! make several calls for each byte.

pub mod block;
pub mod cursor;
pub mod first_byte;
pub mod path;
