//! The text of a Rust file, and messages that quote it.

use std::io;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_compiler::diagnostic::{self, Diagnostic};
use lexgen_compiler::grammar::Backend;
use proc_macro2::{LineColumn, TokenStream};

use super::pattern_name;
use crate::encoding::{BOM, Contents};
use crate::escape;
use crate::outcome::Failure;
use crate::terminal::{self, Palette};

/// Rust source as the compiler sees it: no byte order mark, and no CRLF.
pub struct Source {
    pub path: PathBuf,
    pub text: String,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let text = Contents::read(Some(path))?.decode()?;
        let text = text.trim_start_matches(BOM).replace("\r\n", "\n");
        Ok(Self { path: path.to_owned(), text })
    }

    /// An enum with a variant for each pattern.
    pub fn of_patterns(patterns: &[String], backend: Backend) -> Self {
        let options = format!("first_wins, backend = {:?}", backend.name());
        let mut text = format!("#[derive(Lexer)]\n#[lexer({options})]\nenum Token {{\n");
        for (index, pattern) in patterns.iter().enumerate() {
            text += &format!("    #[regex({pattern:?})]\n    {},\n", pattern_name(index));
        }
        Self { path: "--regex".into(), text: text + "}\n" }
    }

    pub fn parse(&self) -> Result<syn::File, Failure> {
        syn::parse_file(&self.text).map_err(|error| {
            let LineColumn { line, column } = error.span().start();
            let path = self.path.display();
            // The error does not say why text cannot be split into tokens.
            let cause = match self.text.parse::<TokenStream>() {
                Ok(_) => error.to_string(),
                Err(_) if self.text.contains('\r') => {
                    "lines end in CR alone; save it with LF or CRLF".to_owned()
                }
                Err(_) => "an unmatched bracket, an open string or comment, or a stray character"
                    .to_owned(),
            };
            Failure::Usage(format!("{path}:{line}:{}: this is not valid Rust: {cause}", column + 1))
        })
    }

    /// Prints `diagnostic` with the lines that it is about.
    pub fn report(&self, diagnostic: &Diagnostic) {
        let level = match diagnostic.level {
            diagnostic::Level::Error => Level::ERROR,
            diagnostic::Level::Warning(_) => Level::WARNING,
        };
        // One character stands in for another, so that columns stay as they are.
        let is_unsafe = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
        let text = self.text.replace(is_unsafe, "\u{FFFD}");
        let place = offset(&text, diagnostic.span.start())..offset(&text, diagnostic.span.end());
        let snippet = Snippet::source(&text)
            .path(escape::lines(&self.path.display().to_string()))
            .annotation(AnnotationKind::Primary.span(place));
        let help = Level::HELP.message(escape::lines(&diagnostic.help));
        let title = level.primary_title(escape::lines(&diagnostic.problem));
        let renderer = match Palette::of(&io::stderr()) {
            Palette::Plain => Renderer::plain(),
            Palette::Colour => Renderer::styled(),
        };
        terminal::say(&(renderer.render(&[title.element(snippet).element(help)]) + "\n"));
    }
}

fn offset(text: &str, LineColumn { line, column }: LineColumn) -> usize {
    let start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    start + text[start..].chars().take(column).map(char::len_utf8).sum::<usize>()
}
