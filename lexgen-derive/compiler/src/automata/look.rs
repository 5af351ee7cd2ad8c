//! Assertions such as `\b` and `$`, which depend on the symbols either side of a position.

pub use regex_syntax::hir::Look;
use regex_syntax::hir::{Class, HirKind};

use crate::automata::SymbolSet;

/// What opens an empty edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assertion {
    /// One that a pattern spells.
    Written(Look),
    /// One of the first neighbors is before the position, and one of the second after it.
    Between(Neighbors, Neighbors),
}

impl From<Look> for Assertion {
    fn from(look: Look) -> Self {
        Self::Written(look)
    }
}

/// All that an assertion can ask about the symbol on one side of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Neighbor {
    /// There is none: the input starts or ends here.
    Edge,
    /// `\n`.
    LineFeed,
    /// `\r`.
    CarriageReturn,
    /// An ASCII letter or digit, or `_`.
    AsciiWord,
    /// Any other member of `\w`.
    UnicodeWord,
    /// Anything else, or something that no assertion of the automaton asks about.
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

    /// The symbols to tell apart in order to decide `looks`. The first set that holds a symbol
    /// gives its neighbor.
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

/// A set of [`Neighbor`]s, a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Neighbors(u8);

impl Neighbors {
    /// No neighbor.
    pub const NONE: Self = Self(0);
    /// Every neighbor.
    pub const ANY: Self = Self((1 << Neighbor::ALL.len()) - 1);

    /// This set and `neighbor`.
    pub fn with(self, neighbor: Neighbor) -> Self {
        Self(self.0 | 1 << neighbor as u8)
    }

    /// The members of either set.
    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The members that pass `test`.
    pub fn filter(self, test: impl Fn(Neighbor) -> bool) -> Self {
        let passed = Neighbor::ALL.into_iter().filter(|&it| self.contains(it) && test(it));
        passed.fold(Self::NONE, Self::with)
    }

    /// The members of both sets.
    pub fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    /// The members that are not in `other`.
    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether `neighbor` is a member.
    pub fn contains(self, neighbor: Neighbor) -> bool {
        self.with(neighbor) == self
    }

    /// Bit `n` is set if `Neighbor::ALL[n]` is a member.
    pub fn bits(self) -> u8 {
        self.0
    }
}

/// Whether `look` holds between `before` and `after`.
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

/// Whether `look` counts letters beyond ASCII as part of a word.
pub(crate) fn is_unicode(look: Look) -> bool {
    regex_syntax::hir::LookSet::singleton(look).contains_word_unicode()
}

fn unicode_word() -> SymbolSet {
    match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => SymbolSet::of_class(&class),
        _ => unreachable!(r"\w is a Unicode class"),
    }
}
