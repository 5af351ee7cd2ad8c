//! Regular expressions whose constructors simplify as they build, to keep the result of state
//! elimination readable.
//!
//! | Law | Example |
//! | --- | --- |
//! | Identity and idempotence | `a()` is `a`, `ab\|ab` is `ab`, `a\|()` is `a?` |
//! | Distribution | `ab\|ac` is `a[bc]`, `ac\|bc` is `[ab]c` |
//! | Repetitions in a row | `aa*` is `a+`, `ab(ab)*` is `(ab)+` |
//! | Repetitions of repetitions | `(a+)?` is `a*`, `(a+\|bc)*` is `(a\|bc)*` |

use std::rc::Rc;
use std::slice;

use lexgen_compiler::automata::SymbolSet;

use crate::class;

/// A regular expression. Clones share their subexpressions.
#[derive(Clone, PartialEq, Eq)]
pub struct Expr {
    /// The number of characters and classes in the expression when it is written out.
    pub size: usize,
    /// The depth of nesting.
    pub depth: usize,
    pub kind: Rc<ExprKind>,
}

#[derive(PartialEq, Eq)]
pub enum ExprKind {
    Set(SymbolSet),
    /// A concatenation. With no parts, it is the empty string.
    Concat(Vec<Expr>),
    Alt(Vec<Expr>),
    Repeat(Expr, Quantifier),
}

/// The number of repetitions: from `min` to `max`, or without limit if `max` is `None`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Quantifier {
    pub min: usize,
    pub max: Option<usize>,
}

impl Quantifier {
    pub const ONCE: Self = Self { min: 1, max: Some(1) };
    pub const OPTIONAL: Self = Self { min: 0, max: Some(1) };
    pub const ANY: Self = Self { min: 0, max: None };

    /// The quantifier of `x{self}x{other}`.
    fn plus(self, other: Self) -> Self {
        Self { min: self.min + other.min, max: self.max.zip(other.max).map(|(a, b)| a + b) }
    }

    /// The quantifier of `x{self}|x{other}`, if the two ranges leave no gap.
    fn or(self, other: Self) -> Option<Self> {
        let reaches = |a: Self, b: Self| a.max.is_none_or(|max| b.min <= max + 1);
        let max = self.max.zip(other.max).map(|(a, b)| a.max(b));
        (reaches(self, other) && reaches(other, self))
            .then_some(Self { min: self.min.min(other.min), max })
    }
}

impl Expr {
    pub fn empty() -> Self {
        Self::new(ExprKind::Concat(Vec::new()))
    }

    pub fn set(set: SymbolSet) -> Self {
        Self::new(ExprKind::Set(set))
    }

    pub fn concat<'a>(all: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut parts = Vec::new();
        for part in all.into_iter().flat_map(Self::parts) {
            parts.push(part.clone());
            while join_last(&mut parts).is_some() {}
        }
        if parts.len() == 1 { parts.remove(0) } else { Self::new(ExprKind::Concat(parts)) }
    }

    /// The alternation of two expressions.
    pub fn or(&self, other: &Self) -> Self {
        if let Some(joined) = self.join_repetitions(other) {
            return joined;
        }
        let (mut branches, mut quantifier) = (Vec::<Self>::new(), Quantifier::ONCE);
        for side in [self, other] {
            let side = match side.as_repetition() {
                (body, Quantifier::OPTIONAL) => {
                    quantifier = Quantifier::OPTIONAL;
                    body
                }
                _ if side.parts().is_empty() => {
                    quantifier = Quantifier::OPTIONAL;
                    continue;
                }
                _ => side,
            };
            for branch in side.branches() {
                let join = |(at, known): (usize, &Self)| Some((at, known.join(branch)?));
                match branches.iter().enumerate().find_map(join) {
                    Some((at, joined)) => branches[at] = joined,
                    None => branches.push(branch.clone()),
                }
            }
        }
        let all = if branches.len() == 1 {
            branches.remove(0)
        } else {
            Self::new(ExprKind::Alt(branches))
        };
        all.repeat(quantifier)
    }

    pub fn repeat(&self, quantifier: Quantifier) -> Self {
        match &*self.kind {
            _ if quantifier == Quantifier::ONCE || self.parts().is_empty() => self.clone(),
            ExprKind::Repeat(body, inner) if inner.min <= 1 => {
                let max = inner.max.zip(quantifier.max).map(|(a, b)| a * b);
                body.repeat(Quantifier { min: inner.min * quantifier.min, max })
            }
            ExprKind::Alt(branches) if quantifier == Quantifier::ANY => {
                let bare = branches.iter().map(|branch| match branch.as_repetition() {
                    (body, Quantifier { min: ..=1, .. }) => body.clone(),
                    _ => branch.clone(),
                });
                let body = bare.reduce(|a, b| a.or(&b)).expect("an alternation has branches");
                Self::new(ExprKind::Repeat(body, quantifier))
            }
            _ => Self::new(ExprKind::Repeat(self.clone(), quantifier)),
        }
    }

    fn new(kind: ExprKind) -> Self {
        let operands = match &kind {
            ExprKind::Set(_) => return Self { size: 1, depth: 0, kind: Rc::new(kind) },
            ExprKind::Concat(all) | ExprKind::Alt(all) => all,
            ExprKind::Repeat(body, _) => slice::from_ref(body),
        };
        let depth = operands.iter().map(|operand| operand.depth + 1).max().unwrap_or(0);
        Self { size: operands.iter().map(|operand| operand.size).sum(), depth, kind: Rc::new(kind) }
    }

    /// Merges two branches of an alternation into one, if they have something in common.
    fn join(&self, other: &Self) -> Option<Self> {
        if let (ExprKind::Set(a), ExprKind::Set(b)) = (&*self.kind, &*other.kind) {
            return Some(Self::set(class::union(a, b)));
        }
        self.join_repetitions(other).or_else(|| self.factor(other))
    }

    /// Merges two branches that repeat the same body, as `a|a{2,3}` into `a{1,3}`.
    fn join_repetitions(&self, other: &Self) -> Option<Self> {
        let ((body, quantifier), (other_body, other_quantifier)) =
            (self.as_repetition(), other.as_repetition());
        quantifier
            .or(other_quantifier)
            .filter(|_| body == other_body)
            .map(|quantifier| body.repeat(quantifier))
    }

    /// Factors out a common prefix and suffix: `xay|xby` becomes `x(a|b)y`.
    fn factor(&self, other: &Self) -> Option<Self> {
        let (a, b) = (self.parts(), other.parts());
        let before = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let rests = a[before..].iter().rev().zip(b[before..].iter().rev());
        let after = rests.take_while(|(a, b)| a == b).count();
        (before + after > 0).then(|| {
            let middle = |parts: &[Self]| Self::concat(&parts[before..parts.len() - after]);
            let middle = middle(a).or(&middle(b));
            Self::concat(a[..before].iter().chain([&middle]).chain(&a[a.len() - after..]))
        })
    }

    /// The expression as the parts of a concatenation.
    fn parts(&self) -> &[Self] {
        if let ExprKind::Concat(parts) = &*self.kind { parts } else { slice::from_ref(self) }
    }

    /// The expression as the branches of an alternation.
    fn branches(&self) -> &[Self] {
        if let ExprKind::Alt(branches) = &*self.kind { branches } else { slice::from_ref(self) }
    }

    /// The expression as a body and a quantifier. Anything but a repetition is repeated once.
    fn as_repetition(&self) -> (&Self, Quantifier) {
        if let ExprKind::Repeat(body, quantifier) = &*self.kind {
            (body, *quantifier)
        } else {
            (self, Quantifier::ONCE)
        }
    }
}

/// Merges the last of `parts` with those before it if they form one repetition, as `aa*` into `a+`.
fn join_last(parts: &mut Vec<Expr>) -> Option<()> {
    let (last, before) = parts.split_last()?;
    let ((body, quantifier), (previous, previous_quantifier)) =
        (last.as_repetition(), before.last()?.as_repetition());
    let (taken, quantifier) =
        if body == previous && [quantifier, previous_quantifier] != [Quantifier::ONCE; 2] {
            (1, quantifier.plus(previous_quantifier))
        } else if quantifier != Quantifier::ONCE && before.ends_with(body.parts()) {
            (body.parts().len(), quantifier.plus(Quantifier::ONCE))
        } else {
            return None;
        };
    let joined = body.repeat(quantifier);
    parts.truncate(parts.len() - taken - 1);
    parts.push(joined);
    Some(())
}
