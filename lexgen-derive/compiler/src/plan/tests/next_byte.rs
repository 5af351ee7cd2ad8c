//! Which conditions the next byte decides.

use super::{plan, state_after};
use crate::plan::byte_view::ByteView;
use crate::plan::next_byte::cases;

/// Whether `rule` matches `a` before each of `bytes`: `y`, `n`, or `?` if more has to be read.
fn verdicts(rule: &str, bytes: &str) -> String {
    let plan = plan(&[rule]);
    let settled = cases(&ByteView::new(&plan.dfa), state_after(&plan, "a"));
    let verdict = |byte| match settled.iter().find(|it| it.bytes.contains(byte)) {
        Some(settled) if settled.action.is_some() => 'y',
        Some(_) => 'n',
        None => '?',
    };
    bytes.bytes().map(verdict).collect()
}

#[test]
fn a_byte_settles_what_looks_no_further() {
    for (rule, bytes, expected) in [
        (r#"regex(r"a\b")"#, "b é", "ny??"),
        (r#"token("a", followed_by = "b|cd")"#, "bce", "y?n"),
        (r#"token("a", not_followed_by = "b|cd")"#, "bce", "n?y"),
        (r#"token("a", followed_by = "(?m:$)")"#, "\nb", "yn"),
        (r#"token("a", followed_by = r"b\b")"#, "bc", "?n"),
        (r#"token("a", followed_by = "bc|d", not_followed_by = "b")"#, "bd", "ny"),
    ] {
        assert_eq!(verdicts(rule, bytes), expected, "{rule}");
    }
}
