//! The measuring loops that do more than call `next` on one lexer: one morphs between two enums,
//! and one peeks through a clone.
//!
//! Each is written once, as `fn walk<const PULLED: bool>(text, emit)`, which passes every token to
//! `emit`.

use std::ops::Range;

use harness::Token;

/// Defines `morphing::LOOPS`, which go back and forth between the enums of `markup_morph.rs`. The
/// kinds are those of `markup.rs`.
#[doc(hidden)]
#[macro_export]
macro_rules! morphing {
    () => {
        mod morphing {
            use super::grammars::markup_morph::{Content, Tag};
            use super::*;

            const FIRST_IN_TAG: u64 = Content::OpenEnd as u64 + 1;

            $crate::loops_of_walk!();

            #[inline(always)]
            fn walk<const PULLED: bool>(text: &str, mut emit: impl FnMut(harness::Token)) {
                let mut content = Content::lexer(text);
                while let Some(item) = $crate::next::<PULLED, _>(&mut content) {
                    let opens = matches!(item, Ok(Content::Open | Content::OpenEnd));
                    emit($crate::record(item.map(|it| it as u64), content.span()));
                    if !opens {
                        continue;
                    }
                    let mut tag = content.morph::<Tag>();
                    while let Some(item) = $crate::next::<PULLED, _>(&mut tag) {
                        let closes = matches!(item, Ok(Tag::Close | Tag::CloseEmpty));
                        emit($crate::record(item.map(|it| FIRST_IN_TAG + it as u64), tag.span()));
                        if closes {
                            break;
                        }
                    }
                    content = tag.morph();
                }
            }
        }
    };
}

/// Defines `peeking::LOOPS`, which look at each token of C through a clone before they take it. The
/// kind that was seen is the payload.
#[doc(hidden)]
#[macro_export]
macro_rules! peeking {
    () => {
        mod peeking {
            use super::grammars::c::Token;
            use super::*;

            $crate::loops_of_walk!();

            #[inline(always)]
            fn walk<const PULLED: bool>(text: &str, mut emit: impl FnMut(harness::Token)) {
                let mut lexer = Token::lexer(text);
                while let Some(peeked) = $crate::next::<PULLED, _>(&mut lexer.clone()) {
                    let Some(item) = $crate::next::<PULLED, _>(&mut lexer) else { break };
                    // The checksum XORs the payload with the kind, so an unshifted copy would cancel.
                    let payload = peeked.map_or(harness::Token::ERROR, |it| it as u64) << 8;
                    let token = $crate::record(item.map(|it| it as u64), lexer.span());
                    emit(harness::Token { payload, ..token });
                }
            }
        }
    };
}

/// Defines `LOOPS` over the `walk` of the same module.
#[doc(hidden)]
#[macro_export]
macro_rules! loops_of_walk {
    () => {
        pub const LOOPS: harness::Loops =
            harness::Loops { inlined: checksum::<false>, pulled: checksum::<true>, tokens };

        fn checksum<const PULLED: bool>(text: &str) -> harness::Checksum {
            let mut sum = harness::Checksum::default();
            walk::<PULLED>(text, |token| sum.add(token));
            sum
        }

        fn tokens(text: &str) -> Vec<harness::Token> {
            let mut tokens = Vec::new();
            walk::<true>(text, |token| tokens.push(token));
            tokens
        }
    };
}

/// The next item, through a call that is not inlined if `PULLED`.
#[doc(hidden)]
#[inline(always)]
pub fn next<const PULLED: bool, L: Iterator>(lexer: &mut L) -> Option<L::Item> {
    if PULLED { harness::pull(lexer) } else { lexer.next() }
}

/// A token without a payload, or an error.
#[doc(hidden)]
#[inline(always)]
pub fn record<E>(kind: Result<u64, E>, span: Range<usize>) -> Token {
    Token { kind: kind.unwrap_or(Token::ERROR), payload: 0, start: span.start, end: span.end }
}
