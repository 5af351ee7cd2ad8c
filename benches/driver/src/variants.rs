//! The variants of a grammar's enum, read line by line from a file that is laid out as rustfmt
//! would: one attribute or variant a line.

use anyhow::Result;
use harness::{Generator, Grammar};

/// A variant. Its index in the list is the kind of its tokens.
pub struct Variant {
    pub name: String,
    pub literals: Vec<Literal>,
}

/// The text of a `#[token]` attribute, escaped as in the file.
pub enum Literal {
    Exact(String),
    AnyCase(String),
}

pub fn variants(grammar: Grammar) -> Result<Vec<Variant>> {
    let source = grammar.source(Generator::Lexgen)?;
    let body = source
        .lines()
        .skip_while(|line| !line.starts_with("pub enum"))
        .skip(1)
        .take_while(|line| *line != "}");
    let (mut variants, mut literals) = (Vec::new(), Vec::new());
    for line in body.map(str::trim) {
        if line.starts_with(char::is_alphabetic) {
            variants.push(Variant {
                name: line.chars().take_while(|c| c.is_alphanumeric()).collect(),
                literals: std::mem::take(&mut literals),
            });
        } else {
            literals.extend(literal(line));
        }
    }
    Ok(variants)
}

fn literal(line: &str) -> Option<Literal> {
    let (text, arguments) = line.strip_prefix("#[token(\"")?.rsplit_once('"')?;
    Some(if arguments.contains("ignore(case)") {
        Literal::AnyCase(text.to_owned())
    } else {
        Literal::Exact(text.to_owned())
    })
}
