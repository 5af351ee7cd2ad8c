//! The interface between lexgen's compiled lexers and the driver that times them.
//!
//! It consists of function pointers, so neither of those crates depends on the other, and one
//! program can hold the lexers of two versions of lexgen.

use std::io::Read;
use std::ops::Range;

use harness::{Checksum, Grammar, Loops, Token};

use crate::ConstructionLoops;

/// The lexers of one version of lexgen. A function returns `None` for a grammar that it lacks.
#[derive(Clone, Copy)]
pub struct Lexers {
    /// The default back end, which hard-codes the automaton.
    pub code: fn(Grammar) -> Loops,
    /// The table back end.
    pub table: fn(Grammar) -> Option<Loops>,
    /// The lazy back end.
    pub lazy: fn(Grammar) -> Option<Loops>,
    /// The end of the longest match of `(a|b)*a(a|b){30}`, by the lazy back end.
    pub exploding: fn(&str) -> Option<usize>,
    /// The C lexer, with a look at each token through a clone.
    pub peeking: Loops,
    /// Loops that only construct, clone and morph a lexer.
    pub construction: ConstructionLoops,
    /// The checksum of the tokens that `Token::stream` gives for a reader.
    pub stream: fn(Grammar, &mut dyn Read) -> Option<Checksum>,
    /// The loops that store all the items of a text.
    pub storage: fn(Grammar) -> Option<StorageLoops>,
}

/// The ways to store all the items of a text, for one grammar.
#[derive(Clone, Copy)]
pub struct StorageLoops {
    /// Fills a `TokenBuffer` and returns the number of items. The callback runs while the buffer is
    /// alive, so that it can measure the heap.
    pub buffer: fn(&str, &mut dyn FnMut()) -> usize,
    /// Makes a loop that refills one `TokenBuffer`.
    pub refill: fn() -> Refill,
    /// The items of a `TokenBuffer`, for comparison.
    pub buffered_tokens: fn(&str) -> Vec<Token>,
    /// Collects `spanned()` into a vector and returns its length.
    pub collect: fn(&str) -> usize,
    /// Calls `Incremental::new`.
    pub incremental: fn(&str) -> Box<dyn Editor>,
}

/// Stores the items of a text in memory that it keeps from call to call, and counts them.
pub type Refill = Box<dyn FnMut(&str) -> usize>;

/// An `Incremental` whose token type is erased.
pub trait Editor {
    /// Updates the items after `old_range` was replaced by `new_length` bytes, giving `text`.
    fn edit(&mut self, text: &str, old_range: Range<usize>, new_length: usize);

    /// The number of items.
    fn count(&self) -> usize;

    /// The items, for comparison.
    fn tokens(&self) -> Vec<Token>;
}
