//! The code depends on the languages of the rules, and on nothing else.

use super::{IDENT, source};

fn expand(attributes: &[&str]) -> String {
    let code = crate::expand(source(attributes).parse().unwrap()).to_string();
    assert!(!code.contains("compile_error"), "{code}");
    code
}

#[test]
fn a_lazy_comment_gets_the_code_of_the_spelt_out_one() {
    let [lazy, spelt_out] = [r"(?s)/\*.*?\*/", r"/\*[^*]*\*+([^*/][^*]*\*+)*/"]
        .map(|comment| expand(&[&format!("lexer(skip {comment:?})"), IDENT, r#"token("/")"#]));
    assert_eq!(lazy, spelt_out);
}

#[test]
fn the_expansion_is_the_same_every_time() {
    let grammar = [
        r#"lexer(modes(A, B), skip " +", skip(nested("/*", "*/")))"#,
        IDENT,
        r#"regex("key[0-7][0-7]|a_rather_long_keyword")"#,
        r#"regex("word[0-7][0-7]", ignore(ascii_case))"#,
        r#"regex("[0-9]+", not_followed_by = "[.]", push = B)"#,
        r#"regex(r"\p{Greek}+\b", except = "α+", mode(A, B))"#,
        r#"regex("<.*?>", trailing = ";", mode = B, pop)"#,
    ];
    let first = expand(&grammar);
    for _ in 0..4 {
        assert_eq!(expand(&grammar), first);
    }
}
