//! Splits an attribute into its comma-separated arguments, and reads the forms that their values
//! can have.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{Attribute, Meta};

use super::punctuation::is_punct;
use crate::diagnostic::{Diagnostic, Fallible};

/// The tokens of one argument, or of a part of one such as its value.
#[derive(Clone)]
pub(super) struct Argument {
    tokens: Vec<TokenTree>,
    /// The span of the first token or, if there is none, of the token before.
    pub span: Span,
}

impl Argument {
    /// Returns the arguments of `#[name(...)]`.
    pub fn of(attribute: &Attribute) -> Fallible<Vec<Self>> {
        match &attribute.meta {
            Meta::List(list) => Ok(Self::split(list.tokens.clone())),
            Meta::Path(path) | Meta::NameValue(syn::MetaNameValue { path, .. }) => {
                let name = quote::quote!(#path);
                Err(Diagnostic::error(
                    path.span(),
                    format!("`#[{name}]` needs arguments in parentheses"),
                    format!("write `#[{name}(...)]`"),
                ))
            }
        }
    }

    /// Splits `tokens` at the commas, except those inside generic arguments or the parameters of a
    /// closure.
    pub fn split(tokens: TokenStream) -> Vec<Self> {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut arguments = Vec::new();
        let mut start = 0;
        let mut at = 0;
        while at <= tokens.len() {
            if tokens.get(at).is_none_or(|token| is_punct(token, ',')) {
                if start < at {
                    arguments.push(Self::new(&tokens[start..at], tokens[start].span()));
                }
                start = at + 1;
            } else if at == start + 2 && needs_no_comma(&tokens[start..=at]) {
                arguments.push(Self::new(&tokens[start..at], tokens[start].span()));
                start = at;
            }
            at = closing_angle(&tokens, at)
                .or_else(|| closing_bar(&tokens, start, at))
                .unwrap_or(at)
                + 1;
        }
        arguments
    }

    /// Wraps `tokens`, looking through the invisible group that `macro_rules!` puts round a
    /// fragment. `before` is the span to use if there are no tokens.
    fn new(tokens: &[TokenTree], before: Span) -> Self {
        match tokens {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
                Self::new(&group.stream().into_iter().collect::<Vec<_>>(), group.span())
            }
            _ => Self {
                tokens: tokens.to_vec(),
                span: tokens.first().map_or(before, TokenTree::span),
            },
        }
    }

    /// Splits off the identifier that the argument starts with.
    pub fn named(&self) -> Option<(Ident, Self)> {
        let (first, rest) = self.tokens.split_first()?;
        match &Self::new(std::slice::from_ref(first), self.span).tokens[..] {
            [TokenTree::Ident(name)] => Some((name.clone(), Self::new(rest, name.span()))),
            _ => None,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// Returns `value`, if the tokens are `= value`.
    pub fn assigned(&self) -> Option<Self> {
        match &self.tokens[..] {
            [equals, value @ ..] if is_punct(equals, '=') && !value.is_empty() => {
                Some(Self::new(value, self.span))
            }
            _ => None,
        }
    }

    /// Returns the arguments inside, if the tokens are `(a, b, ...)`.
    pub fn list(&self) -> Option<Vec<Self>> {
        match &self.tokens[..] {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                Some(Self::split(group.stream()))
            }
            _ => None,
        }
    }

    pub fn tokens(&self) -> &[TokenTree] {
        &self.tokens
    }

    pub fn stream(&self) -> TokenStream {
        self.tokens.iter().cloned().collect()
    }

    /// Returns the identifier, if the argument is nothing else.
    pub fn ident(&self) -> Option<Ident> {
        self.named().filter(|(_, rest)| rest.is_empty()).map(|(name, _)| name)
    }

    /// Returns each token as an argument, with a parenthesised list replaced by its arguments. This
    /// is for recovering from a malformed option.
    pub fn pieces(&self) -> Vec<Self> {
        let pieces =
            self.tokens.iter().map(|token| Self::new(std::slice::from_ref(token), self.span));
        pieces.flat_map(|piece| piece.list().unwrap_or_else(|| vec![piece])).collect()
    }

    /// Fails if a comma is missing: something follows a leading literal, or `name =` for one of the
    /// `names` starts in the middle.
    pub fn check_commas(&self, names: &[&str]) -> Fallible<()> {
        let starts_argument = |at: &usize| match (&self.tokens[at - 1], &self.tokens[*at..]) {
            (TokenTree::Literal(_), _) if *at == 1 => true,
            (TokenTree::Punct(_), _) => false,
            (TokenTree::Ident(keyword), _) if keyword == "let" || keyword == "mut" => false,
            (_, [TokenTree::Ident(name), TokenTree::Punct(equals), ..]) => {
                (equals.as_char(), equals.spacing()) == ('=', Spacing::Alone)
                    && names.iter().any(|known| name == known)
            }
            _ => false,
        };
        (1..self.tokens.len()).find(starts_argument).map_or(Ok(()), |at| {
            let help = "put commas between the arguments";
            Err(Diagnostic::error(self.tokens[at].span(), "expected `,` before this", help))
        })
    }

    pub fn parse<T: syn::parse::Parse>(&self) -> Option<T> {
        syn::parse2(self.stream()).ok()
    }

    /// Returns the tokens, if they are a type.
    pub fn ty(&self) -> Option<TokenStream> {
        self.parse::<syn::Type>().map(|_| self.stream())
    }

    /// Returns the tokens, if they are the path of a module.
    pub fn module(&self) -> Option<TokenStream> {
        syn::Path::parse_mod_style.parse2(self.stream()).ok().map(|_| self.stream())
    }
}

/// Returns the error for the option or argument `name`, which does not have the form `usage`.
pub(super) fn malformed(name: &Ident, usage: &str) -> Diagnostic {
    Diagnostic::error(
        name.span(),
        format!("`{name}` is not written like this"),
        format!("write {usage}"),
    )
}

/// Stores `value` in `slot`, and fails if the argument `name` has filled it before.
pub(super) fn set_once<T>(slot: &mut Option<T>, value: T, name: &Ident) -> Fallible<()> {
    match slot.replace(value) {
        None => Ok(()),
        Some(_) => Err(Diagnostic::error(
            name.span(),
            format!("`{name}` is given twice"),
            "remove one of them",
        )),
    }
}

/// Returns whether an argument ends after the second of these three tokens, although the third is
/// not a comma. logos needs none after `ignore(...)`, `skip(...)` and `error(...)`.
fn needs_no_comma(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Ident(name), TokenTree::Group(list), TokenTree::Ident(_)]
        if list.delimiter() == Delimiter::Parenthesis
            && ["ignore", "skip", "error"].iter().any(|known| name == known))
}

/// Returns the index of the `>` that closes a `<` at `open`. Commas between the two separate
/// generic arguments. A `<` that nothing closes before the next argument with code is a comparison.
fn closing_angle(tokens: &[TokenTree], open: usize) -> Option<usize> {
    tokens.get(open).filter(|token| is_punct(token, '<'))?;
    let ends_arrow = |at: usize| matches!(&tokens[at - 1], TokenTree::Punct(p) if p.spacing() == Spacing::Joint && "-=".contains(p.as_char()));
    let mut depth = 0;
    let starts_code = |at: usize| {
        matches!(&tokens[at..], [comma, TokenTree::Ident(name), equals, ..]
            if is_punct(comma, ',') && is_punct(equals, '=') && (name == "when" || name == "callback"))
    };
    (open..tokens.len()).take_while(|&at| !starts_code(at)).find(|&at| {
        depth += i32::from(is_punct(&tokens[at], '<'));
        depth -= i32::from(is_punct(&tokens[at], '>') && !ends_arrow(at));
        depth == 0
    })
}

/// Returns the index of the `|` that ends the parameters of a closure, if they begin at `open`. A
/// closure can begin only where the value of the argument at `start` does.
fn closing_bar(tokens: &[TokenTree], start: usize, open: usize) -> Option<usize> {
    tokens.get(open).filter(|token| is_punct(token, '|'))?;
    let leads_in = |token: &TokenTree| match token {
        TokenTree::Ident(word) => {
            ["callback", "when", "with_cause", "move"].iter().any(|it| word == it)
        }
        _ => is_punct(token, '='),
    };
    tokens[start..open]
        .iter()
        .all(leads_in)
        .then(|| (open + 1..tokens.len()).find(|&at| is_punct(&tokens[at], '|')))?
}
