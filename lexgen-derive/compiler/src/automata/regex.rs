//! Regular expressions over symbols, with the syntax and its flags resolved.

use crate::automata::limits::Limit;
use crate::automata::{Dfa, Encoding, Look, MarkId, Symbol, SymbolSet};

/// Builds the DFA of a part that a construction cannot build itself.
pub(crate) type BuildPart = fn(&Regex, Encoding) -> Result<Dfa<bool>, Limit>;

/// Which of two ways through a repetition a leftmost-first match prefers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Greed {
    /// One more round.
    Greedy,
    /// Leaving.
    Lazy,
}

/// A regular expression. It stands for its language, except under [`Regex::First`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Regex {
    /// One symbol of the set.
    Set(SymbolSet),
    /// The empty string, where the assertion holds.
    Look(Look),
    /// The empty string. Only the searches for [dead branches](crate::automata::branches) and for
    /// [groups](crate::automata::groups) have these.
    Mark(MarkId),
    /// Each part in turn. With no parts, the empty string.
    Concat(Vec<Regex>),
    /// Any branch. With no branches, nothing.
    Alt(Vec<Regex>),
    /// From `min` to `max` rounds of `body`.
    Repeat { body: Box<Regex>, min: u32, max: Option<u32>, greed: Greed },
    /// The strings of every operand. No operand may hold an assertion.
    And(Vec<Regex>),
    /// Every other string. The operand may not hold an assertion.
    Not(Box<Regex>),
    /// The strings at which a leftmost-first engine, reading on, would note a match. The last of
    /// them on an input is the match that it reports.
    First(Box<Regex>),
}

impl Regex {
    /// Exactly these symbols.
    pub fn literal(symbols: impl IntoIterator<Item = Symbol>) -> Self {
        let set = |symbol| Self::Set(SymbolSet::single(symbol));
        Self::Concat(symbols.into_iter().map(set).collect::<Vec<_>>())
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

    /// Whether a character or a class occurs anywhere.
    pub fn has_symbol(&self) -> bool {
        self.any(&|node| matches!(node, Self::Set(_)))
    }

    /// Whether it is plain to see that every match has a symbol.
    pub fn has_no_empty_match(&self) -> bool {
        match self {
            Self::Set(_) => true,
            Self::Look(_) | Self::Mark(_) | Self::Not(_) | Self::Repeat { min: 0, .. } => false,
            Self::Alt(branches) => branches.iter().all(Self::has_no_empty_match),
            _ => self.operands().iter().any(Self::has_no_empty_match),
        }
    }

    /// Adds the ranges of all symbols that a match may start with, and perhaps of more.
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

    fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.operands().iter().any(|operand| operand.any(test))
    }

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
