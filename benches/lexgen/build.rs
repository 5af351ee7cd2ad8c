//! Writes the example grammars into `OUT_DIR` as modules, once for each of lexgen's back ends.

use std::path::PathBuf;
use std::{env, fs, io};

use harness::{Generator, Grammar};

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for backend in ["table", "lazy"] {
        let mut modules = String::new();
        for grammar in [Grammar::C, Grammar::Rust, Grammar::Sql, Grammar::Json, Grammar::Js] {
            let source = grammar.on_backend(backend)?;
            modules += &format!("pub mod {} {{\n{source}}}\n", grammar.stem());
        }
        fs::write(out.join(format!("{backend}.rs")), modules)?;
    }
    let lexgen_only = [Grammar::Js, Grammar::Markup, Grammar::Groups];
    harness::write_modules(Generator::Lexgen, &lexgen_only, "lexgen_only.rs")?;
    shapes::write_grammars(Generator::Lexgen)?;
    harness::write_grammars(Generator::Lexgen)
}
