//! The parts of the lexer's state, and what the driver has to know in order to add the synthetic tokens
//! of `eof` rules and of indentation.

use proc_macro2::TokenStream;
use quote::quote;

use super::actions::with_arms;
use super::data::Spell;
use super::{callbacks, number};
use crate::Compiled;
use crate::grammar::{Grammar, Layout, RuleKind};

/// The tuple type that says which parts of the lexer's state `grammar` uses.
pub(super) fn state_parts(grammar: &Grammar) -> TokenStream {
    let part = |is_used, name| if is_used { quote!(__lexgen::#name) } else { quote!(()) };
    let modes = part(!grammar.options.modes.is_empty(), quote!(ModeStack));
    let indentation = part(grammar.newline.is_some(), quote!(Indentation));
    let eof = part(has_eof_rule(grammar), quote!(EofTurns));
    let previous = part(grammar.conditions.use_previous(), quote!(Previous));
    quote!((#modes, #indentation, #eof, #previous))
}

fn has_eof_rule(grammar: &Grammar) -> bool {
    grammar.rules.iter().any(|rule| matches!(rule.kind, RuleKind::Eof))
}

/// The items of `impl Lex` for synthetic tokens. A grammar without any keeps the defaults.
pub(super) fn emit(compiled: &Compiled) -> TokenStream {
    let eof = has_eof_rule(&compiled.grammar).then(|| eof_action(compiled));
    let indentation = indentation_actions(compiled);
    let counts_as_token = compiled.grammar.newline.map(|_| counts_as_token(compiled));
    quote!(#eof #indentation #counts_as_token)
}

fn eof_action(Compiled { actions, .. }: &Compiled) -> TokenStream {
    let arms = actions.ends().iter().enumerate().filter_map(|(mode, action)| {
        let (mode, action) = (number(mode), number(action.as_ref()?.index()));
        Some(quote!(#mode => #action,))
    });
    quote! {
        #[inline]
        fn __eof_action(__start: __lexgen::StartCondition<impl __lexgen::Guards>) -> __lexgen::u16 {
            let __action = match __start.mode {
                #(#arms)*
                _ => __lexgen::NO_ACTION,
            };
            __engine::choose(__action, __start)
        }
    }
}

fn indentation_actions(Compiled { grammar, actions, .. }: &Compiled) -> Option<TokenStream> {
    let of = |layout| actions.layout(grammar, layout).map(|action| action.index() as u16);
    let (last_line, indent, dedent) =
        (of(Layout::LastLine)?, of(Layout::Indent)?, of(Layout::Dedent)?);
    let blank = of(Layout::Blank).spell();
    Some(quote! {
        #[inline]
        fn __indentation_actions() -> __lexgen::Option<__lexgen::IndentationActions> {
            __lexgen::Some(__lexgen::IndentationActions {
                last_line: #last_line,
                indent: #indent,
                dedent: #dedent,
                blank: #blank,
            })
        }
    })
}

/// The function that tells which actions make their line non-blank.
fn counts_as_token(compiled: &Compiled) -> TokenStream {
    let Compiled { grammar, actions, .. } = compiled;
    let arms = actions.units().chain(with_arms(compiled)).filter_map(|action| {
        let (rule, key) = (grammar.rule(actions.example(action)), number(action.index()));
        if !grammar.fills_line(rule) {
            return Some(quote!(#key => false,));
        }
        let callback =
            callbacks::may_skip(grammar, rule).then(|| callbacks::path(grammar, action.index()))?;
        Some(quote!(#key => !#callback::__skips(),))
    });
    quote! {
        #[inline]
        fn __counts_as_token(__action: __lexgen::u16) -> __lexgen::bool {
            match __action {
                #(#arms)*
                _ => true,
            }
        }
    }
}
