//! A lexer generator. Put patterns on an enum, derive [`Lexer`](macro@Lexer), and iterate.
//!
//! ```
//! use lexgen_runtime::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"[ \t\r\n]+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex(r"[a-z_][a-z0-9_]*")]
//!     Ident(&'s str),
//!     #[regex(r"[0-9]+", |lex| lex.slice().parse())]
//!     Int(u64),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let x 42").collect();
//! assert_eq!(tokens, Ok(vec![Token::Let, Token::Ident("x"), Token::Int(42)]));
//! ```
//!
//! The [derive](macro@Lexer) describes the attributes, and the [iterator](struct@Lexer) what can be
//! done while lexing.
//!
//! # Features
//!
//! | Feature | Effect |
//! | --- | --- |
//! | `std` (default) | Implies `alloc`. Without it the crate is `no_std`. |
//! | `alloc` | Mode stacks deeper than 16. |
//! | `forbid-unsafe` | Portable scanning in place of SSE2 and NEON, and no `unsafe` at all. |

#![no_std]
#![deny(missing_docs, unsafe_code)]
#![cfg_attr(feature = "forbid-unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod callback;
mod engine;
mod error;
mod lexer;
mod modes;
pub mod source;
mod spanned;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use error::Error;
pub use lexer::{Lex, Lexer, Span};
pub use lexgen_derive::Lexer;
pub use modes::{MAX_MODE_DEPTH, Modal};
pub use source::Source;
pub use spanned::SpannedIter;

/// What generated code needs. None of it is public interface, and any of it may change.
#[doc(hidden)]
pub mod __private {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u64, usize};
    pub use core::result::Result::{self, Err, Ok};
    pub use core::{clone::Clone, cmp::Eq, cmp::PartialEq, default::Default, fmt::Debug};
    pub use core::{convert::Into, hash::Hash, marker::Copy, matches, unreachable};

    pub use crate::engine::action::{Step, act, close_nested, give_back, stopped};
    pub use crate::engine::block::Index;
    pub use crate::engine::classes::Classes;
    pub use crate::engine::cursor::{Cursor, Found};
    pub use crate::engine::find::{FastPath, Item, Shortcut, enter, find, mode_number};
    pub use crate::engine::keywords::{Keywords, LongKeywords, PerfectHash};
    pub use crate::engine::returns::{ErrorOf, call, emit, make_error, payload, skipped};
    #[cfg(feature = "__steps")]
    pub use crate::engine::steps::taken as steps;
    pub use crate::engine::tables::{Candidate, Condition, Tables};
    pub use crate::engine::vector::Vector;
    pub use crate::modes::ModeChange;
    pub use crate::{Error, Lex, Lexer, Modal};
}
