//! What `lexgen check` says about the lanes.

use crate::process::{grammar, lexgen};

/// The lines of the section, without the advice and the number of states.
fn section(options: &str, variants: &str) -> Vec<String> {
    let out = lexgen(&["check", &grammar("lanes.rs", options, variants)]).success();
    let lines = out.split("\n\n").filter(|it| it.starts_with("Lanes")).flat_map(str::lines);
    let lines = lines.filter(|line| !line.starts_with("    "));
    lines.map(|line| line.trim().split(", with ").next().unwrap().to_owned()).collect()
}

#[test]
fn it_says_whether_there_are_lanes_and_names_the_rules_in_their_way() {
    let name = r#"#[regex("[a-z]+")] Name, #[token("if")] If,"#;
    let large = r#"#[regex("[0-9]{200}", mode = B, switch = A)] Long,"#;
    let table: [(&str, String, &[&str]); 7] = [
        ("", name.to_owned(), &["Lanes: yes"]),
        (
            r#"backend = "table""#,
            name.to_owned(),
            &["Lanes: none", "Only the code back end has them, not the table one."],
        ),
        (
            "",
            format!(r#"{name} #[token("<", followed_by = "--")] Open"#),
            &["Lanes: yes", r#"They cannot decide `Open` ("<")."#],
        ),
        (
            "",
            format!(r#"{name} #[token("'", string)] Text"#),
            &["Lanes: yes", r#"They may lose their place after `Text` ("'")."#],
        ),
        (
            "",
            r#"#[token("<", not_followed_by = "(?s:.)-")] Open"#.to_owned(),
            &["Lanes: none", r#"The next byte never shows that `Open` ("<") has ended."#],
        ),
        (
            "modes(A, B)",
            format!(r##"{name} {large} #[token("#", switch = B)] Hash"##),
            &["Lanes: yes", "They do not run in the mode `B`."],
        ),
        (
            "modes(A, B)",
            format!(r##"{large} #[token("#", switch = B)] Hash"##),
            &["Lanes: none", r##"The first mode is soon left, by `Hash` ("#")."##],
        ),
    ];
    for (options, variants, expected) in table {
        assert_eq!(section(options, &variants), expected, "{variants}");
    }
}
