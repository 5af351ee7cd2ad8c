//! The command line itself.

use crate::process::{JSON, lexgen};

#[test]
fn help_lists_the_commands_and_the_exit_codes() {
    let help = lexgen(&["--help"]).success();
    for word in ["tokens", "check", "graph", "explain", "equiv", "expand", "Exit codes"] {
        assert!(help.contains(word), "{word}");
    }
    assert_eq!(lexgen(&["--version"]).success(), format!("lexgen {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn wrong_usage_exits_with_2() {
    let cases: [(&[&str], &str); 11] = [
        (&[], "Usage"),
        (&["lex"], "unrecognized subcommand"),
        (&["tokens"], "FILE.rs"),
        (&["check"], "FILE.rs"),
        (&["explain"], "--regex"),
        (&["equiv", "a"], "RE2"),
        (&["check", JSON, "--regex", "a"], "cannot be used with"),
        (&["check", "--regex", "a", "--enum", "Token"], "cannot be used with"),
        (&["tokens", "--regex", "a", JSON, JSON], "stands in for FILE.rs"),
        (&["graph", JSON, "--stage", "max"], "nfa, dfa, min"),
        (&["graph", JSON, "--format", "png"], "dot, mermaid, svg"),
    ];
    for (args, phrase) in cases {
        lexgen(args).fails(2, &[phrase]);
    }
}
