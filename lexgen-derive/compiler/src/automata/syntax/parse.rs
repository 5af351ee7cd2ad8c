//! The steps from a text to its [`Regex`]: expand, fold case, translate, lower.

use regex_syntax::hir::Hir;

use super::error::Error;
use super::expand::Expander;
use super::flags::Flags;
use super::subpattern::Subpatterns;
use super::{Case, Text};
use super::{ascii_case, lower};
use crate::automata::words::{self, Letter};
use crate::automata::{Encoding, Greed, Regex, Symbol};

/// A parsed pattern.
#[derive(Clone, Debug)]
pub struct Parsed {
    /// What it matches.
    pub regex: Regex,
    /// The priority of a rule that has this pattern and sets none.
    pub priority: u64,
    /// Lazy if a lazy quantifier is written in it, even one such as `{1}?` that leaves no choice.
    pub greed: Greed,
}

/// Parses a regular expression.
pub fn regex(
    text: &Text,
    case: Case,
    encoding: Encoding,
    subpatterns: &Subpatterns,
) -> Result<Parsed, Error> {
    let mut expander = Expander::new(subpatterns);
    let hir = translate(text, case, &mut expander)?;
    let regex = lower::lower(&hir, encoding, &[])?;
    Ok(Parsed { regex, priority: lower::priority(&hir), greed: expander.greed })
}

/// Parses a regular expression with a [`Regex::Mark`] at the start of each branch, and gives the
/// text of each branch too.
pub fn marked(
    text: &Text,
    case: Case,
    encoding: Encoding,
    subpatterns: &Subpatterns,
) -> Result<(Regex, Vec<String>), Error> {
    let mut expander = Expander::new(subpatterns);
    expander.branches = Some(Vec::new());
    let regex = lower::lower(&translate(text, case, &mut expander)?, encoding, &[])?;
    Ok((regex, expander.branches.unwrap_or_default()))
}

/// Parses a regular expression with a [`Regex::Mark`] at each end of a named group, and gives the
/// names too, by [`GroupId`](crate::automata::groups::GroupId).
pub fn grouped(
    text: &Text,
    case: Case,
    encoding: Encoding,
    subpatterns: &Subpatterns,
) -> Result<(Regex, Vec<String>), Error> {
    let (hir, mut names) = (translate(text, case, &mut Expander::new(subpatterns))?, Vec::new());
    lower::group_names(&hir, &mut names);
    Ok((lower::lower(&hir, encoding, &names)?, names))
}

/// The pattern that matches `text` and nothing else. All-ASCII text folds only to ASCII.
pub fn literal(text: &Text, case: Case, encoding: Encoding) -> Result<Parsed, Error> {
    let bytes = text.as_bytes();
    let regex = match (text, case) {
        (_, Case::Sensitive) => Regex::literal(lower::decode(bytes, encoding)?),
        (Text::Str(text), Case::Ignore) if !text.is_ascii() => {
            let escaped = Text::Str(regex_syntax::escape(text));
            regex(&escaped, case, encoding, &Subpatterns::default())?.regex
        }
        _ => {
            let symbols: Vec<Symbol> = lower::decode(bytes, encoding)?;
            words::regex_of(&symbols.into_iter().map(Letter::folding_ascii).collect::<Vec<_>>())
        }
    };
    Ok(Parsed { regex, priority: 2 * bytes.len() as u64, greed: Greed::Greedy })
}

fn translate(text: &Text, case: Case, expander: &mut Expander) -> Result<Hir, Error> {
    let flags = Flags::new(text, case);
    let mut ast = expander.expand(text, flags)?;
    if case != Case::IgnoreAscii {
        return flags.translate(&ast);
    }
    ascii_case::fold(&mut ast);
    Flags { case: Case::Sensitive, ..flags }.translate(&ast)
}
