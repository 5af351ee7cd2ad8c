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
//! | `alloc` | `Feed`, `TokenBuffer`, `Incremental`, `Peeking`, `LineIndex`, the lazy back end, and mode stacks deeper than 16. |
//! | `forbid-unsafe` | Portable scanning in place of SSE2, AVX and NEON, and no `unsafe` at all. |
//!
//! # Inside this crate
//!
//! The private modules are floors, and each uses only those listed after it.
//!
//! | Module | Job |
//! | --- | --- |
//! | `adapters` | Peeking, spans, the token buffer and the tokens of an edited text |
//! | `sources` | `Lexer`, `Stream`, `Feed`, and the core that lexes a window of a longer text |
//! | `driver` | The loop from matches to items, and the lexer's state |
//! | `scan` | Finds matches, by the fast paths or the interpreter, in the tables of `lexgen-tables` |
//! | `text` | Bytes, characters and lines |

#![no_std]
#![deny(missing_docs)]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid-unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// The floors, from the lowest. Each uses only those before it.
mod text;

mod scan;

mod driver;

mod sources;

mod adapters;

#[cfg(feature = "alloc")]
pub use adapters::buffer::{TokenBuffer, spans::Spans};
#[cfg(feature = "alloc")]
pub use adapters::incremental::{Incremental, Replacement};
pub use adapters::spanned::SpannedIter;
pub use adapters::tokens::Tokens;
pub use adapters::triples::Triples;
#[cfg(feature = "alloc")]
pub use adapters::{past_trivia::PastTrivia, peek_source::PeekSource, peeking::Peeking};
pub use driver::error::Error;
pub use driver::state::modes::MAX_MODE_DEPTH;
pub use lexgen_derive::Lexer;
pub use sources::lexer::checkpoint::Checkpoint;
pub use sources::lexer::filter::{Filter, FilterResult, Skip, skip};
pub use sources::lexer::lex::{Lex, Lexer};
pub use sources::lexer::modal::Modal;
pub use sources::lexer::resume::SavedState;
pub use sources::report::Report;
#[cfg(feature = "std")]
pub use sources::stream::reader::Stream;
#[cfg(feature = "alloc")]
pub use sources::stream::{error::StreamError, feed::Feed};
#[cfg(feature = "alloc")]
pub use sources::streamable::Streamable;
pub use text::position::{Locate, Position};
pub use text::source::Source;
pub use text::{Span, source};
#[cfg(feature = "alloc")]
pub use text::{chunked::Chunked, line_index::LineIndex};

/// Puts generated items in a module of their own, where none of the user's names and traits is in
/// scope. From there only `$crate` can find this crate, as the user's path to it may be relative.
#[doc(hidden)]
#[macro_export]
macro_rules! __apart {
    ($name:ident $alias:ident $($items:tt)*) => {
        mod $name {
            use $crate::__private::{self as $alias, None, Option, Some};
            $($items)*
        }
    };
}

/// Brings [`Locate`] into scope. An import that held the user's path to this crate would count as
/// the user's, and be reported as unused.
#[doc(hidden)]
#[macro_export]
macro_rules! __import_locate {
    () => {
        use $crate::Locate as _;
    };
}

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

/// Keeps generated items only if the `alloc` feature is on. `required` makes its absence an error.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    (required) => {};
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_alloc {
    (required) => {
        compile_error!("the lazy back end needs the `alloc` feature of lexgen-runtime");
    };
    ($($items:tt)*) => {};
}

/// What generated code and the command need. None of it is public interface, and any of it may change.
#[doc(hidden)]
pub mod __private {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u16, u32, u64, usize};
    pub use core::result::Result::{self, Err, Ok};
    pub use core::{clone::Clone, cmp::Eq, cmp::PartialEq, default::Default, fmt::Debug};
    pub use core::{hash::Hash, marker::Copy, matches, ops::FnOnce, unreachable};

    pub use crate::scan::exports::*;
    pub use crate::scan::partial_match::PartialMatch;
    #[cfg(feature = "std")]
    pub use {crate::Stream, std::io::Read};

    #[cfg(feature = "alloc")]
    pub use crate::Streamable;
    pub use crate::driver::act::{act, act_on_empty, act_without_rule, run_error_callback};
    pub use crate::driver::cursor::LexerCursor;
    pub use crate::driver::extend::{
        extend_to_closer, extend_unmatched, find_groups, split_trailing,
    };
    pub use crate::driver::next::next;
    pub use crate::driver::source::{StepOf, TokenSource};
    pub use crate::driver::state::indentation::{Indentation, IndentationActions};
    pub use crate::driver::state::{
        AllStateParts, eof::EofTurns, modes::ModeStack, previous::Previous,
    };
    pub use crate::driver::step::Step;
    pub use crate::driver::synthetic::{act_at_end, end_line};
    pub use crate::sources::lexer::default_error::ErrorType;
    pub use crate::sources::lexer::fields::{field, optional_field};
    pub use crate::sources::lexer::other_token::reading;
    pub use crate::sources::lexer::returns::{
        Callback, ErrorCallback, IntoError, LexerStep, ask, call, call_with_cause, emit, payload,
        skipped, skips,
    };
    pub use crate::sources::lexer::units::Units;
    pub use crate::sources::report::ErrorContext;
    pub use crate::text::Offset;
    pub use crate::text::position::ends_line;
    pub use crate::{__apart as apart, __import_locate as import_locate};
    pub use crate::{__with_alloc as with_alloc, __with_std as with_std};
    pub use crate::{Error, Lex, Lexer, Modal};

    /// Generated code imports this function under the name of each of its variables. That hides any
    /// constant of the user's by the same name, which would turn the variable into a pattern.
    pub fn free() {}
}
