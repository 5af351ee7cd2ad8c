//! The formats of the tables that lexgen's compiler writes and its runtime reads. This crate is an
//! implementation detail: depend on `lexgen-runtime` instead.
//!
//! Each format is a *view*: a `Copy` struct of borrowed slices, together with its constants, the
//! encoding of its records and its hash functions. The compiler's plan owns the slices, the emitter
//! writes them as statics, the `lexgen` command borrows them from the plan, and the scanner reads
//! the view.
//!
//! Records are arrays of bytes, with numbers in little-endian order. Generated code can then spell a
//! whole table as one byte string, which rustc compiles far faster than an array of expressions.
//!
//! | Module | Format | Used by |
//! | --- | --- | --- |
//! | [`action`] | Reserved action numbers, and changes of mode | Every lexer |
//! | [`classes`] | The map from symbols to equivalence classes | Every automaton |
//! | [`accept`] | Actions that depend on the text after a match | [`dfa`], [`nfa`] |
//! | [`conditions`] | Which rules the previous token and the guards switch on | Rules with `after`, `not_after` or `when` |
//! | [`dfa`] | The compressed DFA | The code and table back ends |
//! | [`nfa`] | The NFA | The lazy back end |
//! | [`shortcut`] | Tables that recognise common tokens without the DFA | The code back end |
//! | [`keywords`] | Keywords in perfect hash tables | The code back end |
//! | [`lanes`] | The automaton that lexes many places at once | The code back end |
//! | [`word_list`] | Keywords in a compact hash table | The table back end |
//! | [`groups`] | Where the named groups of a match are | Rules that use groups |
//! | [`closer`] | What ends a `nested` or `delimited` token | Those rules |

#![no_std]
#![forbid(unsafe_code)]
#![deny(missing_docs)]

pub mod accept;
pub mod action;
pub mod classes;
pub mod closer;
pub mod conditions;
pub mod dfa;
pub mod groups;
pub mod keywords;
pub mod lanes;
pub mod nfa;
pub mod shortcut;
pub mod word_list;

use core::ops::Range;

/// The byte order mark in UTF-8.
pub const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// The same as `u16::from_le_bytes`. In a debug build that function is a call whose load stalls on
/// the store of its argument, which is too slow for code that runs once for each token.
#[inline(always)]
pub fn read_u16(bytes: &[u8; 2]) -> u16 {
    bytes[0] as u16 | (bytes[1] as u16) << 8
}

/// The range of list number `index`, among lists that are stored end to end. `starts` holds the
/// offset at which each list starts, and then the offset at which the last one ends.
#[inline]
fn list_range(starts: &[[u8; 4]], index: usize) -> Range<usize> {
    u32::from_le_bytes(starts[index]) as usize..u32::from_le_bytes(starts[index + 1]) as usize
}
