//! The syntax tree of one pattern, before its references to subpatterns are expanded.
//!
//! `regex-syntax` rejects `(?&name)`, so each reference is replaced by `\p{____}` before parsing.
//! The placeholder has the same length, so the positions of errors stay right, and it parses to a
//! single node both inside and outside a class. The back-references `\k<name>` of a closer are
//! replaced in the same way.

use std::collections::BTreeMap;
use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, Span};

use super::dialect;
use super::error::Error;
use super::flags::Flags;
use crate::automata::limits;

/// The text before and after the name in a reference to a subpattern.
const SUBPATTERN: (&str, char) = ("(?&", ')');
/// The same for a back-reference.
const BACK_REFERENCE: (&str, char) = (r"\k<", '>');

/// The range and the name of each reference in a pattern.
type References = Vec<(Range<usize>, String)>;

/// A parsed pattern in which each reference is a placeholder.
#[derive(Clone, Debug)]
pub(super) struct PatternTree {
    pub ast: Ast,
    /// The text as the user wrote it.
    pub pattern: String,
    /// The name of the subpattern that each placeholder refers to, by its offset.
    references: BTreeMap<usize, String>,
    /// The same for the placeholders that refer to a group of the opener.
    back_references: BTreeMap<usize, String>,
    /// The offset of a `#` comment that runs to the end of the text without a line break.
    open_comment: Option<usize>,
}

impl PatternTree {
    /// Parses `pattern`. If `is_verbose`, it is read as if it started with `(?x)`.
    pub fn parse(pattern: &str, is_verbose: bool) -> Result<Self, Error> {
        Self::parse_with(pattern, Vec::new(), is_verbose)
    }

    /// Parses the `pattern` of a closer, which may have back-references.
    pub fn parse_closer(pattern: &str) -> Result<Self, Error> {
        Self::parse_with(pattern, references(pattern, BACK_REFERENCE), false)
    }

    fn parse_with(
        pattern: &str,
        back_references: References,
        is_verbose: bool,
    ) -> Result<Self, Error> {
        let references = references(pattern, SUBPATTERN);
        let respelt = respell(&respell(pattern, &references, 'p', "_"), &back_references, 'p', "_");
        let by_offset =
            |all: References| all.into_iter().map(|(at, name)| (at.start, name)).collect();
        let ast::WithComments { ast, comments } = parse(&respelt, is_verbose)?;
        let last = comments.last().map(|comment| comment.span);
        let open = last.filter(|span| !pattern[..span.end.offset].ends_with('\n'));
        Ok(Self {
            ast,
            pattern: pattern.to_owned(),
            references: by_offset(references),
            back_references: by_offset(back_references),
            open_comment: open.map(|span| span.start.offset),
        })
    }

    /// Finds the mistakes that only translation to the HIR shows, such as an unknown Unicode class.
    pub fn validate(&self, flags: Flags) -> Result<(), Error> {
        let respelt = respell(&self.pattern, &references(&self.pattern, SUBPATTERN), 'x', "0");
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

    /// Returns the name of the group, if the Unicode class at `span` stands for a back-reference.
    pub fn back_reference(&self, span: &Span) -> Option<&str> {
        self.back_references.get(&span.start.offset).map(String::as_str)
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

/// Returns each `name` or `r#name` in `pattern` that stands between `open` and `close`.
fn references(pattern: &str, (open, close): (&str, char)) -> References {
    let mut references = Vec::new();
    let mut at = 0;
    while let Some(found) = pattern[at..].find(['\\', '(']) {
        at += found;
        let rest = &pattern[at..];
        references.extend(rest.strip_prefix(open).and_then(|rest| {
            let rest = rest.strip_prefix("r#").unwrap_or(rest);
            let end = rest.find(|c: char| c.is_ascii() && !c.is_alphanumeric() && c != '_')?;
            let after = rest[end..].strip_prefix(close).filter(|_| end > 0)?;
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
