//! Matches that are sure, but whose groups or trailing context depend on the symbol after them.

use std::io::Read;

use lexgen_runtime::{Incremental, Lexer};

use crate::table::{check_everywhere, items};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex(r"#(?<last>[0-9]\b)?[0-9]?|#;")]
    Loose { last: Option<char> },
    #[regex(r"@((?<last>[0-9])\b|[0-9])")]
    OnePass { last: Option<char> },
    #[regex(r"%(?<head>[ab]*)a[ab]{11}[ab]*((?<last>[0-9])\b|[0-9])")]
    Simulated { head: String, last: Option<char> },
    #[regex(r"\b(?<key>k+)=(?<value>v*);")]
    Entry { key: String, value: String },
    #[regex("c+", trailing = r"d\b|cd")]
    Tail,
    #[regex(r"e|ef\b", trailing = "f?")]
    Head,
    #[delimited(r"<((?<tag>[0-9])\b|[0-9])", "{tag}>")]
    Quote { body: String },
    #[regex("[cdfx]")]
    Letter,
}

#[test]
fn groups_wait_for_it() {
    check_everywhere::<Token>(&[
        ("@1x", "OnePass { last: None }[@1] Letter[x]"),
        ("@1 @2", "OnePass { last: Some('1') }[@1] OnePass { last: Some('2') }[@2]"),
        ("#1x #2", "Loose { last: None }[#1] Letter[x] Loose { last: Some('2') }[#2]"),
        ("%babbbbbbbbbbb1x", r#"Simulated { head: "b", last: None }[%babbbbbbbbbbb1] Letter[x]"#),
        ("%babbbbbbbbbbb1", r#"Simulated { head: "b", last: Some('1') }[%babbbbbbbbbbb1]"#),
    ]);
}

#[test]
fn trailing_context_waits_for_it() {
    check_everywhere::<Token>(&[
        ("ccd x", "Tail[cc] Letter[d] Letter[x]"),
        ("ccdx", "Tail[c] Letter[c] Letter[d] Letter[x]"),
        ("ef x", "Head[ef] Letter[x]"),
        ("efx", "Head[e] Letter[f] Letter[x]"),
    ]);
}

#[test]
fn the_closer_of_an_opener_waits_for_it() {
    check_everywhere::<Token>(&[
        ("<1x>", r#"Quote { body: "x" }[<1x>]"#),
        ("<1 >1>", r#"Quote { body: " >" }[<1 >1>]"#),
    ]);
    let reader = b"<1".chain(&b"x> and no other closer"[..]);
    let first = Token::stream(reader).with_token_limit(8).next();
    assert_eq!(first, Some(Ok(Token::Quote { body: "x".to_owned() })));
}

#[test]
fn a_token_that_does_not_depend_on_it_is_not_held_back() {
    let settled = |part| items(&mut Lexer::<Token>::new_partial(part));
    assert_eq!(settled("kk=v;"), r#"Entry { key: "kk", value: "v" }[kk=v;]"#);
    assert_eq!(settled("#;"), "Loose { last: None }[#;]");
    assert_eq!(settled("@1"), "");
}

#[test]
fn an_edit_of_it_lexes_the_token_again() {
    for token in ["@1", "%babbbbbbbbbbb1", "ccd", "ef"] {
        let (before, after) = (format!("{token} x"), format!("{token}xx"));
        let mut tokens = Incremental::<Token>::new(&before);
        for text in [&after, &before] {
            tokens.edit(text, token.len()..token.len() + 1, 1);
            let edited: Vec<_> = tokens.iter().map(|(item, span)| (item.clone(), span)).collect();
            assert_eq!(edited, Token::lexer(text).spanned().collect::<Vec<_>>(), "{text}");
        }
    }
}
