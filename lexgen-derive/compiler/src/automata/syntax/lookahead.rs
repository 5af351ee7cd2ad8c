//! Rewrites a pattern that uses `(?=` or `(?!` into an equivalent rule, which the error message
//! offers to the user.
//!
//! A rule can look ahead only from its end or with `until`, so only some shapes of pattern have an
//! equivalent. A rewriting is offered only if it is exact. In the shapes below, `C` is a class, `P`
//! and `D` are literal text, and `X` and `Y` are any patterns.

use std::ops::Range;

use regex_syntax::ast::{Ast, RepetitionKind};

use super::subpattern::Subpatterns;
use super::tree::PatternTree;
use super::{Case, Text, parse};
use crate::automata::{Encoding, Greed, Regex, SymbolSet};

/// The patterns of the rule that replaces a pattern with a lookahead.
#[derive(Clone, Debug, Default)]
pub struct Rewritten {
    /// The main pattern.
    pub pattern: String,
    /// The pattern for `except`.
    pub except: Option<String>,
    /// The pattern for `followed_by`.
    pub followed_by: Option<String>,
    /// The pattern for `not_followed_by`.
    pub not_followed_by: Option<String>,
    /// The pattern for `until`.
    pub until: Option<String>,
}

/// Returns a rule that is equivalent to `text`, if there is one. `opener` is the range of the `(?=`
/// or `(?!` in the text.
pub fn rewrite_lookahead(
    text: &Text,
    opener: Range<usize>,
    case: Case,
    subpatterns: &Subpatterns,
) -> Option<Rewritten> {
    let mut pattern = text.pattern();
    let is_negative = pattern.get(opener.clone())?.ends_with('!');
    pattern.replace_range(opener.end - 1..opener.end, ":");
    let tree = PatternTree::parse(&pattern, false).ok()?;
    let all = parts(&tree.ast);
    let is_flags = |part: &Ast| matches!(part, Ast::Flags(_));
    let (flags, body) = all.split_at(all.iter().take_while(|part| is_flags(part)).count());
    let flags = flags.iter().map(|part| tree.text(part.span())).collect::<String>();
    if flags.contains('U') || body.iter().any(is_flags) {
        return None;
    }
    let it = Rewriter { tree: &tree, text, case, subpatterns, flags, opener: opener.start };
    let rule = match is_negative {
        true => it.tempered(body).or_else(|| it.at_start(body)),
        false => it.lazy(body),
    };
    rule.or_else(|| it.at_end(body, is_negative))
}

/// A pattern whose lookahead has been parsed as a plain group. Each rewriting method tries one
/// shape.
struct Rewriter<'a> {
    tree: &'a PatternTree,
    text: &'a Text,
    case: Case,
    subpatterns: &'a Subpatterns,
    /// The `(?flags)` at the start of the pattern, which each new pattern has to repeat.
    flags: String,
    /// The offset of the group that stands for the lookahead.
    opener: usize,
}

impl Rewriter<'_> {
    /// Rewrites `X(?=Y)` and `X(?!Y)` with `followed_by` and `not_followed_by`.
    fn at_end(&self, body: &[Ast], is_negative: bool) -> Option<Rewritten> {
        let (look, token @ [_, ..]) = body.split_last()? else { return None };
        self.greedy(token)?;
        let context = Some(self.flagged(&self.spell(self.contents(look)?)));
        let (followed_by, not_followed_by) =
            if is_negative { (None, context) } else { (context, None) };
        let pattern = self.flagged(&self.spell(token));
        Some(Rewritten { pattern, followed_by, not_followed_by, ..Rewritten::default() })
    }

    /// Rewrites `(?!Y)XC+` with `except`. That is exact if `Y` reads only members of `C`, since a
    /// token that takes the whole run of `C` then contains any match of `Y`.
    fn at_start(&self, body: &[Ast]) -> Option<Rewritten> {
        let (look, token @ [.., last]) = body.split_first()? else { return None };
        let barred = self.contents(look)?;
        let class = run(last, Greed::Greedy)?.0;
        let is_exact = keeps_to(&self.greedy(barred)?, &self.set(class)?);
        (is_exact && !self.greedy(token)?.has_look()).then(|| Rewritten {
            pattern: self.flagged(&self.spell(token)),
            except: Some(self.flagged(&format!("(?:{})(?s:.*)", self.spell(barred)))),
            not_followed_by: Some(self.flagged(self.tree.text(class.span()))),
            ..Rewritten::default()
        })
    }

    /// Rewrites `PC+?(?=D)`, which ends at the first `D` after the least number of `C`, with
    /// `except` and `followed_by`.
    fn lazy(&self, body: &[Ast]) -> Option<Rewritten> {
        let [start @ .., repetition, look] = body else { return None };
        let (class, count) = run(repetition, Greed::Lazy)?;
        let delimiter = self.contents(look)?;
        let ([p, c, d], letters) = self.pieces(start, class, delimiter)?;
        let mut except = format!("{p}{c}{count}{d}{c}*");
        // A delimiter that overlaps itself, such as `{{`, can also start inside the token's end.
        for shift in (1..letters.len()).filter(|&shift| letters.starts_with(&letters[shift..])) {
            except += &format!("|{p}{c}{count}{}", self.spell(&delimiter[..shift]));
        }
        Some(Rewritten {
            pattern: self.flagged(&format!("{p}{c}{count}")),
            except: Some(self.flagged(&except)),
            followed_by: Some(self.flagged(&d)),
            ..Rewritten::default()
        })
    }

    /// Rewrites `((?!Y)C)+` with `until`, and `P((?!D)C)*D` with a lazy quantifier.
    fn tempered(&self, body: &[Ast]) -> Option<Rewritten> {
        let at = body.iter().position(|part| matches!(part, Ast::Repetition(_)))?;
        let start = &body[..at];
        let end = &body[at + 1..];
        let (Ast::Group(round), count) = run(&body[at], Greed::Greedy)? else { return None };
        let [look, class] = parts(&round.ast) else { return None };
        let delimiter =
            self.contents(look).filter(|_| round.flags().is_none_or(|it| it.items.is_empty()))?;
        if let [_] = body {
            let pattern = self.flagged(&format!("{}+", self.tree.text(class.span())));
            let until = Some(self.flagged(&self.spell(delimiter)));
            return self.set(class).map(|_| Rewritten { pattern, until, ..Rewritten::default() });
        }
        let ([p, c, d], _) = self.pieces(start, class, delimiter)?;
        let pattern = self.flagged(&format!("{p}{c}*?{d}"));
        (count == '*' && self.spell(end) == d)
            .then(|| Rewritten { pattern, ..Rewritten::default() })
    }

    /// Returns the texts of `P`, `C` and `D`, and the set of symbols at each position of `D`, if
    /// the three parts have those forms.
    fn pieces(
        &self,
        start: &[Ast],
        class: &Ast,
        delimiter: &[Ast],
    ) -> Option<([String; 3], Vec<SymbolSet>)> {
        let sets = |all: &[Ast]| all.iter().map(|it| self.set(it)).collect::<Option<Vec<_>>>();
        let (letters, ..) = (sets(delimiter)?, sets(start)?, self.set(class)?);
        let texts = [start, std::slice::from_ref(class), delimiter].map(|it| self.spell(it));
        delimiter.iter().all(|part| matches!(part, Ast::Literal(_))).then_some((texts, letters))
    }

    /// Returns the parts inside `part`, if it is the lookahead.
    fn contents<'t>(&self, part: &'t Ast) -> Option<&'t [Ast]> {
        match part {
            Ast::Group(group) if group.span.start.offset == self.opener => Some(parts(&group.ast)),
            _ => None,
        }
    }

    /// Returns `parts` as they are written.
    fn spell(&self, parts: &[Ast]) -> String {
        parts.iter().map(|part| self.tree.text(part.span())).collect()
    }

    /// Returns `pattern` with the leading flags of the original.
    fn flagged(&self, pattern: &str) -> String {
        format!("{}{pattern}", self.flags)
    }

    /// Parses `parts` as a pattern of their own. Returns `None` if they have a lazy quantifier or a
    /// mistake.
    fn greedy(&self, parts: &[Ast]) -> Option<Regex> {
        let pattern = self.flagged(&self.spell(parts));
        let text = match self.text {
            Text::Str(_) => Text::Str(pattern),
            Text::Bytes(_) => Text::Bytes(pattern.into()),
        };
        let parse = |encoding| parse::regex(&text, self.case, encoding, self.subpatterns).ok();
        let parsed = parse(Encoding::Text).or_else(|| parse(Encoding::Bytes))?;
        (parsed.greed == Greed::Greedy).then_some(parsed.regex)
    }

    /// Returns the symbols that `part` matches, if it matches exactly one symbol.
    fn set(&self, part: &Ast) -> Option<SymbolSet> {
        let regex = self.greedy(std::slice::from_ref(part))?;
        match (&regex, regex.operands()) {
            (Regex::Set(set), _) | (Regex::Concat(_), [Regex::Set(set)]) => Some(set.clone()),
            _ => None,
        }
    }
}

/// Returns the parts of a concatenation, or else `ast` alone.
fn parts(ast: &Ast) -> &[Ast] {
    match ast {
        Ast::Concat(concat) => &concat.asts,
        _ => std::slice::from_ref(ast),
    }
}

/// Returns the body and the operator of `part`, if it is a `*` or `+` with the given greed.
fn run(part: &Ast, greed: Greed) -> Option<(&Ast, char)> {
    let Ast::Repetition(repetition) = part else { return None };
    let operator = match repetition.op.kind {
        RepetitionKind::ZeroOrMore => '*',
        RepetitionKind::OneOrMore => '+',
        _ => return None,
    };
    (repetition.greedy == (greed == Greed::Greedy)).then_some((&repetition.ast, operator))
}

/// Returns whether `regex` reads only members of `class` and has no assertion.
fn keeps_to(regex: &Regex, class: &SymbolSet) -> bool {
    match regex {
        Regex::Set(set) => SymbolSet::new([set.ranges(), class.ranges()].concat()) == *class,
        Regex::Look(_) => false,
        _ => regex.operands().iter().all(|operand| keeps_to(operand, class)),
    }
}
