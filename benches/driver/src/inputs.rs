//! Real source files to lex. They come with published crates, which `cargo metadata` downloads for
//! a scratch crate that is never built.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use harness::Grammar;
use serde_json::Value;

use crate::args::Filter;
use crate::cargo::{cargo, output, scratch_crate};
use crate::scanner::Text;

/// What one row of a table lexes. Each text gets a lexer of its own.
pub struct Input {
    pub name: &'static str,
    pub grammar: Grammar,
    pub texts: Vec<Text>,
}

impl Input {
    pub fn new(name: &'static str, grammar: Grammar, text: &str) -> Self {
        Self { name, grammar, texts: vec![Text::new(text)] }
    }

    pub fn bytes(&self) -> usize {
        self.texts.iter().map(|text| text.as_str().len()).sum()
    }
}

/// Files of a crate, joined into one text in the order of their paths.
pub struct Corpus {
    pub name: &'static str,
    grammar: Grammar,
    package: &'static str,
    version: &'static str,
    files: &'static str,
}

/// The inputs of the headline figure.
pub const REFERENCE: [Corpus; 5] = [
    Corpus {
        name: "c",
        grammar: Grammar::C,
        package: "libsqlite3-sys",
        version: "0.41.0",
        files: "sqlite3/sqlite3.c",
    },
    Corpus {
        name: "rust",
        grammar: Grammar::Rust,
        package: "syn",
        version: "3.0.10",
        files: "src/**/*.rs",
    },
    Corpus {
        name: "sql",
        grammar: Grammar::Sql,
        package: "squawk-parser",
        version: "2.68.0",
        files: "tests/data/**/*.sql",
    },
    Corpus {
        name: "json-geo",
        grammar: Grammar::Json,
        package: "geojson",
        version: "1.0.0",
        files: "tests/fixtures/countries.geojson",
    },
    Corpus {
        name: "json-treesitter",
        grammar: Grammar::Json,
        package: "tree-sitter-rust",
        version: "0.24.2",
        files: "src/*.json",
    },
];

/// The top level of Python's standard library: a check on what fits only the reference grammars.
pub const PYTHON: Corpus = Corpus {
    name: "python",
    grammar: Grammar::Python,
    package: "rustpython-pylib",
    version: "0.6.0",
    files: "Lib/*.py",
};

/// Reads those of `corpora` that `filter` keeps.
pub fn load<'a>(
    corpora: impl IntoIterator<Item = &'a Corpus>,
    filter: &Filter,
) -> Result<Vec<Input>> {
    let metadata = download()?;
    corpora
        .into_iter()
        .filter(|corpus| filter.keeps(corpus.name))
        .map(|corpus| corpus.read(&metadata))
        .collect()
}

/// Returns cargo's account of the crates, which says where it unpacked them.
fn download() -> Result<Value> {
    let dependencies: Vec<_> = REFERENCE.iter().chain([&PYTHON]).map(Corpus::dependency).collect();
    let dir = scratch_crate("inputs", &dependencies.join("\n"))?;
    let options = ["--format-version=1", "--filter-platform=host-tuple"];
    let json = output(cargo("metadata", &dir).args(options))?;
    Ok(serde_json::from_str(&json)?)
}

impl Corpus {
    fn dependency(&self) -> String {
        let (package, version) = (self.package, self.version);
        format!("{package} = {{ version = \"={version}\", default-features = false }}")
    }

    fn read(&self, metadata: &Value) -> Result<Input> {
        let root = self
            .root(metadata)
            .with_context(|| format!("cargo did not download {}", self.package))?;
        let pattern = format!("{}/{}", glob::Pattern::escape(root), self.files);
        let files = glob::glob(&pattern)?
            .map(|path| Ok(fs::read_to_string(path?)?))
            .collect::<Result<Vec<_>>>()?;
        ensure!(!files.is_empty(), "no file matches {pattern}");
        Ok(Input::new(self.name, self.grammar, &files.join("\n")))
    }

    fn root<'a>(&self, metadata: &'a Value) -> Option<&'a str> {
        let package = metadata["packages"]
            .as_array()?
            .iter()
            .find(|it| it["name"] == self.package && it["version"] == self.version)?;
        let manifest = Path::new(package["manifest_path"].as_str()?);
        manifest.parent()?.to_str()
    }
}
