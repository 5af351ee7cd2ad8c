//! The text of a Rust file, and the rendering of diagnostics that quote it.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_compiler::diagnostic::{self, Diagnostic};
use lexgen_compiler::grammar::Backend;
use proc_macro2::{LineColumn, Span, TokenStream};

use crate::escape;
use crate::file::{BOM, FileContents};
use crate::host::{Annotation, Host, Severity};
use crate::outcome::Failure;
use crate::terminal::Palette;

/// Rust source as rustc sees it: without a byte order mark, and with LF for CRLF.
pub struct SourceFile {
    pub path: PathBuf,
    pub text: String,
    /// Where the file came from, and where the diagnostics about it go.
    pub host: Rc<dyn Host>,
}

/// The name of the rule for the `--regex` pattern at `index`: `R1`, `R2` and so on.
pub fn pattern_name(index: usize) -> String {
    format!("R{}", index + 1)
}

impl SourceFile {
    /// Reads and decodes the file at `path`.
    pub fn read(path: &Path, host: Rc<dyn Host>) -> Result<Self, Failure> {
        let text = FileContents::read(Some(path), &*host)?.decode()?;
        let text = text.trim_start_matches(BOM).replace("\r\n", "\n");
        Ok(Self { path: path.to_owned(), text, host })
    }

    /// A made-up file with one enum, which has a variant for each of `patterns`.
    pub fn of_patterns(patterns: &[String], backend: Backend, host: Rc<dyn Host>) -> Self {
        let options = format!("first_wins, backend = {:?}", backend.name());
        let mut text = format!("#[derive(Lexer)]\n#[lexer({options})]\nenum Token {{\n");
        for (index, pattern) in patterns.iter().enumerate() {
            text += &format!("    #[regex({pattern:?})]\n    {},\n", pattern_name(index));
        }
        Self { path: "--regex".into(), text: text + "}\n", host }
    }

    /// Parses the file as Rust.
    pub fn parse(&self) -> Result<syn::File, Failure> {
        syn::parse_file(&self.text).map_err(|error| {
            let LineColumn { line, column } = error.span().start();
            let path = self.path.display();
            // For text that does not even tokenize, syn's message names no cause.
            let cause = match self.text.parse::<TokenStream>() {
                Ok(_) => error.to_string(),
                Err(_) if self.text.contains('\r') => {
                    "lines end in CR alone; save it with LF or CRLF".to_owned()
                }
                Err(_) => "an unmatched bracket, an open string or comment, or a stray character"
                    .to_owned(),
            };
            let problem = format!("this is not valid Rust: {cause}");
            let message = format!("{path}:{line}:{}: {problem}", column + 1);
            // syn has no place for a file that ends in the middle of an item.
            let end = self.text.trim_end().len();
            let has_place = error.span().source_text().is_some();
            let span = if has_place { self.range(error.span()) } else { end..end };
            self.host.annotate(Annotation { severity: Severity::Error, span, problem, help: None });
            Failure::Usage(message)
        })
    }

    /// The byte offsets of `span` in this file.
    pub fn range(&self, span: Span) -> Range<usize> {
        range(&self.text, span)
    }

    /// Prints `diagnostic` with the source lines that it points at.
    pub fn report(&self, diagnostic: &Diagnostic) {
        let (level, severity) = match diagnostic.level {
            diagnostic::Level::Error => (Level::ERROR, Severity::Error),
            diagnostic::Level::Warning(_) => (Level::WARNING, Severity::Warning),
        };
        self.host.annotate(Annotation {
            severity,
            span: self.range(diagnostic.span),
            problem: diagnostic.problem.clone(),
            help: Some(diagnostic.help.clone()),
        });
        // Control characters are replaced one for one, so that the span's columns stay right.
        let is_unsafe = |c: char| c.is_control() && !matches!(c, '\n' | '\t');
        let text = self.text.replace(is_unsafe, "\u{FFFD}");
        let place = range(&text, diagnostic.span);
        let snippet = Snippet::source(&text)
            .path(escape::lines(&self.path.display().to_string()))
            .annotation(AnnotationKind::Primary.span(place));
        let help = Level::HELP.message(escape::lines(&diagnostic.help));
        let title = level.primary_title(escape::lines(&diagnostic.problem));
        let renderer = match self.host.message_palette() {
            Palette::Plain => Renderer::plain(),
            Palette::Colour => Renderer::styled(),
        };
        self.host.print_message(&(renderer.render(&[title.element(snippet).element(help)]) + "\n"));
    }
}

fn range(text: &str, span: Span) -> Range<usize> {
    offset(text, span.start())..offset(text, span.end())
}

/// The byte offset in `text` of a position whose line counts from 1 and whose column counts
/// characters from 0.
fn offset(text: &str, LineColumn { line, column }: LineColumn) -> usize {
    let start: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    start + text[start..].chars().take(column).map(char::len_utf8).sum::<usize>()
}
