//! What the driver has to know in order to add the tokens of `eof` rules and of indentation.

use crate::Compiled;
use crate::grammar::Grammar;
use proc_macro2::TokenStream;
use quote::quote;

use super::actions::with_arms;
use super::{callbacks, number};

/// The type that holds the modes, and with them what is known of these tokens.
pub(super) fn modes_type(grammar: &Grammar) -> TokenStream {
    let modes =
        if grammar.options.modes.is_empty() { quote!(()) } else { quote!(__lexgen::ModeStack) };
    match grammar.newline {
        Some(_) => quote!(__lexgen::Adding<#modes, __lexgen::Blocks>),
        None if grammar.adds_tokens() => quote!(__lexgen::Adding<#modes, ()>),
        None => modes,
    }
}

/// The items of `impl Lex`.
pub(super) fn emit(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, .. } = compiled;
    if !grammar.adds_tokens() {
        return TokenStream::new();
    }
    let option = |value: Option<TokenStream>| {
        value.map_or(quote!(__lexgen::None), |it| quote!(__lexgen::Some(#it)))
    };
    let ends = actions
        .ends(grammar)
        .map(|end| option(end.map(|it| number(it.index())).map(|it| quote!(#it))));
    let indentation = option(actions.layout(grammar).map(|actions| {
        let [last_line, indent, dedent] = actions.map(|action| number(action.index()));
        quote!(__lexgen::Indentation { last_line: #last_line, indent: #indent, dedent: #dedent })
    }));
    let fills_line = grammar.newline.map(|_| fills_line(compiled));
    quote! {
        #[inline(always)]
        fn __added(__mode: __lexgen::u8) -> __lexgen::Added {
            __lexgen::Added { eof: [#(#ends),*][__mode as __lexgen::usize], indentation: #indentation }
        }
        #fills_line
    }
}

fn fills_line(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, .. } = compiled;
    let arms = with_arms(compiled).filter_map(|action| {
        let (rule, key) = (grammar.rule(actions.example(action)), number(action.index()));
        if !grammar.fills_line(rule) {
            return Some(quote!(#key => false,));
        }
        let callback =
            callbacks::may_skip(grammar, rule).then(|| callbacks::of(grammar, action.index()))?;
        Some(quote!(#key => !#callback::__skips(),))
    });
    quote! {
        #[inline(always)]
        fn __fills_line(__action: __lexgen::u16) -> __lexgen::bool {
            match __action {
                #(#arms)*
                _ => true,
            }
        }
    }
}
