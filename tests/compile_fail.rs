//! Tests the derive's error messages. Each file in `ui/` is one run of the compiler, so a file
//! holds all the mistakes of a kind.
//!
//! A snapshot also holds rustc's own wording and layout, so it is compared in full only on the
//! [`PINNED`] compiler. Any other must report errors on the same lines, with lexgen's part of the text.
//!
//! After changing a message, run `TRYBUILD=overwrite cargo test --test compile_fail` on the pinned
//! compiler and read the difference.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// The compiler that the snapshots come from.
const PINNED: &str = "rustc 1.95.";

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The beginnings of the messages that rustc words itself. Any other error with a code takes its
/// text from one of lexgen's traits.
const RUSTC_WORDS: [&str; 4] =
    ["the trait bound", "mismatched types", "closure is expected", "lifetime may not"];

#[test]
fn each_mistake_gets_one_message() {
    let rustc = env::var_os("RUSTC").unwrap_or("rustc".into());
    let version = Command::new(rustc).arg("--version").output().unwrap().stdout;
    if version.starts_with(PINNED.as_bytes()) {
        return trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
    }
    for file in fs::read_dir(Path::new(ROOT).join("tests/ui")).unwrap() {
        let program = file.unwrap().path();
        if program.extension().is_some_and(|extension| extension == "rs") {
            let snapshot = fs::read_to_string(program.with_extension("stderr")).unwrap();
            let (phrases, errors) = (portable_phrases(&snapshot), errors_of(&program));
            assert!(!phrases.is_empty(), "{} has no error", program.display());
            for phrase in phrases {
                assert!(errors.contains(phrase), "no {phrase:?} in:\n{errors}");
            }
        }
    }
}

/// The parts of `snapshot` that every compiler must print: each error's file and line, and lexgen's
/// text.
fn portable_phrases(snapshot: &str) -> Vec<&str> {
    let mut phrases = Vec::new();
    for error in snapshot.split("\n\n").filter(|part| part.starts_with("error")) {
        let (message, place) = error.split_once("--> ").expect(error);
        let place = place.lines().next().and_then(|place| place.rsplit_once(':'));
        phrases.push(place.expect(error).0);
        let (label, words) = message.split_once(": ").expect(error);
        // The text of a lexgen warning follows rustc's "use of deprecated struct `...`".
        let warning = words.strip_prefix("use of").and_then(|rest| rest.split_once("`: "));
        let words = warning.map_or(words, |(_, words)| words);
        if RUSTC_WORDS.iter().any(|start| words.starts_with(start)) {
            continue;
        } else if label == "error" {
            phrases.extend(words.lines().map(str::trim));
        } else {
            // Text between backticks is a type, whose spelling depends on the compiler.
            phrases.extend(words.trim_end().split('`').step_by(2));
        }
    }
    phrases
}

/// Compiles `program`, which must fail, and returns the compiler's messages.
fn errors_of(program: &Path) -> String {
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("compile_fail");
    let runtime = Path::new(ROOT).join("lexgen-runtime");
    let manifest = format!(
        "package = {{ name = 'refused', edition = '2024' }}\n\
        bin = [{{ name = 'refused', path = {program:?} }}]\n\
        dependencies.lexgen-runtime.path = {runtime:?}\n\
        workspace = {{}}\n"
    );
    fs::create_dir_all(&package).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(ROOT).join("Cargo.lock"), package.join("Cargo.lock")).unwrap();
    let check = ["check", "--offline", "--quiet", "--color=never", "--target-dir=target"];
    let output = Command::new(env!("CARGO")).args(check).current_dir(package).output().unwrap();
    assert!(!output.status.success(), "{} compiles", program.display());
    String::from_utf8(output.stderr).unwrap().replace(r"tests/ui\", "tests/ui/")
}
