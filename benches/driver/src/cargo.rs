//! Child processes, and throwaway crates under the target directory.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// The root of the repository.
pub fn repository() -> &'static Path {
    let mut ancestors = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    ancestors.nth(2).expect("this crate is benches/driver")
}

/// A directory for generated files, inside the target directory that holds this program.
pub fn scratch_dir(name: &str) -> Result<PathBuf> {
    let program = env::current_exe()?;
    let target = program.ancestors().nth(2).context("no target directory")?;
    let dir = target.join("scratch").join(name);
    fs::create_dir_all(&dir)?;
    Ok(dir)
}

/// `cargo SUBCOMMAND` on the package in `dir`.
pub fn cargo(subcommand: &str, dir: &Path) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    command.arg(subcommand).arg("--manifest-path");
    command.arg(dir.join("Cargo.toml"));
    command
}

/// Runs `command` and returns its standard output. If it fails, the error holds its standard error.
pub fn output(command: &mut Command) -> Result<String> {
    let result = command.output();
    let output = result.with_context(|| format!("cannot run {command:?}"))?;
    let stderr = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed\n{stderr}");
    Ok(String::from_utf8(output.stdout)?)
}

/// Whether `tool` can be run. If not, says so in the report.
pub fn installed(tool: &str) -> bool {
    let found = Command::new(tool).arg("--version").output().is_ok();
    if !found {
        println!("`{tool}` is not installed, so the figures that need it are left out.\n");
    }
    found
}

/// Writes a binary crate with an empty `main` that is a workspace of its own, and returns its
/// directory.
pub fn scratch_crate(name: &str, dependencies: &str) -> Result<PathBuf> {
    let dir = scratch_dir(name)?;
    let manifest = format!(
        "[workspace]\n\n\
         [package]\nname = \"scratch\"\nedition = \"2024\"\n\n\
         [dependencies]\n{dependencies}\n"
    );
    fs::write(dir.join("Cargo.toml"), manifest)?;
    fs::create_dir_all(dir.join("src"))?;
    fs::write(dir.join("src/main.rs"), "fn main() {}\n")?;
    Ok(dir)
}
