//! The default priority of a pattern, and what it means in each encoding.

use lexgen_compiler::automata::syntax::{self, Case, ErrorKind, Parsed, Subpatterns, Text};
use lexgen_compiler::automata::{Encoding, Symbol, construct};

use crate::start;

fn parse(text: &Text, encoding: Encoding) -> Result<Parsed, ErrorKind> {
    let parsed = syntax::regex(text, Case::Sensitive, encoding, &Subpatterns::default());
    parsed.map_err(|error| error.kind)
}

fn string(pattern: &str) -> Text {
    Text::Str(pattern.to_owned())
}

fn matches_bytes(text: &Text, input: &[u8]) -> bool {
    let dfa = construct::dfa(&parse(text, Encoding::Bytes).unwrap().regex, Encoding::Bytes);
    let dfa = dfa.unwrap();
    dfa.accepts(dfa.run(start(&dfa), input.iter().copied().map(Symbol::from)))
}

#[test]
fn a_regex_has_two_for_each_character_on_its_shortest_way() {
    for (pattern, priority) in
        [("abé", 6), (r"\b[a-z]", 2), ("(ab){3,}c*", 12), ("abc|d[ef]", 4), ("a?", 0)]
    {
        assert_eq!(
            parse(&string(pattern), Encoding::Text).unwrap().priority,
            priority,
            "{pattern}"
        );
    }
}

#[test]
fn a_token_has_two_for_each_byte() {
    let parsed = syntax::literal(&string("aé"), Case::Sensitive, Encoding::Text).unwrap();
    assert_eq!(parsed.priority, 6);
}

#[test]
fn over_bytes_a_unicode_class_matches_the_utf8_of_its_members() {
    let class = string("[a-cé-ë中😀-😂]");
    for member in ["b", "é", "ë", "中", "😂"] {
        assert!(matches_bytes(&class, member.as_bytes()), "{member}");
    }
    for other in [&b"\xE9"[..], b"\xC3", b"d", "è".as_bytes(), "😃".as_bytes(), b"\xC3\xB8\xAD"]
    {
        assert!(!matches_bytes(&class, other), "{other:?}");
    }
}

#[test]
fn a_byte_string_is_about_single_bytes() {
    let pattern = Text::Bytes(b"\xE9[^a]".to_vec());
    assert!(matches_bytes(&pattern, b"\xE9\xFF") && !matches_bytes(&pattern, b"\xE9\xC3\xA9"));
}

#[test]
fn each_encoding_refuses_what_it_cannot_decide() {
    for (pattern, encoding, error) in [
        (r"(?-u)\xFF", Encoding::Text, Some(ErrorKind::InvalidUtf8)),
        ("(?-u)[^a]", Encoding::Text, Some(ErrorKind::InvalidUtf8)),
        ("(?-u)[a-z]", Encoding::Text, None),
        (r"a\b", Encoding::Bytes, Some(ErrorKind::UnicodeBoundaryInBytes)),
        (r"a(?-u:\b)", Encoding::Bytes, None),
    ] {
        assert_eq!(parse(&string(pattern), encoding).err(), error, "{pattern}");
    }
}
