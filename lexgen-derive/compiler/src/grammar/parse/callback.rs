//! Parses a callback, which is the path of a function or a closure.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

use super::argument::Argument;
use super::lookahead;
use super::punctuation::is_punct;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::grammar::{Callback, CallbackKind, ErrorParameters, Parameter};

/// Parses `argument` as a callback. `runtime` is the path of the runtime crate, by which its `skip`
/// is recognised. Returns `None` if the argument cannot have been meant as a callback.
pub(super) fn parse(argument: &Argument, runtime: &TokenStream) -> Option<Fallible<Callback>> {
    let path = |tokens: &TokenStream| {
        tokens.to_string().replace(' ', "").trim_start_matches(':').to_owned()
    };
    let written = argument.tokens();
    let span = argument.span;
    let (kind, may_look_ahead) = match written.first()? {
        TokenTree::Literal(_) => return None,
        _ if written.last().is_some_and(|last| is_punct(last, '|')) => return None,
        first if starts_closure(first) => {
            let (rest, further) = split_parameters(written);
            return Some(further.iter().map(parameter).collect::<Fallible<_>>().map(|groups| {
                let may_look_ahead = lookahead::closure_may_look_ahead(&rest);
                let tokens = closure(&rest);
                Callback { kind: CallbackKind::Closure, may_look_ahead, tokens, groups, span }
            }));
        }
        _ if path(&argument.stream()) == path(runtime) + "::skip" => (CallbackKind::Skip, false),
        _ => (CallbackKind::Function, true),
    };
    Some(Ok(Callback { kind, may_look_ahead, tokens: argument.stream(), groups: Vec::new(), span }))
}

/// Parses `argument` as the callback of `error(...)`. A function has the `parameters` that its argument
/// name gives it, and a closure those that it declares.
pub(super) fn of_error(
    argument: &Argument,
    parameters: ErrorParameters,
    runtime: &TokenStream,
) -> Fallible<(Callback, ErrorParameters)> {
    let (written, span) = (argument.tokens(), argument.span);
    let (rest, further) = split_parameters(written);
    match &further[..] {
        [_] if written.first().is_some_and(starts_closure) => {
            let may_look_ahead = lookahead::closure_may_look_ahead(&rest);
            let (kind, tokens) = (CallbackKind::Closure, closure(written));
            let callback = Callback { kind, may_look_ahead, tokens, groups: Vec::new(), span };
            Ok((callback, ErrorParameters::LexerAndCause))
        }
        [_, third, ..] => {
            let problem = "an error has no pattern, so its callback can take no group";
            Err(Diagnostic::error(third.span, problem, "take only the lexer and the cause"))
        }
        _ => {
            let help = "write a function's path or a closure";
            let misuse = || Err(Diagnostic::error(span, "this is not a callback", help));
            Ok((parse(argument, runtime).unwrap_or_else(misuse)?, parameters))
        }
    }
}

fn starts_closure(token: &TokenTree) -> bool {
    is_punct(token, '|') || matches!(token, TokenTree::Ident(word) if word == "move")
}

/// Parses `argument` as the guard of a `when`. Returns `None` if it cannot have been meant as one.
pub(super) fn guard(argument: &Argument, runtime: &TokenStream) -> Option<Fallible<Callback>> {
    Some(parse(argument, runtime)?.and_then(|guard| match guard.groups.first() {
        None => Ok(guard),
        Some(parameter) => Err(Diagnostic::error(
            parameter.name.span(),
            "a guard is asked before there is a match, so it takes only the extras",
            "remove this parameter, or test the match in a callback",
        )),
    }))
}

/// Removes the parameters after the first from a closure, and returns the remaining closure and
/// those parameters.
fn split_parameters(tokens: &[TokenTree]) -> (Vec<TokenTree>, Vec<Argument>) {
    let mut bars = (0..tokens.len()).filter(|&at| is_punct(&tokens[at], '|'));
    let (Some(open), Some(close)) = (bars.next(), bars.next()) else {
        return (tokens.to_vec(), Vec::new());
    };
    let parameters = Argument::split(tokens[open + 1..close].iter().cloned().collect());
    let lexer = parameters.first().map_or(&[][..], Argument::tokens);
    let rest = [&tokens[..=open], lexer, &tokens[close..]].concat();
    (rest, parameters.into_iter().skip(1).collect())
}

/// Parses a closure parameter that takes a group: `name`, `mut name`, or either with a type.
fn parameter(argument: &Argument) -> Fallible<Parameter> {
    let tokens = argument.tokens();
    let (pattern, ty) =
        tokens.split_at(tokens.iter().position(|it| is_punct(it, ':')).unwrap_or(tokens.len()));
    let is_mut = matches!(pattern, [TokenTree::Ident(word), _] if word == "mut");
    match &pattern[usize::from(is_mut)..] {
        [TokenTree::Ident(name)] if name != "_" => Ok(Parameter {
            name: name.clone(),
            pattern: pattern.iter().cloned().collect(),
            ty: ty.get(1..).map(|ty| ty.iter().cloned().collect()),
        }),
        _ => Err(Diagnostic::error(
            argument.span,
            "a parameter after the first takes a group, so it has to be that group's name",
            "write the name, as in `|lex, digits|`, or leave the parameter out",
        )),
    }
}

/// Returns the closure, with braces added if its body is a sequence of statements. logos accepts
/// such a body without them.
fn closure(tokens: &[TokenTree]) -> TokenStream {
    let mut bars = (0..tokens.len()).filter(|&at| is_punct(&tokens[at], '|'));
    let (head, body) = tokens.split_at(bars.nth(1).map_or(tokens.len(), |bar| bar + 1));
    if !has_statement(body) {
        return tokens.iter().cloned().collect();
    }
    let mut block = Group::new(Delimiter::Brace, body.iter().cloned().collect());
    // The macro's own span keeps lints from reporting the added braces as unnecessary.
    block.set_span(Span::call_site().located_at(body[0].span()));
    head.iter().cloned().chain([block.into()]).collect()
}

/// Returns whether `body` has a statement: it has a `;`, or a block that is directly followed by
/// the start of another expression.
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
