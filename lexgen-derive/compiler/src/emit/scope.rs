//! Keeps the user's names and lints away from generated code.
//!
//! No span hides an item from a macro, so a constant or a unit variant of the user's turns a
//! parameter of the same name into a pattern. A function in a nearer scope hides that item, and is
//! itself hidden by the parameter.

use crate::grammar::{Grammar, Signature};
use crate::util::FastSet;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// Every variable that is bound where the user's callbacks are.
const VARIABLES: [&str; 14] = [
    "__lex",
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
];

/// The names that some of the user's code holds, those of lifetimes included.
pub(super) struct Taken(FastSet<String>);

impl Taken {
    /// Those in the head of each `impl`.
    pub fn by_signature(grammar: &Grammar) -> Self {
        let Signature { parameters, arguments, bounds, .. } = &grammar.signature;
        let mut taken = Self(FastSet::default());
        parameters.iter().chain(arguments).chain([bounds]).for_each(|code| taken.add(code.clone()));
        taken
    }

    /// Those anywhere in the `impl` blocks.
    fn by_all(grammar: &Grammar) -> Self {
        let (mut taken, options) = (Self::by_signature(grammar), &grammar.options);
        let callbacks = grammar.rules.iter().map(|rule| &rule.callback);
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

    /// `name`, with as many underscores after it as make it none of these.
    pub fn other_than(&self, name: &str) -> Ident {
        let mut name = name.to_owned();
        while self.has(&name) {
            name.push('_');
        }
        Ident::new(&name, Span::call_site())
    }
}

/// Items that let the rest of their block bind `names`.
pub(super) fn free(names: impl IntoIterator<Item = impl ToTokens>) -> TokenStream {
    let names = names.into_iter();
    quote!(use __lexgen::{#(free as #names),*};)
}

/// The same for [`VARIABLES`]. One that a callback names is left to the user.
pub(super) fn free_variables(grammar: &Grammar) -> TokenStream {
    let taken = Taken::by_all(grammar);
    let names = VARIABLES.into_iter().filter(|name| !taken.has(name));
    free(names.map(|name| Ident::new(name, Span::call_site())))
}

/// Makes errors in generated code point at `span`, while lints still know whose code it is.
pub(super) fn pointing_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// A name of the user's as generated code repeats it.
pub(super) fn repeated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(pointing_at(name.span()));
    name
}
