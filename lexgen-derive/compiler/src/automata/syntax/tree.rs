//! The syntax tree of one pattern, before its references to subpatterns are expanded.
//!
//! `regex-syntax` rejects `(?&name)`, so each reference is replaced by `\p{____}` before parsing.
//! The placeholder has the same length, so the positions of errors stay right, and it parses to a
//! single node both inside and outside a class.

use std::collections::BTreeMap;
use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, Span};

use super::dialect;
use super::error::Error;
use super::flags::Flags;
use crate::automata::limits;

/// A parsed pattern in which each reference is a placeholder.
#[derive(Clone, Debug)]
pub(super) struct PatternTree {
    pub ast: Ast,
    /// The text as the user wrote it.
    pub pattern: String,
    /// The name that each placeholder refers to, by its offset.
    references: BTreeMap<usize, String>,
    /// The offset of a `#` comment that runs to the end of the text without a line break.
    open_comment: Option<usize>,
}

impl PatternTree {
    /// Parses `pattern`. If `is_verbose`, it is read as if it started with `(?x)`.
    pub fn parse(pattern: &str, is_verbose: bool) -> Result<Self, Error> {
        let references = references(pattern);
        let respelt = respell(pattern, &references, 'p', "_");
        let ast::WithComments { ast, comments } = parse(&respelt, is_verbose)?;
        let last = comments.last().map(|comment| comment.span);
        let open = last.filter(|span| !pattern[..span.end.offset].ends_with('\n'));
        Ok(Self {
            ast,
            pattern: pattern.to_owned(),
            references: references.into_iter().map(|(at, name)| (at.start, name)).collect(),
            open_comment: open.map(|span| span.start.offset),
        })
    }

    /// Finds the mistakes that only translation to the HIR shows, such as an unknown Unicode class.
    pub fn validate(&self, flags: Flags) -> Result<(), Error> {
        let respelt = respell(&self.pattern, &references(&self.pattern), 'x', "0");
        flags.translate(&parse(&respelt, flags.is_verbose)?.ast).map(drop)
    }

    /// Parses the same text under `(?x)`, for a reference from a verbose pattern.
    ///
    /// Returns `None` if the text was clearly not written for that: `[ ]` is then no valid class,
    /// and the `#` of `#[0-9]+`, with no space before it and no line break after it, is not meant
    /// as a comment.
    pub fn verbose(&self) -> Option<Self> {
        let is_meant = |start: usize| self.pattern[..start].ends_with(char::is_whitespace);
        Self::parse(&self.pattern, true).ok().filter(|tree| tree.open_comment.is_none_or(is_meant))
    }

    /// Returns the name of the subpattern, if the Unicode class at `span` is a placeholder.
    pub fn reference(&self, span: &Span) -> Option<&str> {
        self.references.get(&span.start.offset).map(String::as_str)
    }

    /// Returns the text of the node at `span`, as the user wrote it.
    pub fn text(&self, span: &Span) -> &str {
        &self.pattern[span.start.offset..span.end.offset]
    }
}

fn parse(pattern: &str, is_verbose: bool) -> Result<ast::WithComments, Error> {
    let mut builder = ParserBuilder::new();
    builder.nest_limit(limits::NESTING).ignore_whitespace(is_verbose);
    let parsed = builder.build().parse_with_comments(pattern);
    parsed.map_err(|error| dialect::recognise(pattern, &error).unwrap_or_else(|| error.into()))
}

/// Returns the range and the name of each `(?&name)` or `(?&r#name)` in `pattern`.
fn references(pattern: &str) -> Vec<(Range<usize>, String)> {
    let mut references = Vec::new();
    let mut at = 0;
    while let Some(found) = pattern[at..].find(['\\', '(']) {
        at += found;
        let rest = &pattern[at..];
        references.extend(rest.strip_prefix("(?&").and_then(|rest| {
            let rest = rest.strip_prefix("r#").unwrap_or(rest);
            let end = rest.find(|c: char| c.is_ascii() && !c.is_alphanumeric() && c != '_')?;
            let after = rest[end..].strip_prefix(')').filter(|_| end > 0)?;
            Some((at..pattern.len() - after.len(), rest[..end].to_owned()))
        }));
        at += if rest.starts_with(r"\\") || rest.starts_with(r"\(") { 2 } else { 1 };
    }
    references
}

/// Returns `pattern` with each reference replaced by an escape of the same length, such as
/// `\p{___}`.
fn respell(
    pattern: &str,
    references: &[(Range<usize>, String)],
    escape: char,
    fill: &str,
) -> String {
    let mut pattern = pattern.to_owned();
    for (place, _) in references {
        let fill = fill.repeat(place.len() - r"\p{}".len());
        pattern.replace_range(place.clone(), &format!(r"\{escape}{{{fill}}}"));
    }
    pattern
}
