//! Runs the `console` blocks of the manual, and compares their output and the files that they
//! write. With `DOCS=overwrite` it brings them up to date instead.

use std::process::Command;
use std::{env, fs};

use crate::process::{BINARY, ROOT, run};

#[test]
fn the_page_on_the_command_is_current() {
    check_page("docs/command.md");
}

#[test]
fn the_walk_through_the_pipeline_is_current() {
    check_page("docs/pipeline.md");
}

#[test]
fn the_page_on_the_lanes_is_current() {
    check_page("docs/lanes.md");
}

#[test]
fn the_readme_of_the_package_is_current() {
    check_page("lexgen-cli/README.md");
}

fn check_page(path: &str) {
    let page = fs::read_to_string(format!("{ROOT}/{path}")).unwrap();
    let (before, blocks) = page.split_once("```console\n").expect("the page has examples");
    let mut current = before.to_owned();
    for block in blocks.split("```console\n") {
        let (session, after) = block.split_once("```").unwrap();
        let commands = session.lines().filter_map(|line| line.strip_prefix("$ "));
        current += &format!("```console\n{}```{after}", commands.map(replay).collect::<String>());
    }
    settle(path, &current);
}

/// Runs one command of a `console` block, and returns the prompt line with the output under it.
/// Output that is redirected to a file is compared with that file.
fn replay(line: &str) -> String {
    let shell = |line| {
        let script = format!("lexgen() {{ \"$0\" \"$@\"; }}; {line} 2>&1");
        run(Command::new("sh").args(["-c", &script, BINARY]), b"").out
    };
    match line.split_once(" > ") {
        Some((command, path)) => {
            settle(path, &shell(command));
            format!("$ {line}\n")
        }
        None => format!("$ {line}\n{}", shell(line)),
    }
}

/// Asserts that the file at `path` holds `current`, after writing it there if `DOCS=overwrite`.
fn settle(path: &str, current: &str) {
    let file = format!("{ROOT}/{path}");
    if env::var_os("DOCS").is_some_and(|value| value == "overwrite") {
        fs::write(&file, current).unwrap();
    }
    let saved = fs::read_to_string(file).unwrap();
    let difference = saved.lines().zip(current.lines()).find(|(old, new)| old != new);
    assert!(saved == current, "{path} is stale at {difference:?}; run with DOCS=overwrite");
}
