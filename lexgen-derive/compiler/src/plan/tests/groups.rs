use super::source;
use crate::plan::groups::{Machine, SearchTables};

/// The machine that finds the groups of `pattern`, each named by one of `names`.
fn machine(pattern: &str, names: &str) -> Machine {
    let rule = format!("regex({pattern:?}, |_, {names}| ())");
    let compiled = crate::compile(&syn::parse_str(&source(&[&rule])).unwrap());
    let (_, groups) = compiled.plan.expect(pattern).groups.into_iter().next().unwrap();
    SearchTables::new(&groups.search.expect(pattern)).machine
}

#[test]
fn tags_that_are_only_ever_set_need_no_lists() {
    assert!(matches!(machine("(?<a>x+)=+(?<b>y+);+", "a, b"), Machine::OnePass));
}

#[test]
fn tags_that_are_copied_do() {
    assert!(matches!(machine(r"(?<a>[x.]+)\.(?<b>x+)", "a, b"), Machine::Tagged(_)));
}

#[test]
fn so_do_more_than_eight() {
    let eight = "-+(?<a>x+)-+(?<b>x+)-+(?<c>x+)-+(?<d>x+)-+";
    assert!(matches!(machine(eight, "a, b, c, d"), Machine::OnePass));
    assert!(matches!(machine(&format!("{eight}(?<e>x+)"), "a, b, c, d, e"), Machine::Tagged(_)));
}
