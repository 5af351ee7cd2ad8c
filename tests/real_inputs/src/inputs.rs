//! The files of the crates that the manifest names as inputs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use serde_json::Value;

/// Cargo's account of the crates, which says where it unpacked them.
static METADATA: LazyLock<Value> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version=1"]).current_dir(env!("CARGO_MANIFEST_DIR"));
    let output = cargo.output().expect("cargo can be run");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).expect("cargo prints JSON")
});

/// The path and text of each file in a version of `package` that matches `pattern`.
pub fn files(package: &str, version: &str, pattern: &str) -> Vec<(PathBuf, String)> {
    let packages = METADATA["packages"].as_array().unwrap();
    let found = packages.iter().find(|it| it["name"] == package && it["version"] == version);
    let manifest = found.expect("the manifest names it")["manifest_path"].as_str().unwrap();
    let root = glob::Pattern::escape(Path::new(manifest).parent().unwrap().to_str().unwrap());
    let files: Vec<_> = glob::glob(&format!("{root}/{pattern}"))
        .unwrap()
        .map(Result::unwrap)
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect();
    assert!(!files.is_empty(), "no file of {package} matches {pattern}");
    files
}
