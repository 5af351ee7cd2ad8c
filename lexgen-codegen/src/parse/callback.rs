//! A callback: the path of a function, or a closure.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

use super::argument::Argument;
use super::punctuation::is_punct;
use super::sight;
use crate::grammar::{Callback, CallbackKind, Sight};

/// `argument` as a callback, in a lexer whose runtime crate is at `runtime`.
pub(super) fn parse(argument: &Argument, runtime: &TokenStream) -> Option<Callback> {
    let path = |tokens: &TokenStream| {
        tokens.to_string().replace(' ', "").trim_start_matches(':').to_owned()
    };
    let written = argument.tokens();
    let (kind, sight, tokens) = match written.first()? {
        TokenTree::Literal(_) => return None,
        _ if written.last().is_some_and(|last| is_punct(last, '|')) => return None,
        first if is_punct(first, '|') || matches!(first, TokenTree::Ident(it) if it == "move") => {
            (CallbackKind::Closure, sight::of_closure(written), closure(written))
        }
        _ if path(&argument.stream()) == path(runtime) + "::skip" => {
            (CallbackKind::Skip, Sight::Match, argument.stream())
        }
        _ => (CallbackKind::Function, Sight::Beyond, argument.stream()),
    };
    Some(Callback { kind, sight, tokens, span: argument.span })
}

/// The closure, with braces round a body of statements, which logos lets go without.
fn closure(tokens: &[TokenTree]) -> TokenStream {
    let mut bars = (0..tokens.len()).filter(|&at| is_punct(&tokens[at], '|'));
    let (head, body) = tokens.split_at(bars.nth(1).map_or(tokens.len(), |bar| bar + 1));
    if !has_statement(body) {
        return tokens.iter().cloned().collect();
    }
    let mut block = Group::new(Delimiter::Brace, body.iter().cloned().collect());
    // The braces are ours, so no lint is to find them needless.
    block.set_span(Span::call_site().located_at(body[0].span()));
    head.iter().cloned().chain([block.into()]).collect()
}

/// A statement shows by its `;`, or by an operand straight after its block.
fn has_statement(body: &[TokenTree]) -> bool {
    (0..body.len()).any(|at| match &body[at..] {
        [TokenTree::Group(block), next, ..] if block.delimiter() == Delimiter::Brace => {
            match next {
                TokenTree::Ident(word) => word != "else" && word != "as",
                TokenTree::Literal(_) => true,
                TokenTree::Punct(not) => (not.as_char(), not.spacing()) == ('!', Spacing::Alone),
                TokenTree::Group(_) => false,
            }
        }
        rest => is_punct(&rest[0], ';'),
    })
}
