//! The generated workspace that links two versions of lexgen into one program.

use std::path::Path;
use std::{fs, io};

const MAIN: &str = "fn main() -> std::process::ExitCode {
    driver::race_release(new::LEXERS, old::LEXERS)
}
";

/// Writes the workspace into `dir`. Its packages `new` and `old` both have the sources of
/// `benches/lexgen`, and differ only in the tree that their `lexgen-runtime` comes from.
pub fn write(dir: &Path, repository: &Path, old_tree: &Path) -> io::Result<()> {
    let benches = repository.join("benches");
    for (name, tree) in [("new", repository), ("old", old_tree)] {
        update(&dir.join(name).join("Cargo.toml"), &lexers_manifest(name, &benches, tree))?;
    }
    let driver = benches.join("driver");
    let manifest = format!(
        r#"[workspace]

[package]
name = "race"
edition = "2024"

[dependencies]
driver = {{ package = "lexgen-bench-driver", path = {driver:?} }}
new.path = "new"
old.path = "old"

[profile.dev]
debug = false
"#
    );
    update(&dir.join("Cargo.toml"), &manifest)?;
    update(&dir.join("src/main.rs"), MAIN)
}

fn lexers_manifest(name: &str, benches: &Path, tree: &Path) -> String {
    let [build, lib, harness, shapes] =
        ["lexgen/build.rs", "lexgen/src/lib.rs", "harness", "shapes"].map(|it| benches.join(it));
    let runtime = tree.join("lexgen-runtime");
    let shared = format!(
        r#"harness = {{ package = "lexgen-bench-harness", path = {harness:?} }}
shapes = {{ package = "lexgen-bench-shapes", path = {shapes:?} }}"#
    );
    format!(
        r#"[package]
name = "{name}"
edition = "2024"
build = {build:?}

[lib]
path = {lib:?}

[dependencies]
lexgen-runtime.path = {runtime:?}
{shared}

[build-dependencies]
{shared}
"#
    )
}

/// Gives the crates of `tree` the version 0.0.0, because a lock file cannot hold two local packages
/// with the same name and version. The root manifest is the only place that states the version.
pub fn renumber(tree: &Path) -> io::Result<()> {
    let path = tree.join("Cargo.toml");
    let manifest = fs::read_to_string(&path)?;
    let version = manifest.lines().find_map(|line| line.strip_prefix("version = \""));
    let version =
        version.ok_or_else(|| io::Error::other("the commit's manifest has no version"))?;
    let renumbered = manifest
        .replace(&format!("\nversion = \"{version}"), "\nversion = \"0.0.0\"")
        .replace(&format!("\"={version}"), "\"=0.0.0\"");
    fs::write(path, renumbered)
}

/// Writes a file unless it already holds `text`, so that cargo sees no change.
fn update(path: &Path, text: &str) -> io::Result<()> {
    if fs::read_to_string(path).is_ok_and(|old| old == text) {
        return Ok(());
    }
    fs::create_dir_all(path.parent().expect("the path names a file"))?;
    fs::write(path, text)
}
