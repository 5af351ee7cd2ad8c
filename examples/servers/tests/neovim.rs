//! Runs `neovim.lua`, which edits a file in Neovim while the language server is attached to it.

use std::path::Path;
use std::process::{Command, Stdio};

#[test]
fn neovim_shows_the_tokens_and_the_errors_of_an_edited_file() {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("neovim");
    std::fs::create_dir_all(&scratch).unwrap();
    let output = Command::new("nvim")
        .args(["--headless", "--clean", "-n", "-l"])
        .arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/neovim.lua"))
        .arg(env!("CARGO_BIN_EXE_language_server"))
        .env("XDG_STATE_HOME", &scratch)
        .current_dir(&scratch)
        .stdin(Stdio::null())
        .output()
        .expect("this test needs Neovim 0.12 or later on the PATH");
    let printed = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && printed.contains("all checks passed"), "{printed}");
}
