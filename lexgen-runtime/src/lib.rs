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
//! | `std` (default) | `Stream`. Implies `alloc`. Without it the crate is `no_std`. |
//! | `alloc` | `Peeking`, `LineIndex`, the lazy back end, and mode stacks deeper than 16. |
//! | `forbid-unsafe` | Portable scanning in place of SSE2 and NEON, and no `unsafe` at all. |

#![no_std]
#![deny(missing_docs, unsafe_code)]
#![cfg_attr(feature = "forbid-unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod callback;
mod checkpoint;
mod engine;
mod error;
mod lex;
mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
mod modes;
#[cfg(feature = "alloc")]
mod peeking;
mod position;
mod report;
pub mod source;
mod spanned;
#[cfg(feature = "std")]
mod stream;
mod triples;
mod window;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use checkpoint::Checkpoint;
pub use error::Error;
pub use lex::Lex;
pub use lexer::{Lexer, Span};
pub use lexgen_derive::Lexer;
#[cfg(feature = "alloc")]
pub use line_index::LineIndex;
pub use modes::{MAX_MODE_DEPTH, Modal};
#[cfg(feature = "alloc")]
pub use peeking::Peeking;
pub use position::{Locate, Position};
pub use report::Report;
pub use source::Source;
pub use spanned::SpannedIter;
#[cfg(feature = "std")]
pub use stream::{Stream, StreamError, Streamable};
pub use triples::Triples;

/// Keeps generated items only if the `std` feature is on, which the derive cannot know.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_std {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_std {
    ($($items:tt)*) => {};
}

/// Says what is missing if the `alloc` feature is off.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    () => {};
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_alloc {
    () => {
        compile_error!("the lazy back end needs the `alloc` feature of lexgen-runtime");
    };
}

/// What generated code needs. None of it is public interface, and any of it may change.
#[doc(hidden)]
pub mod __private {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};
    pub use core::{clone::Clone, cmp::Eq, cmp::PartialEq, default::Default, fmt::Debug};
    pub use core::{hash::Hash, marker::Copy, matches, unreachable};

    pub use crate::engine::action::{Step, act, close_nested, give_back, stopped};
    pub use crate::engine::backend::Backend;
    pub use crate::engine::block::Index;
    pub use crate::engine::classes::Classes;
    pub use crate::engine::context::{Candidate, Condition};
    pub use crate::engine::cursor::{Cursor, Found};
    pub use crate::engine::find::{FastPath, Finder, Item};
    pub use crate::engine::input::{Extent, Input};
    pub use crate::engine::keywords::{Keywords, LongKeywords, PerfectHash, Slots};
    #[cfg(feature = "alloc")]
    pub use crate::engine::lazy::{Lazy, Nfa};
    pub use crate::engine::memo::Failures;
    pub use crate::engine::returns::{
        ErrorOf, IntoError, call, emit, make_error, payload, skipped,
    };
    #[cfg(feature = "__steps")]
    pub use crate::engine::steps::taken as steps;
    pub use crate::engine::tables::Tables;
    pub use crate::engine::units::Units;
    pub use crate::engine::vector::Vector;
    pub use crate::engine::word_list::WordList;
    pub use crate::modes::ModeChange;
    pub use crate::{__require_alloc as require_alloc, __with_std as with_std};
    pub use crate::{Error, Lex, Lexer, Modal};
    #[cfg(feature = "std")]
    pub use {crate::Stream, crate::Streamable, std::io::Read};
}
