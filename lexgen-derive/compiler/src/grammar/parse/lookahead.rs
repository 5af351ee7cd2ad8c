//! Decides whether a closure may read input past the end of its match.
//!
//! A stream has to be ready to undo such a callback and run it again with more input, which costs
//! time. The test is syntactic and errs on the side of looking ahead.

use proc_macro2::{Ident, TokenStream, TokenTree};

use super::punctuation::is_punct;

/// The members of `Lexer` that reveal nothing past the match.
const WITHIN_MATCH: [&str; 12] = [
    "slice",
    "line_column",
    "span",
    "position",
    "extras",
    "unread",
    "blame",
    "mode",
    "mode_depth",
    "push_mode",
    "pop_mode",
    "set_mode",
];

/// Returns whether the closure in `tokens` may look ahead. It cannot if it uses its first parameter
/// only to reach the [`WITHIN_MATCH`] members.
pub(super) fn closure_may_look_ahead(tokens: &[TokenTree]) -> bool {
    let is_bar = |token: &TokenTree| is_punct(token, '|');
    let opened = tokens.iter().position(is_bar).map_or(&[][..], |bar| &tokens[bar + 1..]);
    match opened {
        [TokenTree::Ident(parameter), next, body @ ..] if is_bar(next) || is_punct(next, ':') => {
            !stays_within_match(parameter, body.iter().cloned().collect())
        }
        _ => true,
    }
}

/// Returns whether every use of `parameter` in `body` is an access to one of the [`WITHIN_MATCH`]
/// members.
fn stays_within_match(parameter: &Ident, body: TokenStream) -> bool {
    let bare = |name: &Ident| name.to_string().trim_start_matches("r#").to_owned();
    let tokens: Vec<_> = body.into_iter().collect();
    (0..tokens.len()).all(|at| match &tokens[at..] {
        [TokenTree::Group(group), ..] => stays_within_match(parameter, group.stream()),
        [TokenTree::Ident(name), rest @ ..] if name != "_" && bare(name) == bare(parameter) => {
            matches!(rest, [dot, TokenTree::Ident(member), ..]
                if is_punct(dot, '.') && WITHIN_MATCH.iter().any(|near| member == near))
        }
        _ => true,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn may_look_ahead(closure: &str) -> bool {
        closure_may_look_ahead(&Vec::from_iter(closure.parse::<TokenStream>().unwrap()))
    }

    #[test]
    fn a_closure_that_keeps_to_its_match_is_told_from_any_other() {
        for near in [
            "|_| { let _ = 1; true }",
            "|lex| lex.slice().parse()",
            "move |l: &mut Lexer<Token>| { intern(&mut l.extras, l.slice()); l.unread(1) }",
        ] {
            assert!(!may_look_ahead(near), "{near}");
        }
        for far in [
            "|lex| lex.remainder().is_empty()",
            "|lex| { if lex.extras { [lex.bump(1)]; } }",
            "|lex| helper(lex)",
            "|lex| { let other = r#lex; other.next() }",
            "|mut lex| lex.next()",
            "|whole @ _| whole.next()",
        ] {
            assert!(may_look_ahead(far), "{far}");
        }
    }
}
