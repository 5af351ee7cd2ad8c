//! Copies each grammar of the `lexers` target once for each back end, and once with its skips made
//! tokens.

use std::path::Path;
use std::{env, fs, io};

const BACKENDS: [&str; 3] = ["code", "table", "lazy"];
const GRAMMARS: [&str; 11] = [
    "../../examples/grammars/backtrack.rs",
    "../../examples/grammars/c.rs",
    "../../examples/grammars/js.rs",
    "../../examples/grammars/json.rs",
    "../../examples/grammars/python.rs",
    "../../examples/grammars/rust.rs",
    "../../examples/grammars/sql.rs",
    "lexers/grammars/binary.rs",
    "lexers/grammars/document.rs",
    "lexers/grammars/layout.rs",
    "lexers/grammars/template.rs",
];
const HEAD: &str = "pub enum Token {";

fn main() -> io::Result<()> {
    let (mut code, mut checks) = (String::new(), String::new());
    for (number, path) in GRAMMARS.iter().enumerate() {
        println!("cargo::rerun-if-changed={path}");
        let source = fs::read_to_string(path)?;
        let copies = BACKENDS.map(|backend| (backend, with_backend(&source, backend)));
        let unskipped = ("unskipped", with_backend(&unskipped(&source), "table"));
        checks += "check::<";
        for (name, copy) in copies.into_iter().chain([unskipped]) {
            code += &format!("mod {name}_{number} {{\n{copy}\n}}\n");
            checks += &format!("{name}_{number}::Token, ");
        }
        // With indentation, a line end that ends no token is dropped.
        checks += &format!("{}>,\n", source.contains("indentation("));
    }
    code += &format!("const CHECKS: &[fn(&[u8], &Feeding)] = &[\n{checks}];\n");
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("lexers.rs"), code)
}

fn with_backend(source: &str, backend: &str) -> String {
    assert!(source.contains(HEAD), "a grammar has no `{HEAD}`");
    source.replace(HEAD, &format!("#[lexer(backend = {backend:?})]\n{HEAD}"))
}

/// Moves each `#[lexer(skip ...)]`, which has a line to itself, to a variant `Skipped`.
fn unskipped(source: &str) -> String {
    let (mut rules, mut others) = (String::new(), String::new());
    for line in source.lines() {
        match line.strip_prefix("#[lexer(skip").and_then(|rest| rest.strip_suffix(")]")) {
            Some(list) if list.starts_with('(') => rules += &format!("#[regex{list}]\n"),
            Some(pattern) => rules += &format!("#[regex({pattern})]\n"),
            None => others += &format!("{line}\n"),
        }
    }
    let variant = if rules.is_empty() { rules } else { rules + "Skipped," };
    others.replace(HEAD, &format!("{HEAD}\n{variant}"))
}
