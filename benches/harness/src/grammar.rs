//! The grammars in `examples/grammars/`, and the renaming that turns each into a grammar for logos.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// A file of `examples/grammars/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grammar {
    C,
    Rust,
    Sql,
    Json,
    Python,
    Payloads,
    Values,
    Backtrack,
    Js,
    JsFlat,
    Javascript,
    Go,
    Markup,
    MarkupMorph,
    Toml,
    StringsBump,
    StringsLexer,
    Prose,
    Css,
    Csv,
    Owned,
    Groups,
    Slices,
}

impl Grammar {
    /// The grammars that [`lexers!`](crate::lexers) defines loops for.
    const PLAIN: [Self; 8] = [
        Self::C,
        Self::Rust,
        Self::Sql,
        Self::Json,
        Self::Python,
        Self::Payloads,
        Self::Values,
        Self::Backtrack,
    ];

    /// The name of the file, without its extension.
    pub fn stem(self) -> String {
        let mut stem = String::new();
        for letter in format!("{self:?}").chars() {
            if letter.is_uppercase() && !stem.is_empty() {
                stem.push('_');
            }
            stem.push(letter.to_ascii_lowercase());
        }
        stem
    }

    /// The text of the file, as `generator` accepts it.
    pub fn source(self, generator: Generator) -> io::Result<String> {
        let source = fs::read_to_string(self.path())?;
        Ok(match generator {
            Generator::Lexgen => source,
            Generator::Logos => source
                .replace("use lexgen_runtime::", "use logos::")
                .replace("derive(Lexer", "derive(logos::Logos")
                .replace("#[lexer(", "#[logos("),
        })
    }

    /// The text of the file for lexgen, with the `backend` option on each enum.
    pub fn on_backend(self, backend: &str) -> io::Result<String> {
        let option = format!("#[lexer(backend = {backend:?})]\npub enum");
        Ok(self.source(Generator::Lexgen)?.replace("pub enum", &option))
    }

    fn path(self) -> PathBuf {
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join(format!("../../examples/grammars/{}.rs", self.stem()))
    }
}

/// A derive macro that makes lexers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    Lexgen,
    Logos,
}

/// For a build script: writes the grammars that [`lexers!`](crate::lexers) includes.
pub fn write_grammars(generator: Generator) -> io::Result<()> {
    write_modules(generator, &Grammar::PLAIN, "grammars.rs")
}

/// For a build script: writes each of `grammars` as a module, all into `file` in `OUT_DIR`.
pub fn write_modules(generator: Generator, grammars: &[Grammar], file: &str) -> io::Result<()> {
    let (lints, imports) = match generator {
        Generator::Lexgen => ("", ""),
        Generator::Logos => ("#[allow(unused_imports, clippy::all)]", "use logos::Logos as _;\n"),
    };
    let mut modules = String::new();
    for grammar in grammars {
        println!("cargo::rerun-if-changed={}", grammar.path().display());
        let (name, source) = (grammar.stem(), grammar.source(generator)?);
        modules += &format!("{lints}\npub mod {name} {{\n{source}{imports}}}\n");
    }
    let out_dir = env::var("OUT_DIR").map_err(io::Error::other)?;
    fs::write(Path::new(&out_dir).join(file), modules)
}
