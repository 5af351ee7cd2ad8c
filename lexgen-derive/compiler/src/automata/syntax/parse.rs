//! The steps from the text of a pattern to its [`Regex`]: expand subpatterns, fold ASCII case,
//! translate to the HIR, and lower.

use regex_syntax::hir::Hir;

use super::error::Error;
use super::expand::{BackReference, Expander};
use super::flags::Flags;
use super::subpattern::Subpatterns;
use super::tree::PatternTree;
use super::{Case, Text, ascii_case, lower};
use crate::automata::words::{self, Letter};
use crate::automata::{Encoding, Greed, Regex, Symbol};

/// A parsed pattern.
#[derive(Clone, Debug)]
pub struct Parsed {
    /// The expression that the pattern stands for.
    pub regex: Regex,
    /// The default priority of a rule with this pattern.
    pub priority: u64,
    /// [`Greed::Lazy`] if the pattern has a lazy quantifier, even one such as `{1}?` that leaves no
    /// choice.
    pub greed: Greed,
}

/// Parses `text` as a regular expression.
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

/// Parses `text` with a [`Regex::Mark`] at the start of each branch. Also returns the text of each
/// branch, by mark.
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

/// Parses `text` with a [`Regex::Mark`] at both ends of each named group. Also returns the names,
/// by [`GroupId`](crate::automata::GroupId).
pub fn grouped(
    text: &Text,
    case: Case,
    encoding: Encoding,
    subpatterns: &Subpatterns,
) -> Result<(Regex, Vec<String>), Error> {
    let hir = translate(text, case, &mut Expander::new(subpatterns))?;
    let mut names = Vec::new();
    lower::group_names(&hir, &mut names);
    Ok((lower::lower(&hir, encoding, &names)?, names))
}

/// Parses the pattern of a closer, with a [`Regex::Mark`] in place of each `\k<name>`. Also returns
/// those back-references, by mark.
pub fn closer(
    text: &Text,
    case: Case,
    encoding: Encoding,
    subpatterns: &Subpatterns,
) -> Result<(Parsed, Vec<BackReference>), Error> {
    let mut expander = Expander::new(subpatterns);
    let tree = PatternTree::parse_closer(&text.pattern())?;
    let hir = translate_tree(&tree, Flags::new(text, case), &mut expander)?;
    let regex = lower::lower(&hir, encoding, &[])?;
    Ok((Parsed { regex, priority: 0, greed: expander.greed }, expander.back_references))
}

/// Returns the pattern that matches `text` literally. Text that is all ASCII folds only to ASCII,
/// so that `k` does not match the Kelvin sign.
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

/// Parses `text`, expands its subpatterns, and translates it to the HIR.
fn translate(text: &Text, case: Case, expander: &mut Expander) -> Result<Hir, Error> {
    translate_tree(&PatternTree::parse(&text.pattern(), false)?, Flags::new(text, case), expander)
}

fn translate_tree(tree: &PatternTree, flags: Flags, expander: &mut Expander) -> Result<Hir, Error> {
    let mut ast = expander.tree(tree, flags)?;
    if flags.case != Case::IgnoreAscii {
        return flags.translate(&ast);
    }
    ascii_case::fold(&mut ast);
    Flags { case: Case::Sensitive, ..flags }.translate(&ast)
}
