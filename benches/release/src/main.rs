//! Races the work tree against a commit, in one process. It does not build logos.
//!
//! ```sh
//! cargo run --manifest-path benches/Cargo.toml -p release                     # against the last release
//! cargo run --manifest-path benches/Cargo.toml -p release -- HEAD run c json  # a commit, a section, inputs
//! ```
//!
//! A manifest cannot depend on a commit that is chosen at run time, so this program only prepares:
//! it extracts the commit, writes a workspace that links the benchmark's lexers once for each
//! version, and has cargo build that with optimisation and run it. The sections are in
//! `driver/src/release.rs`. The section `debug` repeats `run` in an unoptimised build, and
//! `--no-run` builds the program and prints its path, for a profiler or a higher priority.

mod workspace;

use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::{env, fs, io};

/// The commit that is raced if none is named.
const LAST_RELEASE: &str = "a4adb7e";

/// Starts every function on a cache line. Otherwise the same machine code can differ by several
/// percent between the two versions, only because of where the linker put it.
const ALIGN_FUNCTIONS: &str = "-C llvm-args=-align-all-functions=6";

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> io::Result<()> {
    let mut words: Vec<String> = env::args().skip(1).collect();
    let only_build = take_word(&mut words, "--no-run");
    let commit = match words.first().and_then(|word| resolve(word)) {
        Some(commit) => {
            words.remove(0);
            commit
        }
        None => resolve(LAST_RELEASE).ok_or_else(|| {
            io::Error::other(format!(
                "this clone lacks {LAST_RELEASE}: run `git fetch --unshallow`"
            ))
        })?,
    };
    let mut profile = "release";
    if let Some(section) = words.iter_mut().find(|word| *word == "debug") {
        *section = "run".to_owned();
        profile = "dev";
    }

    // Every workspace of the repository excludes this directory, so none claims the old crates.
    let scratch = repository().join("benches/target/against");
    let old_tree = scratch.join(&commit);
    if !old_tree.exists() {
        extract(&commit, &old_tree)?;
    }
    let dir = scratch.join("race");
    workspace::write(&dir, repository(), &old_tree)?;

    let flags = env::var("RUSTFLAGS").unwrap_or_default();
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.arg(if only_build { "build" } else { "run" }).args(["--profile", profile]);
    cargo.arg("--manifest-path").arg(dir.join("Cargo.toml"));
    cargo.arg("--target-dir").arg(dir.join("target"));
    cargo.env("RUSTFLAGS", format!("{flags} {ALIGN_FUNCTIONS}"));
    if only_build {
        succeed(&mut cargo)?;
        let folder = if profile == "dev" { "debug" } else { profile };
        println!("{}", dir.join("target").join(folder).join("race").display());
        return Ok(());
    }
    println!("`lexgen` is the work tree, and `old` is {commit}.\n");
    succeed(cargo.arg("--").args(words))
}

fn repository() -> &'static Path {
    let mut ancestors = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    ancestors.nth(2).expect("this crate is benches/release")
}

/// Removes `word` from `words`, and returns whether it was there.
fn take_word(words: &mut Vec<String>, word: &str) -> bool {
    let count = words.len();
    words.retain(|it| it != word);
    words.len() < count
}

/// The abbreviated hash of the commit that `name` refers to, if git knows one.
fn resolve(name: &str) -> Option<String> {
    let mut git = Command::new("git");
    git.current_dir(repository()).args(["rev-parse", "--quiet", "--verify", "--short"]);
    let output = git.arg(format!("{name}^{{commit}}")).stderr(Stdio::null()).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// Writes the files of `commit` into `tree`, which appears only once it is complete.
fn extract(commit: &str, tree: &Path) -> io::Result<()> {
    let partial = tree.with_extension("partial");
    fs::create_dir_all(&partial)?;
    let archive = partial.join("tree.tar");
    let mut git = Command::new("git");
    succeed(git.current_dir(repository()).args(["archive", commit, "--output"]).arg(&archive))?;
    succeed(Command::new("tar").current_dir(&partial).arg("-xf").arg(&archive))?;
    fs::remove_file(archive)?;
    workspace::renumber(&partial)?;
    fs::rename(partial, tree)
}

fn succeed(command: &mut Command) -> io::Result<()> {
    let status = command.status();
    let program = command.get_program().display();
    match status {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(io::Error::other(format!("{program} failed ({status})"))),
        Err(error) => Err(io::Error::other(format!("cannot run {program}: {error}"))),
    }
}
