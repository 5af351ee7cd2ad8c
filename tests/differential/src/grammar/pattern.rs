//! Patterns as trees, so that the oracle needs no parser.

use super::symbols::{Case, Encoding, Symbol, symbols};

/// A regular expression.
#[derive(Clone, Debug)]
pub enum Pattern {
    Set(Set),
    Look(Look),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat {
        body: Box<Pattern>,
        min: u32,
        max: Option<u32>,
        is_lazy: bool,
    },
    /// A class such as `\w`, and a pattern that means the same for the symbols in use.
    Class(&'static str, Box<Pattern>),
    /// The group with this number.
    Group(u32, Box<Pattern>),
}

/// One symbol that is in one of the ranges, or in none.
#[derive(Clone, Debug)]
pub struct Set {
    pub ranges: Vec<(Symbol, Symbol)>,
    pub is_negated: bool,
}

/// An assertion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Start,
    End,
    LineStart,
    LineEnd,
    Boundary,
    NoBoundary,
    AsciiBoundary,
}

impl Set {
    /// Case is folded before the set is negated.
    pub fn contains(&self, symbol: Symbol, case: Case, encoding: Encoding) -> bool {
        let is_listed = |symbol| self.ranges.iter().any(|&(a, b)| a <= symbol && symbol <= b);
        let others = || encoding.spellings(symbol, case).into_iter().any(is_listed);
        (is_listed(symbol) || (case != Case::Sensitive && others())) != self.is_negated
    }
}

impl Pattern {
    /// One of `members`.
    pub fn any(members: impl IntoIterator<Item = Symbol>) -> Self {
        let ranges = members.into_iter().map(|symbol| (symbol, symbol)).collect();
        Self::Set(Set { ranges, is_negated: false })
    }

    /// Exactly `word`.
    pub fn word(word: &[Symbol]) -> Self {
        Self::Sequence(word.iter().map(|&symbol| Self::any([symbol])).collect())
    }

    /// Exactly `text`.
    pub fn text(text: &str) -> Self {
        Self::word(&symbols(text))
    }

    /// The class whose inside is `items`, such as `^a-z_`. There are no escapes.
    pub fn set(items: &str) -> Self {
        let listed = symbols(items.strip_prefix('^').unwrap_or(items));
        let (mut rest, mut ranges) = (&listed[..], Vec::new());
        while let [first, tail @ ..] = rest {
            let last;
            (last, rest) = match tail {
                [0x2D, last, tail @ ..] => (last, tail),
                _ => (first, tail),
            };
            ranges.push((*first, *last));
        }
        Self::Set(Set { ranges, is_negated: items.starts_with('^') })
    }

    /// Any symbol at all.
    pub fn anything() -> Self {
        Self::Class("(?s:.)", Box::new(Self::set("^")))
    }

    pub fn then(self, next: Self) -> Self {
        match self {
            Self::Sequence(parts) => Self::Sequence(parts.into_iter().chain([next]).collect()),
            first => Self::Sequence(vec![first, next]),
        }
    }

    pub fn or(self, other: Self) -> Self {
        Self::Choice(vec![self, other])
    }

    pub fn repeat(self, min: u32, max: Option<u32>) -> Self {
        Self::Repeat { body: Box::new(self), min, max, is_lazy: false }
    }

    pub fn star(self) -> Self {
        self.repeat(0, None)
    }

    pub fn plus(self) -> Self {
        self.repeat(1, None)
    }

    pub fn lazy_star(self) -> Self {
        Self::Repeat { body: Box::new(self), min: 0, max: None, is_lazy: true }
    }

    /// The fewest literals and classes in a match.
    pub fn shortest(&self) -> u32 {
        match self {
            Self::Set(_) | Self::Class(..) => 1,
            Self::Look(_) => 0,
            Self::Group(_, body) => body.shortest(),
            Self::Sequence(parts) => parts.iter().map(Self::shortest).sum(),
            Self::Choice(branches) => branches.iter().map(Self::shortest).min().unwrap_or(0),
            Self::Repeat { body, min, .. } => min * body.shortest(),
        }
    }

    pub fn has_lazy(&self) -> bool {
        match self {
            Self::Set(_) | Self::Class(..) | Self::Look(_) => false,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().any(Self::has_lazy),
            Self::Repeat { body, is_lazy, .. } => *is_lazy || body.has_lazy(),
            Self::Group(_, body) => body.has_lazy(),
        }
    }

    /// The number of groups in it.
    pub fn groups(&self) -> u32 {
        match self {
            Self::Set(_) | Self::Class(..) | Self::Look(_) => 0,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().map(Self::groups).sum(),
            Self::Repeat { body, .. } => body.groups(),
            Self::Group(_, body) => 1 + body.groups(),
        }
    }
}
