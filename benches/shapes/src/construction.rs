//! The loops that construct, clone and morph the lexers of `markup_morph.rs`, without lexing.

/// Each function repeats one operation the given number of times, on a lexer over the given text.
#[derive(Clone, Copy)]
pub struct ConstructionLoops {
    pub make: fn(&str, u32),
    pub clone: fn(&str, u32),
    /// Morphs to the other enum and back, so the number of times must be even.
    pub morph: fn(&str, u32),
    /// The size of a lexer in bytes.
    pub size: usize,
}

/// Defines `construction::CONSTRUCTION`.
#[doc(hidden)]
#[macro_export]
macro_rules! construction {
    () => {
        mod construction {
            use std::hint::black_box;

            use super::grammars::markup_morph::{Content, Tag};
            use super::*;

            pub const CONSTRUCTION: $crate::ConstructionLoops =
                $crate::ConstructionLoops { make, clone, morph, size: size_of::<Lexer<Content>>() };

            fn make(text: &str, times: u32) {
                for _ in 0..times {
                    black_box(Content::lexer(black_box(text)));
                }
            }

            fn clone(text: &str, times: u32) {
                let lexer = started(text);
                for _ in 0..times {
                    black_box(black_box(&lexer).clone());
                }
            }

            fn morph(text: &str, times: u32) {
                let mut content = started(text);
                for _ in 0..times / 2 {
                    let tag = black_box(content.morph::<Tag>());
                    content = black_box(tag.morph());
                }
            }

            /// A lexer that has already returned a token, as is usual for one that is cloned or
            /// morphed.
            fn started(text: &str) -> Lexer<'_, Content> {
                let mut lexer = Content::lexer(text);
                harness::pull(&mut lexer);
                lexer
            }
        }
    };
}
