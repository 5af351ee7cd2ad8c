//! `Lexer`: the iterator over the tokens of a source in memory, and the argument of every callback.
//!
//! | Module | Job |
//! | --- | --- |
//! | `lex` | The struct, and the trait `Lex` that the derive implements |
//! | `drive` | How a lexer presents itself to the driver |
//! | `methods`, `modal`, `checkpoint`, `resume`, `morph` | Its public methods |
//! | `info` | Which part of the input its source is, and the tracking of what a callback reads |
//! | `filter`, `returns`, `other_token` | What callbacks return |
//! | `fields`, `units`, `default_error` | How generated code makes fields, unit variants and errors |

pub mod lex;

mod methods;

pub mod checkpoint;
pub mod default_error;
mod drive;
pub mod fields;
pub mod filter;
pub mod info;
pub mod modal;
mod morph;
pub mod other_token;
pub mod resume;
pub mod returns;
pub mod units;
