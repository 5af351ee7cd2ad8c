//! Named definitions.

use lexgen_compiler::automata::syntax::{self, Case, ErrorKind, Subpatterns, Text};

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
        ("stop", ",;"),
        ("range", "0-9"),
        ("listed", "(?&range)a-f_+"),
        ("signs", "^.|&$-"),
        ("posix", "[:alpha:]"),
        ("pair", "[0-9] (?&spaced)"),
        ("spaced", "a b # the rest"),
        ("space", "[ ]"),
        ("hash", "#x"),
        ("ascii", r"(?-u:\w)"),
        ("ascii_list", r"(?-u)\d\s"),
        ("high", r"(?-u:[\x80-\xFF])"),
        ("holds_number", "_(?&number)"),
        ("type", "t"),
    ];
    let mut subpatterns = Subpatterns::default();
    for (name, pattern) in definitions {
        subpatterns.define(name.to_owned(), Text::Str(pattern.to_owned()));
    }
    subpatterns.define("bytes".to_owned(), Text::Bytes(br"\w".to_vec()));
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
        ("[(?&number)]", ErrorKind::NotAClass("number".to_owned())),
        ("[(?&scoped)]", ErrorKind::NotAClass("scoped".to_owned())),
        ("[(?&folded)]", ErrorKind::NotAClass("folded".to_owned())),
        ("[(?&holds_number)]", ErrorKind::NotAClass("number".to_owned())),
        ("[(?&high)é]", ErrorKind::MixedClass("high".to_owned())),
        ("[(?&high)a]", ErrorKind::InvalidUtf8),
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
        let error = syntax::check(cycle[0], &definitions()).unwrap_err();
        assert_eq!(error.kind, ErrorKind::CyclicSubpattern(names));
    }
}

#[test]
fn a_broken_definition_still_has_its_name() {
    assert_eq!(definitions().names().filter(|&name| name == "broken").count(), 1);
}

#[test]
fn a_reference_may_stand_in_any_branch() {
    assert_expands(&[("xy|(?&digit)z|(?&either)", "xy|[0-9]z|ab|c")]);
}

#[test]
fn inside_a_class_a_list_gives_its_members() {
    assert_expands(&[
        ("[^(?&stop)]", "[^,;]"),
        ("[(?&range)]", "[0-9]"),
        ("[x(?&listed)-]", r"[0-9a-f_+x\-]"),
        ("[(?&signs)z]", r"[z^.|&$\-]"),
        ("[(?&posix)]", "[a-zA-Z]"),
        ("(?&range)", "0-9"),
    ]);
}

#[test]
fn the_verbose_flag_reaches_into_a_definition() {
    assert_expands(&[
        ("(?x) (?&pair) c", "[0-9]abc"),
        ("(?x:(?&spaced))(?&spaced)", "aba b # the rest"),
        ("(?x)(?-x:(?&spaced))", "a b # the rest"),
        ("(?x)[(?&spaced) c]", "[a-c]"),
        ("(?x) (?&space) (?&hash)", " #x"),
    ]);
}

#[test]
fn what_is_ascii_only_stays_so_inside_a_class() {
    assert_expands(&[
        ("[(?&ascii)é]", "[0-9A-Za-z_é]"),
        ("[^(?&bytes)]", "[^0-9A-Za-z_]"),
        ("[(?&ascii_list)]", r"[0-9\t-\r ]"),
        (r"[\w--(?&ascii)]", r"[\w--[:word:]]"),
        ("(?i)[(?&ascii)é]", "[0-9A-Za-z_éÉ]"),
        ("(?i)[(?&ascii)k]", r"[0-9A-Za-z_\u{212A}]"),
        ("[^(?&high)a]", r"[\x00-\x7F--a]"),
    ]);
}

#[test]
fn a_name_may_be_raw() {
    assert_expands(&[("(?x) (?&r#type) [(?&type)]", "tt")]);
}
