//! Errors and warnings about a grammar, and the spelling suggestions in them.
//!
//! Every message has a problem and a help. A help names a change that, made literally, gives a
//! correct lexer.

use proc_macro2::{Ident, Span, TokenStream};

/// The severity of a [`Diagnostic`].
#[derive(Clone, Debug)]
pub enum Level {
    /// No lexer can be generated.
    Error,
    /// The lexer works, but a rule probably does not do what was meant. It carries the
    /// `#[allow(...)]` attributes that apply to that rule, which may silence it.
    Warning(TokenStream),
}

/// One error or warning.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// Whether it is an error or a warning.
    pub level: Level,
    /// The token in the user's source that the message points at.
    pub span: Span,
    /// What is wrong. It may have several lines.
    pub problem: String,
    /// How to fix it.
    pub help: String,
}

/// The errors and warnings about one enum, in the order in which they were found.
#[derive(Debug, Default)]
pub struct Diagnostics {
    findings: Vec<Diagnostic>,
    /// Whether a mistake has left a type or a lifetime of the lexer unknown. The emitter then
    /// leaves out callbacks and payloads, which would cause misleading errors from rustc.
    pub types_are_unknown: bool,
}

/// The result of a step that stops at its first mistake. [`Diagnostics::note`] records the error.
pub type Fallible<T> = Result<T, Diagnostic>;

impl Diagnostic {
    /// Returns an error that points at `span`.
    pub fn error(span: Span, problem: impl Into<String>, help: impl Into<String>) -> Self {
        Self { level: Level::Error, span, problem: problem.into(), help: help.into() }
    }

    /// Returns the error for a `name` that is not among the `known` ones. `kind` says what it
    /// should have been, such as "option".
    pub fn unknown(span: Span, kind: &str, name: &str, known: &[&str]) -> Self {
        let help = suggestion(name, known)
            .unwrap_or_else(|| format!("use one of `{}`", known.join("`, `")));
        Self::error(span, format!("unknown {kind} `{name}`"), help)
    }

    /// Returns the error of [`Self::unknown`] for an identifier.
    pub fn unknown_among(name: &Ident, kind: &str, known: impl Iterator<Item = String>) -> Self {
        let known: Vec<_> = known.collect();
        let known: Vec<_> = known.iter().map(String::as_str).collect();
        Self::unknown(name.span(), kind, &name.to_string(), &known)
    }
}

impl Diagnostics {
    /// Returns the errors and warnings, in the order in which they were found.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.findings.iter()
    }

    /// Returns whether there is an error, as opposed to only warnings.
    pub fn has_errors(&self) -> bool {
        self.iter().any(|diagnostic| matches!(diagnostic.level, Level::Error))
    }

    /// Records an error or a warning.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.findings.push(diagnostic);
    }

    /// Returns the value of `result`, or records its error and returns `None`.
    pub fn note<T>(&mut self, result: Fallible<T>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }
}

/// Joins `names` with "or". A long list is cut short and ends with a count of the rest.
pub fn some_of(names: impl ExactSizeIterator<Item = String>) -> String {
    const MOST_NAMED: usize = 5;
    let more = (names.len() > MOST_NAMED).then(|| format!("{} more", names.len() - MOST_NAMED));
    names.take(MOST_NAMED).chain(more).collect::<Vec<_>>().join(" or ")
}

/// Returns "did you mean ...?" if `name` looks like a misspelling of one of the `known` names.
pub fn suggestion(name: &str, known: &[&str]) -> Option<String> {
    nearest(name, known).map(|nearest| format!("did you mean `{nearest}`?"))
}

/// Returns the one of the `known` names that `name` is likely a misspelling of. About one edit in
/// three characters is tolerated.
pub fn nearest<'a>(name: &str, known: &[&'a str]) -> Option<&'a str> {
    let name = name.to_lowercase();
    let (distance, nearest) =
        known.iter().map(|known| (distance(&name, &known.to_lowercase()), known)).min()?;
    (distance <= name.len().div_ceil(3) && distance < name.len()).then_some(nearest)
}

/// Returns the edit distance from `a` to `b`, in which swapping two adjacent bytes is one edit.
fn distance(a: &str, b: &str) -> usize {
    let a = a.as_bytes();
    let b = b.as_bytes();
    let mut rows: Vec<Vec<usize>> = vec![(0..=b.len()).collect()];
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
