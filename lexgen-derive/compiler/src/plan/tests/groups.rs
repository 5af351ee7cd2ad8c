//! Which engine finds the groups of a rule.

use lexgen_tables::groups::TagEngine;

use super::source;

/// The name of the engine that finds the groups of `pattern`, each named by one of `names`.
fn engine(pattern: &str, names: &str) -> &'static str {
    let rule = format!("regex({pattern:?}, |_, {names}| ())");
    let plan = crate::compile(&syn::parse_str(&source(&[&rule])).unwrap()).plan.expect(pattern);
    let tables = plan.group_tables(*plan.groups.keys().next().unwrap()).unwrap();
    match tables.automaton.expect(pattern).engine {
        TagEngine::OnePass => "OnePass",
        TagEngine::Tagged(_) => "Tagged",
        TagEngine::Simulated { .. } => "Simulated",
    }
}

#[test]
fn tags_that_are_only_ever_set_need_no_lists() {
    assert_eq!(engine("(?<a>x+)=+(?<b>y+);+", "a, b"), "OnePass");
}

#[test]
fn tags_that_are_copied_need_lists() {
    assert_eq!(engine(r"(?<a>[x.]+)\.(?<b>x+)", "a, b"), "Tagged");
}

#[test]
fn more_than_eight_tags_need_lists() {
    let eight = "-+(?<a>x+)-+(?<b>x+)-+(?<c>x+)-+(?<d>x+)-+";
    assert_eq!(engine(eight, "a, b, c, d"), "OnePass");
    assert_eq!(engine(&format!("{eight}(?<e>x+)"), "a, b, c, d, e"), "Tagged");
}
