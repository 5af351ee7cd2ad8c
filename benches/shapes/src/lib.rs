//! Grammars, and ways to drive a lexer, that differ from the plain ones of the harness: modes,
//! `morph`, `clone`, callbacks that scan, nothing skipped.
//!
//! Each side is a crate that calls [`write_grammars`] in its build script and [`lexers!`] in its
//! source, with its own `Lexer` in scope. As in the harness, the loops are macros so that lexgen and
//! logos compile the same text.

mod construction;
mod lexers;
mod morph_and_peek;

use std::io;

use harness::{Generator, Grammar};

pub use construction::ConstructionLoops;
pub use lexers::{Editor, Lexers, Refill, StorageLoops};
pub use morph_and_peek::{next, record};

/// For a build script: writes the grammars that [`lexers!`] includes.
pub fn write_grammars(generator: Generator) -> io::Result<()> {
    use Grammar::*;
    let grammars =
        [C, JsFlat, MarkupMorph, Toml, StringsBump, StringsLexer, Prose, Css, Csv, Owned, Slices];
    harness::write_modules(generator, &grammars, "shapes.rs")
}

/// Folds the lengths of a token's capture groups into a payload for the checksum.
#[inline(always)]
pub fn digest(parts: [Option<&str>; 3]) -> u64 {
    let [a, b, c] = parts.map(|part| part.map_or(0, |part| part.len() as u64 + 1));
    a << 8 | b << 16 | c << 24
}

/// Includes what [`write_grammars`] wrote, and defines `pub fn loops(Grammar) -> Option<Loops>`,
/// `pub const PEEKING: Loops` and `pub const CONSTRUCTION: ConstructionLoops` over it.
#[macro_export]
macro_rules! lexers {
    () => {
        pub(crate) mod grammars {
            include!(concat!(env!("OUT_DIR"), "/shapes.rs"));
        }

        harness::loops!(js_flat);
        harness::loops!(toml);
        harness::loops!(strings_bump);
        harness::loops!(strings_lexer);
        harness::loops!(prose);
        harness::loops!(css);
        harness::loops!(csv);
        harness::loops!(owned, |token| describe_owned(&token));
        harness::loops!(slices, |token| {
            let parts = match token {
                Token::Attribute((a, b)) | Token::Path((a, b)) => [Some(a), Some(b), None],
                Token::Close(name) => [Some(name), None, None],
                Token::Number((whole, fraction, unit)) => [Some(whole), fraction, unit],
                Token::Word | Token::Other => [None; 3],
            };
            (harness::variant_index(&token), $crate::digest(parts))
        });
        $crate::morphing!();
        $crate::peeking!();
        $crate::construction!();

        pub use construction::CONSTRUCTION;
        pub use peeking::LOOPS as PEEKING;

        /// The kind and the payload of a token of `owned.rs`.
        #[inline(always)]
        pub(crate) fn describe_owned(token: &grammars::owned::Token) -> (u64, u64) {
            use grammars::owned::Token;
            let payload = match token {
                // The allocation must not be optimised away.
                Token::Str(text) => std::hint::black_box(text).len() as u64,
                Token::Number(value) => value.to_bits(),
                Token::Bool(value) => u64::from(*value),
                _ => 0,
            };
            (harness::variant_index(token), payload)
        }

        /// The measuring loops of this crate's lexer for `grammar`, if it is one of the shapes.
        pub fn loops(grammar: harness::Grammar) -> Option<harness::Loops> {
            match grammar {
                harness::Grammar::JsFlat => Some(js_flat::LOOPS),
                harness::Grammar::MarkupMorph => Some(morphing::LOOPS),
                harness::Grammar::Toml => Some(toml::LOOPS),
                harness::Grammar::StringsBump => Some(strings_bump::LOOPS),
                harness::Grammar::StringsLexer => Some(strings_lexer::LOOPS),
                harness::Grammar::Prose => Some(prose::LOOPS),
                harness::Grammar::Css => Some(css::LOOPS),
                harness::Grammar::Csv => Some(csv::LOOPS),
                harness::Grammar::Owned => Some(owned::LOOPS),
                harness::Grammar::Slices => Some(slices::LOOPS),
                _ => None,
            }
        }
    };
}
