//! Colour, and output that cannot be written.

use std::process::{Command, Stdio};

use crate::process::{BINARY, JSON, ROOT, feed, file, lexgen};

#[test]
fn a_pipe_gets_no_colour() {
    let (tokens, errors) = (feed(&["tokens", JSON], "1?"), lexgen(&["check", "--regex", "("]));
    assert!(tokens.out.contains("error") && errors.err.contains("error"));
    assert!(!(tokens.out + &errors.err).contains('\u{1B}'));
}

/// util-linux's `script` provides the terminal.
#[cfg(target_os = "linux")]
#[test]
fn a_terminal_gets_colour_unless_it_is_refused() {
    let tokens = format!("tokens {JSON} '{}'", file("colour.json", "1"));
    for args in [&*tokens, "check --regex '('", "check nowhere.rs"] {
        let has_colour = |(term, no_color)| {
            let mut script = Command::new("script");
            script.args(["-qec", &format!("'{BINARY}' {args}"), "/dev/null"]);
            let run = crate::process::run(script.env("TERM", term).env("NO_COLOR", no_color), b"");
            run.out.contains('\u{1B}')
        };
        let settings = [("xterm", ""), ("xterm", "1"), ("dumb", "")];
        assert_eq!(settings.map(has_colour), [true, false, false], "{args}");
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let input = file("long.json", "1 ".repeat(10_000));
    for args in [&["tokens", JSON, &input][..], &["expand", JSON], &["graph", JSON], &["--help"]] {
        let (_, writer) = std::io::pipe().unwrap();
        let mut command = Command::new(BINARY);
        let output = command.args(args).current_dir(ROOT).stdout(writer).stderr(Stdio::piped());
        let output = output.output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]), "{args:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let output = Command::new(BINARY).args(["equiv", "a", "a"]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8(output.stderr).unwrap().contains("cannot write the output"));
}
