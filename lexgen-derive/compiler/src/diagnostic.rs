//! Errors and warnings about a grammar.

use proc_macro2::{Ident, Span};

use crate::grammar::RuleId;

/// How bad a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// There can be no lexer.
    Error,
    /// This rule, or a part of it, is of no use.
    Warning(RuleId),
}

/// One finding.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// How bad it is.
    pub level: Level,
    /// The user's token that it is about.
    pub span: Span,
    /// What is wrong. It may run to several lines.
    pub problem: String,
    /// How to mend it.
    pub help: String,
}

/// The findings about one enum, in the order they were made.
#[derive(Debug, Default)]
pub struct Diagnostics {
    findings: Vec<Diagnostic>,
    /// Whether a mistake has left a type or a lifetime of the lexer unknown. Callbacks and payloads
    /// cannot be checked then.
    pub types_are_unknown: bool,
}

/// An error that is yet to be noted.
pub type Fallible<T> = Result<T, Diagnostic>;

impl Diagnostic {
    /// An error at `span`.
    pub fn error(span: Span, problem: impl Into<String>, help: impl Into<String>) -> Self {
        Self { level: Level::Error, span, problem: problem.into(), help: help.into() }
    }

    /// An error about a `name` that is none of the `known` ones of its `kind`.
    pub fn unknown(span: Span, kind: &str, name: &str, known: &[&str]) -> Self {
        let help = suggestion(name, known)
            .unwrap_or_else(|| format!("use one of `{}`", known.join("`, `")));
        Self::error(span, format!("unknown {kind} `{name}`"), help)
    }

    /// The same for an identifier.
    pub fn unknown_among(name: &Ident, kind: &str, known: impl Iterator<Item = String>) -> Self {
        let known = known.collect::<Vec<_>>();
        let known = known.iter().map(String::as_str).collect::<Vec<_>>();
        Self::unknown(name.span(), kind, &name.to_string(), &known)
    }
}

impl Diagnostics {
    /// The findings.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.findings.iter()
    }

    /// Whether any is an error.
    pub fn has_errors(&self) -> bool {
        self.iter().any(|diagnostic| diagnostic.level == Level::Error)
    }

    /// Notes a finding.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.findings.push(diagnostic);
    }

    /// The value of `result`. Its error is noted.
    pub fn note<T>(&mut self, result: Fallible<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }
}

/// The first few `names`, joined by "or".
pub fn some_of(names: impl ExactSizeIterator<Item = String>) -> String {
    const MOST_NAMED: usize = 5;
    let more = (names.len() > MOST_NAMED).then(|| format!("{} more", names.len() - MOST_NAMED));
    names.take(MOST_NAMED).chain(more).collect::<Vec<_>>().join(" or ")
}

/// Asks whether the nearest of the `known` names was meant, if that is near enough.
pub fn suggestion(name: &str, known: &[&str]) -> Option<String> {
    nearest(name, known).map(|nearest| format!("did you mean `{nearest}`?"))
}

/// The one of the `known` names that `name` is likely a misspelling of.
pub fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let name = name.to_lowercase();
    let (distance, nearest) =
        known.iter().map(|known| (distance(&name, &known.to_lowercase()), known)).min()?;
    (distance <= name.len().div_ceil(3) && distance < name.len()).then_some(nearest)
}

/// The number of insertions, deletions, substitutions and swaps of neighbours from `a` to `b`.
fn distance(a: &str, b: &str) -> usize {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut least =
                (rows[i][j] + usize::from(a[i] != b[j])).min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                least = least.min(rows[i - 1][j - 1] + 1);
            }
            row.push(least);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
