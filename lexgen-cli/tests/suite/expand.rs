//! What `lexgen expand` prints.

use std::fs;

use crate::process::{FEATURES, JSON, ROOT, grammar, lexgen};

#[test]
fn it_is_the_code_of_the_derive_formatted() {
    let source = syn::parse_file(&fs::read_to_string(format!("{ROOT}/{JSON}")).unwrap()).unwrap();
    let item = source.items.last().unwrap();
    let derived = syn::parse2(lexgen_compiler::expand(quote::quote!(#item))).unwrap();
    let out = lexgen(&["expand", JSON]).success();
    assert_eq!(out, prettyplease::unparse(&derived));
    assert!(out.contains("for Token {\n") && out.lines().count() > 100);
}

#[test]
fn patterns_stand_in_for_the_file() {
    assert!(lexgen(&["expand", "--regex", "a+"]).success().contains("Self::R1"));
}

#[test]
fn a_callback_that_is_not_rust_is_pointed_out() {
    let path = grammar("callback.rs", "", r#"#[token("a", |lex| 1 + else)] A"#);
    lexgen(&["expand", &path]).fails(1, &["callback.rs:4:", "a Rust expression"]);
}

#[test]
fn it_follows_the_back_end() {
    assert!(lexgen(&["expand", FEATURES, "--enum", "Exploding"]).success().contains("::Lazy;"));
}
