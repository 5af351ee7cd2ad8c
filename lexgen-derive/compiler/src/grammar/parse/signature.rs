//! Works out the generics of the generated `impl` blocks.
//!
//! Unless `lifetime = ...` says otherwise, the enum's only lifetime is that of the input. As in
//! logos, attributes may then call it `'s` whatever its name is, and `type T = &str` borrows from
//! the input.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Lifetime};

use super::options::DeferredOptions;
use super::punctuation::{ends_with, is_punct};
use crate::diagnostic::{Diagnostic, Diagnostics, Fallible};
use crate::grammar::Signature;

/// The substitution from the names that attributes may use to those in the generated `impl`.
pub(super) struct Renaming {
    /// The lifetime that `'s` stands for, unless `lifetime = ...` chose the input's lifetime.
    implied: Option<Lifetime>,
    /// The type parameters that `type T = Ty` replaces, with their types.
    types: Vec<(Ident, TokenStream)>,
}

/// Builds the signature for an enum with these `generics`. `types` are the error type and the
/// extras type, whose bound lifetimes a new lifetime must not clash with.
pub(super) fn parse(
    generics: &Generics,
    types: [&Option<TokenStream>; 2],
    options: &DeferredOptions,
    diagnostics: &mut Diagnostics,
) -> (Signature, Renaming) {
    let lifetimes: Vec<_> = generics.lifetimes().map(|parameter| &parameter.lifetime).collect();
    let declared = diagnostics.note(source_lifetime(&lifetimes, options));
    diagnostics.types_are_unknown |= declared.is_none();
    let declared = declared.unwrap_or(lifetimes.first().copied());
    let source = declared.cloned().unwrap_or_else(|| {
        let [error, extras] = types;
        let clause = &generics.where_clause;
        let fixed = options.types.iter().map(|(_, ty)| ty);
        let mut taken = bound_lifetimes(quote!(#generics #clause #error #extras #(#fixed)*));
        taken.extend(lifetimes.iter().map(|lifetime| lifetime.ident.clone()));
        fresh_lifetime(&taken)
    });
    let is_implied = options.lifetime.is_none() && lifetimes.len() <= 1;
    let mut renaming = Renaming { implied: is_implied.then(|| source.clone()), types: Vec::new() };
    for (name, ty) in &options.types {
        if !generics.type_params().any(|parameter| parameter.ident == *name) {
            diagnostics.types_are_unknown = true;
            let problem = format!("the enum has no type parameter `{name}`");
            diagnostics.push(Diagnostic::error(
                name.span(),
                problem,
                "name one that it has, or remove this option",
            ));
        } else if renaming.type_of(name).is_some() {
            diagnostics.push(Diagnostic::error(
                name.span(),
                format!("`{name}` is given a type twice"),
                "remove one of them",
            ));
        } else {
            let ty = if is_implied { borrowing_from(&source, ty.clone()) } else { ty.clone() };
            renaming.types.push((name.clone(), ty));
        }
    }

    let mut parameters = Vec::from_iter(declared.is_none().then(|| source.to_token_stream()));
    let mut arguments = Vec::new();
    for parameter in &generics.params {
        let (argument, declaration) = match parameter {
            GenericParam::Lifetime(syn::LifetimeParam { lifetime, bounds, .. }) => {
                // The macro's span keeps the lint `single_use_lifetimes` from blaming the user for
                // an `impl` that names the lifetime only once.
                let span = Span::call_site().located_at(lifetime.ident.span());
                let mut lifetime = lifetime.clone();
                lifetime.set_span(span);
                let colon = (!bounds.is_empty()).then(|| quote!(:));
                (quote!(#lifetime), quote!(#lifetime #colon #bounds))
            }
            GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                (quote!(#ident), quote!(#ident: #bounds))
            }
            GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                // Without braces, the argument would resolve to a type of the same name if there
                // were one.
                (quote!({ #ident }), quote!(const #ident: #ty))
            }
        };
        if !matches!(parameter, GenericParam::Type(ty) if renaming.type_of(&ty.ident).is_some()) {
            parameters.push(renaming.apply(declaration));
        }
        arguments.push(renaming.apply(argument));
    }
    let bounds = renaming.apply(where_clause(generics, &renaming));
    (Signature { source, parameters, arguments, bounds }, renaming)
}

/// Returns the enum's `where` clause, without the bounds on paths such as `T::Item` where `T` is
/// replaced by a type. That path cannot be written for a concrete type, and rustc checks the type
/// against the enum's bounds anyway.
fn where_clause(generics: &Generics, renaming: &Renaming) -> TokenStream {
    let is_settled = |predicate: &TokenStream| match &Vec::from_iter(predicate.clone())[..] {
        [TokenTree::Ident(name), rest @ ..] => renaming.type_of(name).is_some() && goes_on(rest),
        _ => false,
    };
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let open: Vec<_> =
        predicates.map(ToTokens::to_token_stream).filter(|it| !is_settled(it)).collect();
    if open.is_empty() { TokenStream::new() } else { quote!(where #(#open),*) }
}

/// Returns the one of the enum's `lifetimes` that is the input's, or `None` if none is.
fn source_lifetime<'a>(
    lifetimes: &[&'a Lifetime],
    options: &DeferredOptions,
) -> Fallible<Option<&'a Lifetime>> {
    match (&options.lifetime, lifetimes) {
        (None, [] | [_]) => Ok(lifetimes.first().copied()),
        (None, [first, second, ..]) => {
            let help =
                format!("name it with `#[lexer(lifetime = {first})]`, or write `lifetime = none`");
            Err(Diagnostic::error(
                second.ident.span(),
                "the enum has several lifetimes, and any could be the source's",
                help,
            ))
        }
        (Some(choice), _) if choice.ident().is_some_and(|word| word == "none") => Ok(None),
        (Some(choice), _) => {
            let name = choice.stream().to_string().replace(' ', "");
            lifetimes
                .iter()
                .find(|lifetime| lifetime.to_string() == name)
                .map(|&lifetime| Some(lifetime))
                .ok_or_else(|| {
                    Diagnostic::error(
                        choice.span,
                        format!("the enum has no lifetime `{name}`"),
                        "name one that it has, or write `lifetime = none`",
                    )
                })
        }
    }
}

/// Returns `'s`, with as many underscores added as make it differ from those `taken`.
fn fresh_lifetime(taken: &[Ident]) -> Lifetime {
    let mut name = "s".to_owned();
    while taken.iter().any(|lifetime| *lifetime == name) {
        name.push('_');
    }
    Lifetime::new(&format!("'{name}"), Span::call_site())
}

impl Renaming {
    fn type_of(&self, name: &Ident) -> Option<&TokenStream> {
        self.types.iter().find(|(parameter, _)| parameter == name).map(|(_, ty)| ty)
    }

    /// Substitutes the input's lifetime for `'s`, and the given types for their parameters, in
    /// `tokens`.
    pub fn apply(&self, tokens: TokenStream) -> TokenStream {
        let binds_s = || bound_lifetimes(tokens.clone()).iter().any(|name| name == "s");
        let alias = self.implied.as_ref().filter(|source| source.ident != "s" && !binds_s());
        if alias.is_none() && self.types.is_empty() {
            return tokens;
        }
        rewrite(tokens, &|before, token, after| {
            let TokenTree::Ident(name) = token else { return None };
            if ends_with(before, "'") {
                return alias.filter(|_| name == "s").map(|source| source.ident.to_token_stream());
            }
            let is_member = ends_with(before, ".") || ends_with(before, "::");
            let ty = self.type_of(name).filter(|_| !is_member)?;
            Some(if goes_on(after) { quote!(<#ty>) } else { ty.clone() })
        })
    }
}

/// Returns `ty` with every lifetime replaced by `source`, including the elided ones of references.
/// Those that a `for<...>` binds are kept.
fn borrowing_from(source: &Lifetime, ty: TokenStream) -> TokenStream {
    let bound = bound_lifetimes(ty.clone());
    rewrite(ty, &|before, token, _| match token {
        TokenTree::Ident(name) if ends_with(before, "'") && bound.contains(name) => None,
        TokenTree::Ident(_) if ends_with(before, "'") => Some(source.ident.to_token_stream()),
        TokenTree::Punct(tick) if tick.as_char() == '\'' => None,
        _ => opens_reference(before).then(|| quote!(#source #token)),
    })
}

/// Returns the lifetimes that some `for<...>` in `tokens` binds.
fn bound_lifetimes(tokens: TokenStream) -> Vec<Ident> {
    let mut names = Vec::new();
    let mut is_in_binder = false;
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Group(group) => names.extend(bound_lifetimes(group.stream())),
            TokenTree::Ident(name) if is_in_binder => names.push(name),
            TokenTree::Ident(name) => {
                is_in_binder = name == "for" && tokens.peek().is_some_and(|it| is_punct(it, '<'));
            }
            _ => is_in_binder &= !is_punct(&token, '>'),
        }
    }
    names
}

/// Returns whether `tokens` end with the `&` of a reference type. An `&` after an operand is an
/// operator, in the length of an array or in a const argument.
fn opens_reference(tokens: &[TokenTree]) -> bool {
    let Some((last, before)) = tokens.split_last() else { return false };
    is_punct(last, '&')
        && match before {
            [.., TokenTree::Punct(punct)] if punct.as_char() == '&' => opens_reference(before),
            [] | [.., TokenTree::Punct(_)] => true,
            [earlier @ .., TokenTree::Ident(word)] => {
                ends_with(earlier, "'") || word == "mut" || word == "const"
            }
            [.., TokenTree::Group(_) | TokenTree::Literal(_)] => false,
        }
}

/// Returns whether `tokens` start with `::`, and so continue a path.
fn goes_on(tokens: &[TokenTree]) -> bool {
    tokens.get(..2).is_some_and(|next| ends_with(next, "::"))
}

/// Given the tokens before, a token, and the tokens after it in its group, returns the replacement
/// for that token if it has one.
type Replace<'a> = &'a dyn Fn(&[TokenTree], &TokenTree, &[TokenTree]) -> Option<TokenStream>;

/// Applies `replace` to each of `tokens`, at any depth.
fn rewrite(tokens: TokenStream, replace: Replace) -> TokenStream {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let rewritten = tokens.iter().cloned().enumerate().map(|(at, mut token)| {
        if let TokenTree::Group(group) = &token {
            let mut inner = Group::new(group.delimiter(), rewrite(group.stream(), replace));
            inner.set_span(group.span());
            token = inner.into();
        }
        replace(&tokens[..at], &token, &tokens[at + 1..]).unwrap_or_else(|| token.into())
    });
    rewritten.collect()
}
