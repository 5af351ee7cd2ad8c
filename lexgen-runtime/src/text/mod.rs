//! The lowest floor: bytes, characters and lines. It knows nothing of lexing.
//!
//! | Module | Job |
//! | --- | --- |
//! | `source` | The two kinds of input, `str` and `[u8]` |
//! | `growable` | Their owned forms, for input that arrives in pieces |
//! | `chunked` | A text that is stored in pieces, such as a rope |
//! | `edit` | The place of an edit in a text |
//! | `sum_tree` | A sequence over a text that can be searched by offset and edited in logarithmic time |
//! | `offset` | Offsets into the whole input, as opposed to the part that is in memory |
//! | `position`, `line_count`, `line_index` | Lines and columns |
//! | `bytes` | Vector operations and substring search |
//! | `shared` | A counter that can change behind a shared reference |

pub mod bytes;
#[cfg(feature = "alloc")]
pub mod chunked;
#[cfg(feature = "alloc")]
pub mod edit;
#[cfg(feature = "alloc")]
pub mod growable;
pub mod line_count;
#[cfg(feature = "alloc")]
pub mod line_index;
pub mod offset;
pub mod position;
pub mod shared;
pub mod source;
#[cfg(feature = "alloc")]
pub mod sum_tree;

pub use offset::{Offset, Span};
