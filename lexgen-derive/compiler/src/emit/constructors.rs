//! `Token::lexer`, `Token::lexer_with_extras` and `Token::stream`. They are inherent functions, so that
//! no trait has to be imported.

use crate::grammar::Grammar;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Lifetime;

use super::scope::{self, Taken, impl_header};
use super::types::AssociatedTypes;

/// The constructors get a block of their own. Their parameters have ordinary names such as `source`, and
/// hiding the user's items by those names must not affect the callbacks.
pub(super) fn emit(grammar: &Grammar) -> TokenStream {
    let (visibility, s) = (&grammar.visibility, &grammar.signature.source);
    let (header, taken) = (impl_header(grammar, None), Taken::by_signature(grammar));
    let [source, extras, reader, read, any] =
        ["source", "extras", "reader", "R", "any"].map(|name| taken.other_than(name));
    let any = Lifetime { apostrophe: any.span(), ident: any };
    let parameters = scope::free([&source, &extras, &reader]);
    let (text, state) =
        (AssociatedTypes::new(grammar).source, quote!(<Self as __lexgen::Lex<#s>>::Extras));
    // A bound with `for<'any>` is checked only where `stream` is called. An enum that borrows thus still
    // compiles, and the message about borrowing points at the call.
    quote! {
        const _: () = {
            #parameters

            #[allow(clippy::same_name_method)]
            #header {
                /// A lexer over `source`.
                #[inline]
                #visibility fn lexer(#source: &#s #text) -> __lexgen::Lexer<#s, Self>
                where
                    #state: __lexgen::Default,
                {
                    __lexgen::Lexer::new(#source)
                }

                /// A lexer over `source` that starts out with `extras`.
                #[inline]
                #visibility fn lexer_with_extras(#source: &#s #text, #extras: #state) -> __lexgen::Lexer<#s, Self> {
                    __lexgen::Lexer::with_extras(#source, #extras)
                }

                __lexgen::with_std! {
                    /// The tokens of `reader`, in bounded memory.
                    #[inline]
                    #visibility fn stream<#read: __lexgen::Read>(#reader: #read) -> __lexgen::Stream<Self, #read>
                    where
                        for<#any> Self: __lexgen::Streamable<State: __lexgen::Default>,
                    {
                        __lexgen::Stream::with_extras(#reader, __lexgen::Default::default())
                    }
                }
            }
        };
    }
}
