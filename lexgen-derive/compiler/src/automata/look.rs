//! Assertions such as `\b` and `$`, which depend on the symbols on both sides of a position.

use regex_syntax::hir::{Class, HirKind};

use crate::automata::SymbolSet;

pub use regex_syntax::hir::Look;

/// The condition on an empty edge of an NFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assertion {
    /// An assertion that is written in a pattern.
    Written(Look),
    /// Holds if the previous symbol is in the first set and the next symbol is in the second. These
    /// arise where a DFA with assertions is copied into an NFA.
    Between(Neighbors, Neighbors),
}

impl From<Look> for Assertion {
    fn from(look: Look) -> Self {
        Self::Written(look)
    }
}

/// The kind of symbol on one side of a position, which is all that an assertion can ask about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Neighbor {
    /// No symbol: the input starts or ends at this position.
    Edge,
    /// The character `\n`.
    LineFeed,
    /// The character `\r`.
    CarriageReturn,
    /// An ASCII letter or digit, or `_`.
    AsciiWord,
    /// A member of `\w` that is not ASCII.
    UnicodeWord,
    /// Any other symbol. If no assertion of an automaton asks about one of the kinds above, its
    /// symbols count as this kind.
    Other,
}

impl Neighbor {
    /// Every neighbor, in the order of its discriminant.
    pub const ALL: [Self; 6] = [
        Self::Edge,
        Self::LineFeed,
        Self::CarriageReturn,
        Self::AsciiWord,
        Self::UnicodeWord,
        Self::Other,
    ];

    /// Returns the sets of symbols that an alphabet has to tell apart to decide `looks`. The sets
    /// overlap, and the first that contains a symbol gives its kind.
    pub(crate) fn sets(looks: &[Assertion]) -> Vec<(Self, SymbolSet)> {
        if looks.is_empty() {
            return Vec::new();
        }
        let word = [(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')];
        let word = SymbolSet::new(word.map(|(first, last)| (first.into(), last.into())));
        let mut sets = vec![
            (Self::LineFeed, SymbolSet::single('\n'.into())),
            (Self::CarriageReturn, SymbolSet::single('\r'.into())),
            (Self::AsciiWord, word),
        ];
        let parts =
            |side: Neighbors| side.contains(Self::UnicodeWord) != side.contains(Self::Other);
        let needs_unicode = |look: &Assertion| match *look {
            Assertion::Written(look) => is_unicode(look),
            Assertion::Between(before, after) => parts(before) || parts(after),
        };
        if looks.iter().any(needs_unicode) {
            sets.push((Self::UnicodeWord, unicode_word()));
        }
        sets
    }
}

/// A set of [`Neighbor`]s, stored as one bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Neighbors(u8);

impl Neighbors {
    /// The empty set.
    pub const NONE: Self = Self(0);
    /// The set of all neighbors.
    pub const ANY: Self = Self((1 << Neighbor::ALL.len()) - 1);

    /// Returns this set with `neighbor` added.
    pub fn with(self, neighbor: Neighbor) -> Self {
        Self(self.0 | 1 << neighbor as u8)
    }

    /// Returns the neighbors that are in either set.
    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Returns the neighbors in this set that pass `test`.
    pub fn filter(self, test: impl Fn(Neighbor) -> bool) -> Self {
        let passed = Neighbor::ALL.into_iter().filter(|&it| self.contains(it) && test(it));
        passed.fold(Self::NONE, Self::with)
    }

    /// Returns the neighbors that are in both sets.
    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// Returns the neighbors in this set that are not in `other`.
    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Returns whether `neighbor` is in this set.
    pub fn contains(self, neighbor: Neighbor) -> bool {
        self.with(neighbor) == self
    }

    /// Returns the set as the runtime stores it: bit `n` stands for `Neighbor::ALL[n]`.
    pub fn bits(self) -> u8 {
        self.0
    }
}

/// Returns whether `look` holds at a position whose previous symbol is `before` and whose next
/// symbol is `after`.
pub fn holds(look: impl Into<Assertion>, before: Neighbor, after: Neighbor) -> bool {
    use Neighbor::{AsciiWord, CarriageReturn, Edge, LineFeed, UnicodeWord};
    let look = match look.into() {
        Assertion::Written(look) => look,
        Assertion::Between(left, right) => return left.contains(before) && right.contains(after),
    };
    let is_word = |side| side == AsciiWord || (side == UnicodeWord && is_unicode(look));
    let ends_line = |side| matches!(side, Edge | LineFeed | CarriageReturn);
    let inside_crlf = before == CarriageReturn && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => ends_line(before) && !inside_crlf,
        Look::EndCRLF => ends_line(after) && !inside_crlf,
        Look::WordAscii | Look::WordUnicode => is_word(before) != is_word(after),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => is_word(before) == is_word(after),
        Look::WordStartAscii | Look::WordStartUnicode => !is_word(before) && is_word(after),
        Look::WordEndAscii | Look::WordEndUnicode => is_word(before) && !is_word(after),
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !is_word(before),
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !is_word(after),
    }
}

/// Returns whether `look` is a word boundary that counts characters beyond ASCII as word
/// characters.
pub(crate) fn is_unicode(look: Look) -> bool {
    regex_syntax::hir::LookSet::singleton(look).contains_word_unicode()
}

/// Returns the members of `\w`.
fn unicode_word() -> SymbolSet {
    match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => SymbolSet::of_class(&class),
        _ => unreachable!(r"\w is a Unicode class"),
    }
}
