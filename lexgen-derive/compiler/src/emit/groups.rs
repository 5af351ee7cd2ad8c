//! Groups: their tables, the steps that find them, and the values that they give.

use crate::automata::Encoding;
use crate::automata::groups::Place;
use crate::automata::syntax::Case;
use crate::check::{Groups, Piece};
use crate::grammar::{Callback, Grammar, RuleId, Variant};
use crate::plan::groups::{Machine, SearchTables};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;

use super::callbacks::{groups as variable, lexer};
use super::scope::{pointing_at, repeated};
use super::{data, number};

fn name(kind: &str, rule: RuleId) -> Ident {
    format_ident!("{kind}_OF_RULE_{}", rule.index())
}

/// The items of `__engine` for the `groups` of `rule`.
pub(super) fn tables(grammar: &Grammar, rule: RuleId, groups: &Groups) -> TokenStream {
    let place = |place| {
        let (variant, value) = match place {
            Place::AfterStart(distance) => (quote!(AfterStart), number(distance)),
            Place::BeforeEnd(distance) => (quote!(BeforeEnd), number(distance)),
            Place::Tag(tag) => (quote!(Tag), number(tag)),
        };
        quote!(__lexgen::Place::#variant(#value))
    };
    let ends = groups.groups.iter().map(|group| group.ends.map(place).to_vec());
    let search = groups.search.as_ref().map_or(quote!(None), |it| search(&SearchTables::new(it)));
    let (own, of_closer) = (name("GROUPS", rule), name("CLOSER", rule));
    let closer = groups.closer.as_ref().map(|pieces| {
        let pieces = pieces.iter().map(piece);
        let case = if grammar.rule(rule).case == Case::Sensitive { quote!(Sensitive) } else { quote!(IgnoreAscii) };
        quote! {
            pub(super) const #of_closer: &__lexgen::Delimited =
                &__lexgen::Delimited { pieces: &[#(#pieces),*], case: __lexgen::Case::#case, groups: #own };
        }
    });
    quote! {
        pub(super) const #own: &__lexgen::Groups =
            &__lexgen::Groups { ends: &[#([#(#ends),*]),*], search: #search };
        #closer
    }
}

fn piece(piece: &Piece<usize>) -> TokenStream {
    let (variant, value) = match piece {
        Piece::Text(text) => (quote!(Text), Literal::byte_string(text)),
        Piece::Group(group) => (quote!(Group), number(*group)),
    };
    quote!(__lexgen::Piece::#variant(#value))
}

fn search(tables: &SearchTables) -> TokenStream {
    let (classes, room) = (data::classes(&tables.classes), number(tables.room));
    let (starts, cells) =
        (data::rows(&tables.starts, u16::to_le_bytes), data::rows(&tables.cells, u32::to_le_bytes));
    let machine = match &tables.machine {
        Machine::Tagged(lists) => {
            let lists = lists.iter().map(|writes| data::rows(writes, |write| write));
            quote!(Tagged(&[#(#lists),*]))
        }
        Machine::OnePass => quote!(OnePass),
        Machine::Simulated(moves, tags) => {
            let (moves, tags) = (data::rows(moves, |step| step), number(*tags));
            quote!(Simulated { moves: #moves, tags: #tags })
        }
    };
    quote! {
        Some(&__lexgen::Search {
            classes: #classes,
            starts: #starts,
            cells: #cells,
            machine: __lexgen::Machine::#machine,
            room: #room,
        })
    }
}

/// The call that holds a match of `rule` back, if an assertion has a say in its `groups`.
pub(super) fn settle(rule: RuleId, groups: &Groups) -> Option<TokenStream> {
    let room = number(groups.search.as_ref().filter(|it| it.has_assertion())?.room);
    let (lex, own) = (lexer(Span::call_site()), name("GROUPS", rule));
    Some(quote!(__lexgen::settle_groups(#lex, __engine::#own, &mut [0; #room])))
}

/// The statement that finds the `groups` of `rule`, and the call that then finds any closer.
pub(super) fn find(rule: RuleId, groups: &Groups) -> (TokenStream, Option<TokenStream>) {
    let (lex, variable) = (lexer(Span::call_site()), variable());
    let (own, closer) = (name("GROUPS", rule), name("CLOSER", rule));
    let [parts, room] =
        [groups.names.len(), groups.search.as_ref().map_or(0, |it| it.room)].map(number);
    (
        quote!(let #variable = &mut __lexgen::find_groups::<#parts, #room>(#lex, __engine::#own);),
        groups
            .closer
            .as_ref()
            .map(|_| quote!(__lexgen::close_delimited(#lex, __engine::#closer, #variable))),
    )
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
