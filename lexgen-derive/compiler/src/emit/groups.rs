//! Groups: their tables, the steps that find them, and the values that they give.

use crate::Compiled;
use crate::automata::Encoding;
use crate::check::Groups;
use crate::grammar::{Callback, Grammar, RuleId, Variant};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use super::callbacks::{groups as variable, lexer};
use super::data::Spell;
use super::number;
use super::scope::{pointing_at, repeated};

fn name(kind: &str, rule: RuleId) -> Ident {
    format_ident!("{kind}_OF_RULE_{}", rule.index())
}

/// The items of `__engine` for the groups and the closers of all rules.
pub(super) fn tables(Compiled { grammar, actions, plan, .. }: &Compiled) -> TokenStream {
    let mut items = TokenStream::new();
    let mut closers = TokenStream::new();
    for (rule, _) in grammar.rules() {
        let Some(plan) = plan.as_ref().filter(|_| actions.example(actions.of(rule)) == rule) else {
            continue;
        };
        if let Some(groups) = plan.group_tables(rule).map(|it| it.spell()) {
            let groups_name = name("GROUPS", rule);
            items.extend(
                quote!(pub(super) const #groups_name: &__lexgen::GroupTables<'static> = &#groups;),
            );
        }
        if let Some(closer) = plan.closer(rule).map(|it| it.spell()) {
            let closer_name = name("CLOSER", rule);
            let action = number(actions.of(rule).index());
            items.extend(
                quote!(pub(super) const #closer_name: &__lexgen::Closer<'static> = &#closer;),
            );
            closers.extend(quote!(#action => #closer_name,));
        }
    }
    quote! {
        #items

        #[inline]
        pub(super) fn closer(action: u16) -> &'static __lexgen::Closer<'static> {
            match action {
                #closers
                _ => __lexgen::unreachable!(),
            }
        }
    }
}

/// The call that holds a match of `rule` back, if an assertion has a say in its `groups`.
pub(super) fn settle(rule: RuleId, groups: &Groups) -> Option<TokenStream> {
    let room = number(groups.search.as_ref().filter(|it| it.has_assertion())?.room);
    let (lex, own) = (lexer(Span::call_site()), name("GROUPS", rule));
    Some(quote!(__lexgen::settle_groups(#lex, __engine::#own, &mut [0; #room])))
}

/// The statement that finds the `groups` of `rule`.
pub(super) fn find(rule: RuleId, groups: &Groups) -> TokenStream {
    let (lex, variable, own) = (lexer(Span::call_site()), variable(), name("GROUPS", rule));
    let [parts, room] =
        [groups.names.len(), groups.search.as_ref().map_or(0, |it| it.room)].map(number);
    quote!(let #variable = &mut __lexgen::find_groups::<#parts, #room>(#lex, __engine::#own);)
}

/// The call that extends a match of `rule` through its closer, if it has one.
pub(super) fn close(compiled: &Compiled, rule: RuleId) -> Option<TokenStream> {
    let plan = compiled.plan.as_ref().filter(|plan| plan.closer(rule).is_some())?;
    let (lex, variable, closer) = (lexer(Span::call_site()), variable(), name("CLOSER", rule));
    let action = number(compiled.actions.of(rule).index());
    let groups = if plan.groups.contains_key(&rule) { quote!(#variable) } else { quote!(&mut []) };
    Some(quote!(__lexgen::close(#lex, #action, __engine::#closer, #groups)))
}

/// A `variant` with named fields.
pub(super) fn token(variant: &Variant, groups: &Groups) -> TokenStream {
    let values = variant.fields.iter().map(|field| value(field, groups, &refusal()));
    let (name, fields) = (repeated(&variant.name), variant.fields.iter().map(repeated));
    quote!(Self::#name { #(#fields: #values),* })
}

/// The statements that bind the parameters of `callback` after its first. Where the text of one does
/// not parse, they do `otherwise`.
pub(super) fn parameters(
    grammar: &Grammar,
    callback: &Callback,
    groups: &Groups,
    otherwise: &TokenStream,
) -> TokenStream {
    let s = &grammar.signature.source;
    let slice = match grammar.options.encoding {
        Encoding::Text => quote!(&#s __lexgen::str),
        Encoding::Bytes => quote!(&#s [__lexgen::u8]),
    };
    let bindings = callback.groups.iter().map(|parameter| {
        let ty =
            parameter.ty.clone().unwrap_or_else(|| match find_by_name(&parameter.name, groups) {
                (_, true) => quote!(__lexgen::Option<#slice>),
                (_, false) => slice.clone(),
            });
        let (pattern, value) = (&parameter.pattern, value(&parameter.name, groups, otherwise));
        quote!(let #pattern: #ty = #value;)
    });
    bindings.collect()
}

pub(super) fn refusal() -> TokenStream {
    quote!(return __lexgen::Step::Fail(__lexgen::Error::Rejected))
}

/// The number of a group, and whether it may not take part.
fn find_by_name(name: &Ident, groups: &Groups) -> (usize, bool) {
    let at = groups.names.iter().position(|it| name.unraw() == it).expect("it has been checked");
    (at, groups.groups.get(at).is_some_and(|group| group.is_optional))
}

fn value(name: &Ident, groups: &Groups, otherwise: &TokenStream) -> TokenStream {
    let ((at, is_optional), span) = (find_by_name(name, groups), pointing_at(name.span()));
    let convert = Ident::new(if is_optional { "optional_field" } else { "field" }, span);
    let (lex, variable, at) = (lexer(name.span()), variable(), number(at));
    let converted = quote_spanned!(span=> __lexgen::#convert(#lex, #variable, #at));
    quote! {
        match #converted {
            __lexgen::Some(__value) => __value,
            __lexgen::None => #otherwise,
        }
    }
}
