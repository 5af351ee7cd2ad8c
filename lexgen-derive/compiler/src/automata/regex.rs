//! Regular expressions over symbols, after syntax, flags and subpatterns have been resolved.

use crate::automata::limits::Limit;
use crate::automata::{Dfa, Encoding, Look, MarkId, Symbol, SymbolSet};

/// A function that builds the DFA of a subexpression which the calling construction cannot build
/// itself. See [`construct`](super::construct).
pub(crate) type BuildPart = fn(&Regex, Encoding) -> Result<Dfa<bool>, Limit>;

/// Whether a leftmost-first match prefers to go on with a repetition or to leave it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Greed {
    /// Prefers one more repetition, as `*` does.
    Greedy,
    /// Prefers to leave, as `*?` does.
    Lazy,
}

/// A regular expression. It stands for a set of strings, so the order of branches and the greed of
/// repetitions matter only under [`Regex::First`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Regex {
    /// One symbol of the set.
    Set(SymbolSet),
    /// The empty string, at a position where the assertion holds.
    Look(Look),
    /// The empty string, with a mark on its NFA state. Only the expressions for finding [dead
    /// branches](super::branches) and [groups](super::groups), and closers, have marks.
    Mark(MarkId),
    /// The concatenation of the parts. With no parts it matches the empty string.
    Concat(Vec<Regex>),
    /// The union of the branches. With no branches it matches nothing.
    Alt(Vec<Regex>),
    /// From `min` to `max` repetitions of `body`. A `max` of `None` is unbounded.
    Repeat { body: Box<Regex>, min: u32, max: Option<u32>, greed: Greed },
    /// The intersection of the operands, which must have no assertions.
    And(Vec<Regex>),
    /// The complement of the operand, which must have no assertions.
    Not(Box<Regex>),
    /// The operand under leftmost-first semantics: the strings at whose end such an engine would
    /// record a match. The longest of them on an input is the match that the engine reports.
    First(Box<Regex>),
}

impl Regex {
    /// Returns the expression that matches exactly `symbols`.
    pub fn literal(symbols: impl IntoIterator<Item = Symbol>) -> Self {
        let set = |symbol| Self::Set(SymbolSet::single(symbol));
        Self::Concat(symbols.into_iter().map(set).collect())
    }

    /// Whether a lazy quantifier occurs anywhere.
    pub fn has_lazy(&self) -> bool {
        self.any(&|node| matches!(node, Self::Repeat { greed: Greed::Lazy, .. }))
    }

    /// Whether a repetition without an upper bound occurs anywhere.
    pub fn has_loop(&self) -> bool {
        self.any(&|node| matches!(node, Self::Repeat { max: None, .. }))
    }

    /// Whether an assertion occurs anywhere.
    pub fn has_look(&self) -> bool {
        self.any(&|node| matches!(node, Self::Look(_)))
    }

    /// Whether a mark occurs anywhere.
    pub fn has_mark(&self) -> bool {
        self.any(&|node| matches!(node, Self::Mark(_)))
    }

    /// Returns the parts of this expression, with nested concatenations flattened.
    pub fn flattened(self) -> Vec<Self> {
        match self {
            Self::Concat(parts) => parts.into_iter().flat_map(Self::flattened).collect(),
            other => vec![other],
        }
    }

    /// Whether a character or a class occurs anywhere.
    pub fn has_symbol(&self) -> bool {
        self.any(&|node| matches!(node, Self::Set(_)))
    }

    /// Returns whether the form of the expression shows that every match has at least one symbol.
    /// It may return `false` for an intersection or complement that has this property.
    pub fn has_no_empty_match(&self) -> bool {
        match self {
            Self::Set(_) => true,
            Self::Look(_) | Self::Mark(_) | Self::Not(_) | Self::Repeat { min: 0, .. } => false,
            Self::Alt(branches) => branches.iter().all(Self::has_no_empty_match),
            _ => self.operands().iter().any(Self::has_no_empty_match),
        }
    }

    /// Adds to `ranges` a superset of the symbols with which a match can start.
    pub fn add_first_symbols(&self, ranges: &mut Vec<(Symbol, Symbol)>) {
        let operands = self.operands();
        let firsts = match self {
            Self::Set(set) => return ranges.extend(set.ranges()),
            Self::Not(_) => return ranges.push((0, char::MAX.into())),
            Self::Concat(_) => operands.iter().position(Self::has_no_empty_match).map(|it| it + 1),
            Self::And(_) => Some(1),
            _ => None,
        };
        operands
            .iter()
            .take(firsts.unwrap_or(usize::MAX))
            .for_each(|it| it.add_first_symbols(ranges));
    }

    /// Returns whether some class has NUL but not U+0001. A class such as `[^"]` has NUL only along
    /// with the other control characters.
    pub fn singles_out_nul(&self) -> bool {
        self.any(&|node| matches!(node, Self::Set(set) if set.contains(0) && !set.contains(1)))
    }

    /// Returns whether this expression or any subexpression passes `test`.
    fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.operands().iter().any(|operand| operand.any(test))
    }

    /// Returns the direct subexpressions.
    pub(crate) fn operands(&self) -> &[Self] {
        match self {
            Self::Set(_) | Self::Look(_) | Self::Mark(_) => &[],
            Self::Concat(all) | Self::Alt(all) | Self::And(all) => all,
            Self::Repeat { body, .. } | Self::Not(body) | Self::First(body) => {
                std::slice::from_ref(body)
            }
        }
    }
}
