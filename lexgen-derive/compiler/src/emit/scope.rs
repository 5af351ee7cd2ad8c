//! Keeps the user's names and lints away from generated code.
//!
//! Macro hygiene does not hide items. So a constant or a unit variant of the user's would turn a
//! generated parameter of the same name into a pattern. To prevent that, generated code imports a dummy
//! function under that name in a nearer scope. The function hides the user's item, and a parameter may
//! shadow a function.

use crate::grammar::{Grammar, Signature};
use crate::util::FastSet;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// Every variable that generated code binds in the scope where the user's items are visible.
const VARIABLES: [&str; 20] = [
    "__lex",
    "__source",
    "__then",
    "__error",
    "__run",
    "__groups",
    "__value",
    "__token",
    "__action",
    "__cause",
    "__instead",
    "__scanner",
    "__bytes",
    "__extent",
    "__at",
    "__mode",
    "__expected",
    "__start",
    "__guard",
    "__extras",
];

/// The names that occur in some of the user's code, including those of lifetimes.
pub(super) struct Taken(FastSet<String>);

impl Taken {
    /// The names in the enum's generic parameters and bounds, which every `impl` repeats.
    pub fn by_signature(grammar: &Grammar) -> Self {
        let Signature { parameters, arguments, bounds, .. } = &grammar.signature;
        let mut taken = Self(FastSet::default());
        parameters.iter().chain(arguments).chain([bounds]).for_each(|code| taken.add(code.clone()));
        taken
    }

    /// The names in all of the user's code that the `impl` blocks contain.
    fn by_all(grammar: &Grammar) -> Self {
        let (mut taken, options) = (Self::by_signature(grammar), &grammar.options);
        let callbacks =
            grammar.rules.iter().flat_map(|rule| [&rule.callback, &rule.condition.when]);
        let callbacks = callbacks.chain([&options.error_callback]).flatten();
        let code =
            callbacks.flat_map(|it| it.groups.iter().flat_map(|it| &it.ty).chain([&it.tokens]));
        code.chain(&options.error).chain(&options.extras).for_each(|it| taken.add(it.clone()));
        taken
    }

    fn add(&mut self, code: TokenStream) {
        for token in code {
            match token {
                TokenTree::Group(group) => self.add(group.stream()),
                TokenTree::Ident(name) => _ = self.0.insert(name.to_string().replace("r#", "")),
                TokenTree::Punct(_) | TokenTree::Literal(_) => {}
            }
        }
    }

    fn has(&self, name: &str) -> bool {
        self.0.contains(name)
    }

    /// `name`, with as many underscores after it as it takes to differ from every taken name.
    pub fn other_than(&self, name: &str) -> Ident {
        let mut name = name.to_owned();
        while self.has(&name) {
            name.push('_');
        }
        Ident::new(&name, Span::call_site())
    }
}

/// Imports that hide any items called `names`, so that the rest of their block can bind those names.
pub(super) fn free(names: impl IntoIterator<Item = impl ToTokens>) -> TokenStream {
    let names = names.into_iter();
    quote!(use __lexgen::{#(free as #names),*};)
}

/// [`free`] for [`VARIABLES`], except any that a callback mentions: that one is the user's.
pub(super) fn free_variables(grammar: &Grammar) -> TokenStream {
    let taken = Taken::by_all(grammar);
    let names = VARIABLES.into_iter().filter(|name| !taken.has(name));
    free(names.map(|name| Ident::new(name, Span::call_site())))
}

/// Makes errors in generated code point at `span`, while lints still treat the code as generated.
pub(super) fn pointing_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// A name of the user's, with the span that it gets when generated code repeats it.
pub(super) fn repeated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(pointing_at(name.span()));
    name
}

/// The variable that holds the lexer. Errors about it point at `span`, and no callback can name it.
pub(super) fn lexer_variable(span: Span) -> Ident {
    Ident::new("__lex", Span::mixed_site().located_at(span))
}

/// The variable that holds the capture groups of the current match. No callback can name it.
pub(super) fn groups_variable() -> Ident {
    Ident::new("__groups", Span::mixed_site())
}

/// The header `impl<...> Trait for Token<...> where ...` for the trait `of`, or that of an inherent impl.
pub(super) fn impl_header(grammar: &Grammar, of: Option<TokenStream>) -> TokenStream {
    let Signature { parameters, arguments, bounds, .. } = &grammar.signature;
    let name = repeated(&grammar.name);
    match of {
        Some(of) => {
            quote!(#[automatically_derived] impl<#(#parameters),*> #of for #name<#(#arguments),*> #bounds)
        }
        None => quote!(impl<#(#parameters),*> #name<#(#arguments),*> #bounds),
    }
}
