//! Named groups, as fields and as the parameters of a closure.

use lexgen_runtime::{Error, Filter, Lexer, Span};

use crate::table::{check, check_bytes, check_everywhere};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token<'s> {
    #[regex(r"(?<host>[a-z.]+)(:(?<port>[0-9]+))?(?<path>/\S*)")]
    Url { host: &'s str, port: Option<u16>, path: Span },
    #[regex(r"(?<base>[0-9]+)#(?<digits>[0-9a-z]+)", |_, digits, base| u32::from_str_radix(digits, base.parse().ok()?).ok())]
    Int(u32),
    #[regex("@(?<name>[a-z]+)")]
    Whole(&'s str),
}

#[test]
fn a_field_takes_its_group_as_a_slice_a_span_or_a_parsed_value() {
    check::<Token>(&[
        (" a.b:80/é", r#"Url { host: "a.b", port: Some(80), path: 7..10 }[a.b:80/é]"#),
        ("a/", r#"Url { host: "a", port: None, path: 1..2 }[a/]"#),
    ]);
}

#[test]
fn a_failed_parse_refuses_the_match() {
    check::<Token>(&[("a:65536/ 2#1", "!Rejected[a:65536/] Int(1)[2#1]")]);
}

#[test]
fn a_closure_takes_groups_by_name_and_a_plain_payload_the_whole_match() {
    check::<Token>(&[("16#ff 2#2 @a", r#"Int(255)[16#ff] !Rejected[2#2] Whole("@a")[@a]"#)]);
}

#[test]
fn a_parameter_is_an_option_if_its_group_may_be_missing_and_has_any_type_that_is_written() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize, skip("<(?<n>[0-9])>", |lex, n: usize| lex.extras = n))]
    enum Token {
        #[regex("(?<sign>-)?(?<type>[0-9]+)", callback = move |lex, mut r#type: i8, sign| {
            r#type += lex.extras as i8;
            sign.map_or(r#type, |_: &str| -r#type)
        })]
        Int(i8),
        #[regex("'(?<inner>[a-z]*)'", |_, inner: Span| inner)]
        Quoted(Span),
    }
    check_everywhere::<Token>(&[
        ("-1<2>3", "Int(-1)[-1] Int(5)[3]"),
        ("200", "!Rejected[200]"),
        ("1<0><0><0><0><0><0><0><0>'ab'", "Int(1)[1] Quoted(26..28)['ab']"),
    ]);
}

#[test]
fn a_variant_with_fields_takes_the_callbacks_of_a_unit_variant() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Outer, Inner))]
    enum Token {
        #[regex("a(?<n>[0-9])", |_, n| n != "0")]
        #[regex("b(?<n>[0-9])", |_| Filter::<()>::Skip)]
        #[regex("c(?<n>[0-9]+)", push = Inner)]
        Numbered { n: u8 },
        #[token("x", mode = Inner)]
        Inside,
    }
    check_everywhere::<Token>(&[
        ("a1a0b2", "Numbered { n: 1 }[a1] !Rejected[a0]"),
        ("c256xc1x", "!Rejected[c256] !UnexpectedCharacter[x] Numbered { n: 1 }[c1] Inside[x]"),
    ]);
}

#[test]
fn groups_are_those_of_the_preferred_way_to_match_the_whole_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ", subpattern digit = "(?<last>[0-9])")]
    enum Token<'s> {
        #[regex("1(?<first>a|ab)(?<second>c|bcd)?")]
        #[regex(r"2(?<first>[a-zé.]+)\.(?<second>[a-z.]+)")]
        #[regex("3(?<first>.*?)(?<second>x*);")]
        #[regex(r"4(?<first>[a-z-]+)\b(?<second>[a-z-]+)", trailing = "!")]
        #[regex("5(?:(?<first>a)|(?<second>b))*a", except = "5a+")]
        Pair { first: Option<&'s str>, second: Option<&'s str> },
        #[regex("#(?&digit)+")]
        Last { last: char },
        #[token("!")]
        Bang,
    }
    let parts = |source| match Token::lexer(source).next() {
        Some(Ok(Token::Pair { first, second })) => [first, second].map(|it| it.unwrap_or("none")),
        other => panic!("{other:?}"),
    };
    assert_eq!(["1ab", "1abcd", "1abc"].map(parts), [["ab", "none"], ["a", "bcd"], ["ab", "c"]]);
    assert_eq!(
        ["2é.b.c.", "3axx;;", "4a-bc!"].map(parts),
        [["é.b", "c."], ["a", "xx"], ["a-", "bc"]]
    );
    assert_eq!(["5ba", "5abba"].map(parts), [["none", "b"], ["a", "b"]]);
    assert!(matches!(Token::lexer("#123").next(), Some(Ok(Token::Last { last: '3' }))));
}

/// Which `a` ends the head shows only twelve letters later, so a tagged automaton would be large.
#[test]
fn groups_without_a_small_automaton_are_found_all_the_same() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("(?<head>[ab]*)a(?<tail>[ab]{11}[ab]*)(?<mark>!)?")]
        Split { head: String, tail: Span, mark: Option<char> },
    }
    check_everywhere::<Token>(&[(
        "babaabbbbbbbbbb!",
        r#"Split { head: "bab", tail: 4..15, mark: Some('!') }[babaabbbbbbbbbb!]"#,
    )]);
}

#[test]
fn in_bytes_a_group_is_a_slice_of_bytes_or_is_parsed_as_utf8() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token<'s> {
        #[regex(b"(?<key>[^=]+)=(?<value>[^;]*);")]
        Entry { key: &'s [u8], value: String },
    }
    check_bytes::<Token>(&[
        (b"\xFF=\xC3\xA9;", r#"Entry { key: [255], value: "é" }[\xff=\xc3\xa9;]"#),
        (b"a=\xFF;", r"!Rejected[a=\xff;]"),
    ]);
    assert!(matches!(Token::lexer(b"a").next(), Some(Err(Error::UnexpectedEnd))));
}

#[test]
fn a_field_may_have_a_generic_type_or_an_alias() {
    type Maybe<T> = Option<T>;

    #[derive(Lexer, Debug, PartialEq)]
    enum Token<N: std::str::FromStr> {
        #[regex(r"(?<low>[0-9]+)\.\.(?<high>[0-9]+)?")]
        Range { low: N, high: Maybe<N> },
    }
    assert!(Token::lexer("1..2").eq([Ok(Token::Range { low: 1_u8, high: Some(2) })]));
}
