//! What `lexgen check` reports.

use crate::process::{FEATURES, grammar, lexgen, squeezed};

#[track_caller]
fn reports(args: &[&str], lines: &[&str]) {
    let out = lexgen(&[&["check"], args].concat()).success();
    for line in lines {
        assert!(squeezed(&out).iter().any(|it| it == line), "no {line:?} in:\n{out}");
    }
}

#[test]
fn states_are_counted_at_each_stage() {
    reports(&["--regex", "(a|b)*abb"], &["NFA 10", "DFA 5", "minimal DFA 4"]);
}

#[test]
fn keywords_and_vector_loops_are_listed() {
    let variants = r#"#[regex("[a-z]+")] Name, #[token("if")] If, #[token("+")] Plus"#;
    let path = grammar("keywords.rs", r#"skip " +""#, variants);
    reports(&[&path], &["Hashed keywords: 1", r#""if""#, r#"after "a" [a-z]*"#]);
}

#[test]
fn backtracking_has_a_distance_and_an_example() {
    reports(&["--regex", "a+", "--regex", "b"], &["Rules that can backtrack: 0"]);
    let bounded = r#"R1 up to 2 characters as in "a" then "bc""#;
    reports(&["--regex", "a", "--regex", "abcd"], &["Rules that can backtrack: 1", bounded]);
    reports(&["examples/grammars/backtrack.rs"], &[r#"Abc unbounded as in "abc" then "abca"…"#]);
}

#[test]
fn each_mode_has_its_own_sections() {
    let lines = ["Hashed keywords in mode Text: 0", "Rules that can backtrack in mode Raw: 0"];
    reports(&[FEATURES, "--enum", "Token"], &lines);
}

#[test]
fn a_back_end_gets_the_sections_that_apply() {
    let variants = r#"#[regex("[a-z]+(--[a-z])?")] Name, #[token("if")] If"#;
    let sections = ["code", "table", "lazy"].map(|backend| {
        let path =
            grammar(&format!("on-{backend}.rs"), &format!("backend = {backend:?}"), variants);
        let out = lexgen(&["check", &path]).success();
        assert!(out.contains(&format!("{backend} back end")) && out.contains("up to 2 characters"));
        ["Hashed keywords: 1", "Vector loops"].map(|title| out.contains(title))
    });
    assert_eq!(sections, [[true, true], [true, false], [false, false]]);
}

#[test]
fn a_conditional_rule_that_goes_on_matching_does_not_backtrack() {
    let variants = r#"#[regex("/a/[a-z]*", not_after(Name, Close))] Regex,
        #[regex("[a-z]+")] Name, #[token(")", after = Name)] Close,"#;
    let out = lexgen(&["check", &grammar("conditional.rs", "", variants)]).success();
    for line in ["not_after(Name, Close)", "after = Name", "Rules that can backtrack: 0"] {
        assert!(out.contains(line), "{out}");
    }
}

#[test]
fn a_dfa_that_explodes_is_not_measured() {
    let lines = ["DFA more than 2000", "its backtracking are not known."];
    reports(&[FEATURES, "--enum", "Exploding"], &lines);
}

#[test]
fn every_error_comes_with_its_source_from_every_command() {
    let path = grammar("errors.rs", "", "/* é */ #[regex(\"a(\")] A,\n#[regex(\"b*\")] B,");
    for command in ["check", "tokens", "graph", "expand"] {
        let snippet = "4 | /* é */ #[regex(\"a(\")] A,\n  |                 ^^^^\n";
        let phrases = ["unclosed group", "errors.rs:4:17", snippet, "empty string", "help: "];
        lexgen(&[command, &path]).fails(1, &phrases);
    }
}

#[test]
fn a_warning_does_not_stop_the_report() {
    let variants = "#[regex(\"[a-z]+\", priority = 9)] Name,\n#[token(\"if\")] If,";
    let run = lexgen(&["check", &grammar("warning.rs", "", variants)]);
    assert!(run.err.starts_with("warning: ") && run.err.contains("warning.rs:5:9"), "{run:?}");
    assert!(run.success().contains("minimal DFA"));
}

#[test]
fn control_characters_in_the_source_do_not_reach_the_terminal() {
    let run = lexgen(&["check", &grammar("control.rs", "", "#[regex(\"\u{1B}[2J\u{9B}(\")] A")]);
    run.fails(1, &["invalid pattern"]);
    assert!(!run.err.contains(['\u{1B}', '\u{9B}']), "{:?}", run.err);
}
