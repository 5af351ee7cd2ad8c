//! The code depends on the languages of the rules, and on nothing else.

use proc_macro2::TokenStream;
use quote::quote;

fn expand(input: TokenStream) -> String {
    let code = lexgen_compiler::expand(input).to_string();
    assert!(!code.contains("compile_error"), "{code}");
    code
}

#[test]
fn a_lazy_comment_gets_the_code_of_the_spelt_out_one() {
    let [lazy, spelt_out] = [r"(?s)/\*.*?\*/", r"/\*[^*]*\*+([^*/][^*]*\*+)*/"].map(|comment| {
        expand(quote! {
            #[lexer(skip #comment)]
            enum Token {
                #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
                #[token("/")] Slash,
            }
        })
    });
    assert_eq!(lazy, spelt_out);
}

#[test]
fn the_expansion_is_the_same_every_time() {
    let grammar = quote! {
        #[lexer(modes(A, B), skip " +", skip(nested("/*", "*/")))]
        enum Token {
            #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
            #[regex("key[0-7][0-7]|a_rather_long_keyword")] Key,
            #[regex("word[0-7][0-7]", ignore(ascii_case))] Word,
            #[regex("[0-9]+", not_followed_by = "[.]", push = B)] Number,
            #[regex(r"\p{Greek}+\b", except = "α+", mode(A, B))] Greek,
            #[regex("<.*?>", trailing = ";", mode = B, pop)] Tag,
        }
    };
    let first = expand(grammar.clone());
    for _ in 0..4 {
        assert_eq!(expand(grammar.clone()), first);
    }
}
