//! The programs whose builds are measured. Each prints a checksum of its standard input.

use std::collections::BTreeSet;

use anyhow::Result;
use harness::{Generator, Grammar};

use crate::random::Random;
use crate::variants::variants;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Program {
    /// A grammar and a loop over its tokens.
    Lexer(Grammar),
    /// The same with another of lexgen's back ends.
    Backend(Grammar, &'static str),
    /// A grammar's enum without the derive.
    Baseline(Grammar),
    /// So many generated keywords beside an identifier rule, for lexgen only.
    Keywords(usize),
    /// One pattern, on one of lexgen's back ends.
    Pattern(&'static str, &'static str),
}

const LEX: &str = "
    let mut lexer = Token::lexer(&text);
    while let Some(token) = lexer.next() {
        let (kind, span) = (token.map_or(0, |token| token as usize), lexer.span());
        sum = sum.rotate_left(5).wrapping_add(kind ^ span.start << 8 ^ span.end << 16);
    }";

impl Program {
    /// The text of `main.rs`.
    pub fn source(self, generator: Generator) -> Result<String> {
        let (items, work) = match (self, generator) {
            (Self::Lexer(grammar), Generator::Lexgen) => (grammar.source(generator)?, LEX),
            (Self::Lexer(grammar), Generator::Logos) => {
                (grammar.source(generator)? + "use logos::Logos;", LEX)
            }
            (Self::Backend(grammar, name), _) => (grammar.on_backend(name)?, LEX),
            (Self::Baseline(grammar), _) => (plain_enum(grammar)?, ""),
            (Self::Keywords(count), _) => (keyword_grammar(count), LEX),
            (Self::Pattern(pattern, backend), _) => (pattern_grammar(pattern, backend), LEX),
        };
        Ok(format!(
            r#"#![allow(unused)]
{items}
fn main() {{
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let mut sum = text.len();{work}
    println!("{{sum}}");
}}
"#
        ))
    }
}

fn plain_enum(grammar: Grammar) -> Result<String> {
    let names: Vec<_> = variants(grammar)?.into_iter().map(|it| it.name).collect();
    Ok(format!(
        "#[derive(Debug, Clone, Copy, PartialEq)]\npub enum Token {{ {} }}",
        names.join(", ")
    ))
}

fn pattern_grammar(pattern: &str, backend: &str) -> String {
    format!(
        "#[derive(lexgen_runtime::Lexer, Clone, Copy)] #[lexer(backend = {backend:?})]
        pub enum Token {{ #[regex({pattern:?})] Match }}"
    )
}

fn keyword_grammar(count: usize) -> String {
    let (mut random, mut words) = (Random::default(), BTreeSet::new());
    while words.len() < count {
        words.insert(random.word('a'..='z', 3..=12));
    }
    let variant = |word| format!("    #[token(\"{word}\")]\n    Kw{word},\n");
    let keywords: String = words.iter().map(variant).collect();
    format!(
        r#"#[derive(lexgen_runtime::Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token {{
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Ident,
{keywords}}}"#
    )
}
