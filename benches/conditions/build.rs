//! Writes the grammars with conditions into `OUT_DIR` as modules, in three forms: as they are, on the
//! table back end, and without their conditions.

use std::path::PathBuf;
use std::{env, fs, io};

use harness::{Generator, Grammar};

const GRAMMARS: [Grammar; 2] = [Grammar::Javascript, Grammar::Go];

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let (mut table, mut flat) = (String::new(), String::new());
    for grammar in GRAMMARS {
        let module = |source| format!("pub mod {} {{\n{source}}}\n", grammar.stem());
        table += &module(grammar.on_backend("table")?);
        flat += &module(without_conditions(&grammar.source(Generator::Lexgen)?));
    }
    fs::write(out.join("table.rs"), table)?;
    fs::write(out.join("flat.rs"), flat)?;
    harness::write_modules(Generator::Lexgen, &GRAMMARS, "code.rs")
}

/// The grammar `source` without context. A rule with `not_after(...)` applies nearly everywhere, so it
/// only loses that argument. Any other rule with a condition goes, and so do the sets.
fn without_conditions(source: &str) -> String {
    let line = |line: &str| match line.split_once(", not_after(") {
        Some((rule, _)) => format!("{rule})]\n"),
        None if ["after(", "after = ", "#[lexer(set "].iter().any(|it| line.contains(it)) => {
            String::new()
        }
        None => format!("{line}\n"),
    };
    source.lines().map(line).collect()
}
