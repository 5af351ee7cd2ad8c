//! Copies the tests of derived lexers, and the grammars that they use, once for each of the table
//! and lazy back ends. Each enum in a copy gets `#[lexer(backend = ...)]`.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const BACKENDS: [&str; 2] = ["table", "lazy"];
const FOLDERS: [&str; 3] = ["examples/grammars", "tests/lexing", "tests/differential/tests/suite"];

/// The modules of the differential suite that have enums of their own instead of random grammars.
const DIFFERENTIAL: [&str; 5] = ["cut_lexers", "cut_reads", "linear_time", "small_stack", "stream"];
/// Leaves those modules out on WebAssembly, because they need threads.
const NATIVE: &str = r#"#[cfg(not(target_family = "wasm"))]"#;

fn main() -> io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for backend in BACKENDS {
        let copy = out.join(backend);
        for folder in FOLDERS {
            println!("cargo::rerun-if-changed={}", root.join(folder).display());
            fs::create_dir_all(copy.join(folder))?;
            for file in fs::read_dir(root.join(folder))? {
                let file = file?;
                let source = with_backend(&fs::read_to_string(file.path())?, backend);
                fs::write(copy.join(folder).join(file.file_name()), source)?;
            }
        }
        let lexing = fs::read_to_string(root.join("tests/lexing/main.rs"))?;
        let mut main: Vec<_> = lexing.lines().filter(|line| !line.starts_with("//!")).collect();
        let differential = DIFFERENTIAL.map(|name| {
            format!(r#"{NATIVE} #[path = "../differential/tests/suite/{name}.rs"] mod {name};"#)
        });
        main.extend(differential.iter().map(String::as_str));
        let c = format!(
            r#"{NATIVE} #[path = "../../examples/grammars/c.rs"] #[allow(clippy::duplicate_mod)] mod c;"#
        );
        main.push(&c);
        fs::write(copy.join("tests/lexing/main.rs"), main.join("\n"))?;
    }
    Ok(())
}

/// Adds the `backend` option after each derive of `Lexer`, on the same line so that line numbers
/// stay.
fn with_backend(source: &str, backend: &str) -> String {
    let line = |line: &str| {
        let derives_lexer = line.trim_start().starts_with("#[derive(") && line.contains("Lexer");
        let option =
            if derives_lexer { format!("#[lexer(backend = {backend:?})]") } else { String::new() };
        format!("{line} {option}").trim_end().to_owned() + "\n"
    };
    source.lines().map(line).collect()
}
