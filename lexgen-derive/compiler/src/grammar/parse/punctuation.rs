//! Helpers for recognising punctuation in token trees.

use proc_macro2::TokenTree;

/// Returns whether `token` is the punctuation character `wanted`.
pub(super) fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

/// Returns whether the last of `tokens` spell `punctuation`, such as `::`.
pub(super) fn ends_with(tokens: &[TokenTree], punctuation: &str) -> bool {
    let mut tokens = tokens.iter().rev();
    punctuation.chars().rev().all(|c| tokens.next().is_some_and(|token| is_punct(token, c)))
}
