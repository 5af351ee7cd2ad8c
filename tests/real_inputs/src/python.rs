//! Indentation against `python3 -m tokenize`, on the benchmark's Python. No difference is allowed.
//!
//! Both give the ends of lines, the starts and ends of blocks, and the line of each. Other tokens
//! count only for being there, since versions of Python cut strings differently.

use std::process::Command;
use std::{env, fs};

use lexgen_runtime::Lexer;

use crate::inputs::files;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent))]
#[lexer(modes(Lines, Brackets), default_modes(*))]
#[lexer(skip r"[ \t\x0C]+|#.*|\\\r?\n", skip(r"\r?\n", mode = Brackets))]
#[lexer(subpattern escape = r"\\(\r\n|.|\n)")]
enum Token {
    #[regex(r#""([^"\\\n]|(?&escape))*"|'([^'\\\n]|(?&escape))*'"#)]
    #[regex(r#""""("{0,2}([^"\\]|(?&escape)))*"""|'''('{0,2}([^'\\]|(?&escape)))*'''"#)]
    #[regex(r"[(\[{]", push = Brackets)]
    #[regex(r"[)\]}]", pop)]
    #[unmatched]
    Other,
    #[regex(r"\r?\n", mode = Lines)]
    Newline,
    Indent,
    Dedent,
}

/// Each token with its line, but for all others of a run after the first.
fn layout(tokens: impl Iterator<Item = (Token, usize)>) -> Vec<(Token, usize)> {
    let mut tokens: Vec<_> = tokens.collect();
    tokens.dedup_by(|later, first| (later.0, first.0) == (Token::Other, Token::Other));
    tokens
}

/// A line such as `7,0-7,4:  INDENT  '    '`.
fn parse(line: &str) -> Option<(Token, usize)> {
    let (place, rest) = line.split_once(':').expect(line);
    let token = match rest.split_whitespace().next().expect(line) {
        "ENCODING" | "COMMENT" | "NL" | "ENDMARKER" => return None,
        "NEWLINE" => Token::Newline,
        "INDENT" => Token::Indent,
        "DEDENT" => Token::Dedent,
        _ => Token::Other,
    };
    Some((token, place.split(',').next()?.parse().expect(line)))
}

#[test]
fn lines_and_blocks_are_those_of_pythons_tokenizer() {
    let texts = files("rustpython-pylib", "0.6.0", "Lib/*.py").into_iter().map(|(_, text)| text);
    let source = texts.collect::<Vec<_>>().join("\n");
    let path = env::temp_dir().join(format!("lexgen-library-{}.py", std::process::id()));
    fs::write(&path, &source).unwrap();
    let python = Command::new("python3").args(["-X", "utf8", "-m", "tokenize"]).arg(&path).output();
    fs::remove_file(path).unwrap();
    let python = python.expect("python3 can be run");
    assert!(python.status.success(), "{}", String::from_utf8_lossy(&python.stderr));
    let expected = layout(String::from_utf8_lossy(&python.stdout).lines().filter_map(parse));

    let mut lex = Token::lexer(&source);
    let found = layout(std::iter::from_fn(|| Some((lex.next()?.unwrap(), lex.position().line))));
    assert_eq!(found.iter().zip(&expected).find(|(found, expected)| found != expected), None);
    assert_eq!(found.len(), expected.len());
    let count = |wanted| found.iter().filter(|(token, _)| *token == wanted).count();
    println!("{} lines and {} blocks agree", count(Token::Newline), count(Token::Indent));
    assert!(count(Token::Indent) > 10_000);
}
