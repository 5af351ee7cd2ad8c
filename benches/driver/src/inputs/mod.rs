//! Real source files to lex. They come with published crates, which `cargo metadata` downloads for
//! a scratch crate that is never built.

mod corpora;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use harness::Grammar;
use serde_json::Value;

use crate::args::Filter;
use crate::cargo::{cargo, output, scratch_crate};
use crate::scanner::Text;

pub use corpora::{
    CALLBACKS, CONDITIONS, OPEN_COMMENT, PARTS, PEEK_CLONE, PYTHON, REFERENCE, SHAPES,
};

/// The texts of one row of a table, and their grammar. Each text gets a lexer of its own.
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

/// A named set of published files, which are joined into one text.
pub struct Corpus {
    pub name: &'static str,
    grammar: Grammar,
    files: &'static [Files],
}

/// The files of a crate that match a pattern, in the order of their paths.
struct Files {
    package: &'static str,
    version: &'static str,
    pattern: &'static str,
}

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

/// Downloads the crates, and returns the output of `cargo metadata`, which says where they are.
fn download() -> Result<Value> {
    let files = corpora::all().flat_map(|corpus| corpus.files);
    let dependencies: BTreeSet<_> = files.map(Files::dependency).collect();
    let dir = scratch_crate("inputs", &Vec::from_iter(dependencies).join("\n"))?;
    let options = ["--format-version=1", "--filter-platform=host-tuple"];
    let json = output(cargo("metadata", &dir).args(options))?;
    Ok(serde_json::from_str(&json)?)
}

impl Corpus {
    const fn new(name: &'static str, grammar: Grammar, files: &'static [Files]) -> Self {
        Self { name, grammar, files }
    }

    fn read(&self, metadata: &Value) -> Result<Input> {
        let texts = self.files.iter().map(|files| files.read(metadata));
        Ok(Input::new(self.name, self.grammar, &texts.collect::<Result<Vec<_>>>()?.join("\n")))
    }
}

impl Files {
    const fn new(package: &'static str, version: &'static str, pattern: &'static str) -> Self {
        Self { package, version, pattern }
    }

    fn dependency(&self) -> String {
        let (package, version) = (self.package, self.version);
        format!("{package} = {{ version = \"={version}\", default-features = false }}")
    }

    fn read(&self, metadata: &Value) -> Result<String> {
        let root = self
            .root(metadata)
            .with_context(|| format!("cargo did not download {}", self.package))?;
        let pattern = format!("{}/{}", glob::Pattern::escape(root), self.pattern);
        let files = glob::glob(&pattern)?
            .map(|path| Ok(fs::read_to_string(path?)?))
            .collect::<Result<Vec<_>>>()?;
        ensure!(!files.is_empty(), "no file matches {pattern}");
        Ok(files.join("\n"))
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
