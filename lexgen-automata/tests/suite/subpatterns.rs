//! Named definitions.

use lexgen_automata::syntax::{Case, ErrorKind, Subpatterns, Text};

use crate::{assert_means, parse_with};

fn definitions() -> Subpatterns {
    let definitions = [
        ("number", "(?&digit)+"),
        ("digit", "[0-9]"),
        ("hex", "[(?&digit)a-f]"),
        ("other", "[^0-9]"),
        ("either", "ab|c"),
        ("folded", "(?i)x"),
        ("scoped", "(?i:x)"),
        ("mixed", r"(x|\s|\p{Greek})"),
        ("ping", "a(?&pong)"),
        ("pong", "b(?&ping)"),
        ("own", "(?&own)"),
        ("broken", "("),
    ];
    let mut subpatterns = Subpatterns::default();
    for (name, pattern) in definitions {
        subpatterns.define(name.to_owned(), Text::Str(pattern.to_owned()));
    }
    subpatterns
}

#[track_caller]
fn assert_expands(cases: &[(&str, &str)]) {
    for (pattern, plain) in cases {
        assert_means(&parse_with(pattern, Case::Sensitive, &definitions()).expect(pattern), plain);
    }
}

#[test]
fn a_reference_is_a_group_of_its_own() {
    assert_expands(&[
        ("(?&number)", "[0-9]+"),
        ("x(?&either)+", "x(ab|c)+"),
        ("(?&folded)y", "[xX]y"),
        ("(?i)(?&hex)", "[0-9a-fA-F]"),
    ]);
}

#[test]
fn a_class_can_be_used_inside_a_class() {
    assert_expands(&[
        ("[(?&hex)_]", "[0-9a-f_]"),
        ("[^(?&digit)]", "[^0-9]"),
        ("[(?&other)1]", "[^02-9]"),
        ("[(?&hex)--(?&digit)]", "[a-f]"),
        ("[(?&mixed)y]", r"[xy\s\p{Greek}]"),
    ]);
}

#[test]
fn an_escaped_parenthesis_starts_no_reference() {
    assert_expands(&[(r"(\(?&digit)", "[(]?&digit"), (r"\\(?&digit)", r"\\[0-9]")]);
}

#[test]
fn a_bad_reference_is_an_error() {
    let cases = [
        ("(?&missing)", ErrorKind::UnknownSubpattern("missing".to_owned())),
        ("[(?&either)]", ErrorKind::NotAClass("either".to_owned())),
        ("[(?&scoped)]", ErrorKind::NotAClass("scoped".to_owned())),
        ("(?&broken)", ErrorKind::BrokenSubpattern),
    ];
    for (pattern, kind) in cases {
        assert_eq!(parse_with(pattern, Case::Sensitive, &definitions()), Err(kind));
    }
}

#[test]
fn a_cycle_is_named_in_order() {
    for cycle in [&["ping", "pong", "ping"][..], &["own", "own"]] {
        let names = cycle.iter().map(|&name| name.to_owned()).collect();
        let error = definitions().check(cycle[0]).unwrap_err();
        assert_eq!(error.kind, ErrorKind::CyclicSubpattern(names));
    }
}

#[test]
fn a_broken_definition_still_has_its_name() {
    assert_eq!(definitions().names().take(2).collect::<Vec<_>>(), ["broken", "digit"]);
}

#[test]
fn a_reference_may_stand_in_any_branch() {
    assert_expands(&[("xy|(?&digit)z|(?&either)", "xy|[0-9]z|ab|c")]);
}
