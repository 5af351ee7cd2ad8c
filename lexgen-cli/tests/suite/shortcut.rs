//! What `lexgen check` says makes a mode slow.

use crate::process::{grammar, lexgen};

/// The lines of the sections on shortcuts, without the advice.
fn section(name: &str, options: &str, variants: &str) -> Vec<String> {
    let out = lexgen(&["check", &grammar(&format!("{name}.rs"), options, variants)]).success();
    let lines = out.split("\n\n").filter(|it| it.starts_with("Shortcut")).flat_map(str::lines);
    lines.filter(|line| !line.starts_with("    ")).map(|line| line.trim().to_owned()).collect()
}

#[test]
fn a_mode_without_a_shortcut_names_the_rule_at_fault() {
    let table = [
        (
            r#"#[regex("[0-9]+")] A, #[regex("@[a-z]+")] B"#,
            "No token is a run of letters of any length.",
        ),
        (r#"#[regex("[^,]+")] A"#, r#"`A` ("[^,]+") goes on over spaces."#),
        (r#"#[regex("[ab]+")] A"#, r#"`A` ("[ab]+") takes only a few letters."#),
        (
            r#"#[regex("[acegikmoqsuwyBDFHJLNPR]+")] A"#,
            r#"`A` ("[acegikmoqsuwyBDFHJLNPR]+") repeats a class that has too many ranges for a vector."#,
        ),
        (
            r#"#[regex("[a-z]{2,}")] A"#,
            r#"`A` ("[a-z]{2,}") does not take every run that starts with [a-z]."#,
        ),
        (
            r#"#[regex("[a-z]+")] A, #[token("+")] B, #[regex("[a-z]{3}", priority = 9)] C"#,
            r#"`C` ("[a-z]{3}") competes with the names that start with [a-z]."#,
        ),
    ];
    for (variants, reason) in table {
        assert_eq!(section("no-shortcut", "", variants), ["Shortcut: none", reason]);
    }
}

#[test]
fn a_rule_that_spoils_some_letters_is_named() {
    let names = r#"#[regex("[a-z0-9]+")] Name, #[token("if")] If,"#;
    assert_eq!(section("unspoilt", "", names), ["Shortcut: for runs of [0-9a-z]"]);
    assert_eq!(
        section("spoilt", "", &format!(r#"{names} #[regex("[0-9a-f]+h")] Hex"#))[1..],
        [r#"`Hex` ("[0-9a-f]+h") competes with the names that start with [a-f]."#]
    );
    assert_eq!(
        section("cut", "", &format!(r#"{names} #[regex("[a-z0-9]+ing")] Gerund"#))[1..],
        [r#"`Gerund` ("[a-z0-9]+ing") competes with the names that hold i."#]
    );
}

#[test]
fn a_mode_that_is_soon_left_names_the_rules_that_leave() {
    let variants = r#"#[regex("[a-z]+", switch = Value)] Key, #[regex("[^;]*;", mode = Value, switch = Key)] Value"#;
    assert_eq!(
        section("left", "modes(Key, Value)", variants)[..3],
        [
            "Shortcut in mode Key: none",
            r#"The mode is soon left, by `Key` ("[a-z]+")."#,
            "Shortcut in mode Value: none"
        ]
    );
}

#[test]
fn another_back_end_is_the_reason() {
    assert_eq!(
        section("tabled", r#"backend = "table""#, r#"#[regex("[a-z]+")] Name"#),
        ["Shortcut: none", "Only the code back end has one, not the table one."]
    );
}
