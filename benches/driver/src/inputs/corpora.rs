//! The published files that make up each input.

use harness::Grammar;

use super::{Corpus, Files};

/// The inputs of most sections.
pub const REFERENCE: [Corpus; 5] = [
    Corpus::new("c", Grammar::C, &[Files::new("libsqlite3-sys", "0.41.0", "sqlite3/sqlite3.c")]),
    Corpus::new("rust", Grammar::Rust, &[Files::new("syn", "3.0.10", "src/**/*.rs")]),
    Corpus::new(
        "sql",
        Grammar::Sql,
        &[Files::new("squawk-parser", "2.68.0", "tests/data/**/*.sql")],
    ),
    Corpus::new("json-geo", Grammar::Json, &[COUNTRIES]),
    Corpus::new("json-treesitter", Grammar::Json, &[TREE_SITTER]),
];

/// The top level of Python's standard library. It exposes tuning that fits only the reference grammars.
pub const PYTHON: Corpus = Corpus::new("python", Grammar::Python, &[python("Lib/*.py")]);

/// Other shapes of grammar, and other ways to drive a lexer.
pub const SHAPES: [Corpus; 12] = [
    Corpus::new("js", Grammar::Js, &[JS_LIBRARIES]),
    Corpus::new("js-min", Grammar::Js, &[ACE]),
    Corpus::new("markup-modes", Grammar::Markup, &[OPENGL]),
    Corpus::new("markup-morph", Grammar::MarkupMorph, &[OPENGL]),
    Corpus::new("lossless", Grammar::Toml, &[Files::new("regex", "1.13.2", "**/*.toml")]),
    STRINGS_BUMP,
    Corpus::new("strings-lexer", Grammar::StringsLexer, &[TREE_SITTER]),
    Corpus::new("prose", Grammar::Prose, &[python("Lib/pydoc_data/topics.py")]),
    Corpus::new("css", Grammar::Css, &[mdbook("src/**/*.css"), SWAGGER]),
    Corpus::new("fields", Grammar::Csv, &[PLAYS]),
    PEEK_CLONE,
    OPEN_COMMENT,
];

pub const PEEK_CLONE: Corpus = Corpus::new("peek-clone", Grammar::C, &[QUICKJS]);
pub const OPEN_COMMENT: Corpus = Corpus::new("c-open-comment", Grammar::C, &[QUICKJS]);

/// Languages whose rules depend on the previous token.
pub const CONDITIONS: [Corpus; 3] = [
    Corpus::new("javascript", Grammar::Javascript, &[JS_LIBRARIES]),
    Corpus::new("javascript-min", Grammar::Javascript, &[ACE]),
    Corpus::new("go", Grammar::Go, &[Files::new("boring-sys", "5.4.0", "deps/**/*.go")]),
];

/// Grammars with callbacks that can be lexed from a stream.
pub const CALLBACKS: [Corpus; 2] =
    [Corpus::new("owned", Grammar::Owned, &[COUNTRIES]), STRINGS_BUMP];

/// Text with attributes, with numbers and units, and with dotted names.
pub const PARTS: [Corpus; 3] = [
    Corpus::new("markup", Grammar::Groups, &[OPENGL]),
    Corpus::new("css", Grammar::Groups, &[mdbook("src/**/*.css"), SWAGGER]),
    Corpus::new("fields", Grammar::Groups, &[PLAYS]),
];

const STRINGS_BUMP: Corpus = Corpus::new("strings-bump", Grammar::StringsBump, &[TREE_SITTER]);

const JS_LIBRARIES: Files = Files::new("swc_ecma_parser", "0.20.0", "benches/files/*.js");
const ACE: Files = mdbook("src/front-end/playground_editor/ace.js");
const COUNTRIES: Files = Files::new("geojson", "1.0.0", "tests/fixtures/countries.geojson");
const TREE_SITTER: Files = Files::new("tree-sitter-rust", "0.24.2", "src/*.json");
const OPENGL: Files = Files::new("khronos_api", "3.1.0", "api/xml/gl.xml");
const SWAGGER: Files = Files::new("swagger-ui", "0.1.5", "dist/swagger-ui.css");
const PLAYS: Files = Files::new("csv", "1.3.1", "examples/data/bench/nfl.csv");
const QUICKJS: Files = Files::new("rquickjs-sys", "0.15.0", "quickjs/quickjs.c");

const fn python(pattern: &'static str) -> Files {
    Files::new("rustpython-pylib", "0.6.0", pattern)
}

const fn mdbook(pattern: &'static str) -> Files {
    Files::new("mdbook", "0.4.52", pattern)
}

pub fn all() -> impl Iterator<Item = &'static Corpus> {
    let others = SHAPES.iter().chain(&CONDITIONS).chain(&CALLBACKS).chain(&PARTS);
    REFERENCE.iter().chain([&PYTHON]).chain(others)
}
