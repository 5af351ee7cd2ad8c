//! Regular expressions whose constructors simplify, by the laws of the algebra.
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

/// An expression. Clones share their parts.
#[derive(Clone, PartialEq, Eq)]
pub struct Expr {
    /// The sets in it, written out.
    pub size: usize,
    /// How deep it nests.
    pub depth: usize,
    pub form: Rc<Form>,
}

#[derive(PartialEq, Eq)]
pub enum Form {
    Set(SymbolSet),
    /// With no parts, the empty string.
    Concat(Vec<Expr>),
    Alt(Vec<Expr>),
    Repeat(Expr, Rounds),
}

/// From `min` to `max` rounds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Rounds {
    pub min: usize,
    pub max: Option<usize>,
}

impl Rounds {
    pub const ONCE: Self = Self { min: 1, max: Some(1) };
    pub const OPTIONAL: Self = Self { min: 0, max: Some(1) };
    pub const ANY: Self = Self { min: 0, max: None };

    fn plus(self, other: Self) -> Self {
        Self { min: self.min + other.min, max: self.max.zip(other.max).map(|(a, b)| a + b) }
    }

    /// The numbers of either, if they leave no gap.
    fn or(self, other: Self) -> Option<Self> {
        let reaches = |a: Self, b: Self| a.max.is_none_or(|max| b.min <= max + 1);
        let max = self.max.zip(other.max).map(|(a, b)| a.max(b));
        (reaches(self, other) && reaches(other, self))
            .then_some(Self { min: self.min.min(other.min), max })
    }
}

impl Expr {
    pub fn empty() -> Self {
        Self::new(Form::Concat(Vec::new()))
    }

    pub fn set(set: SymbolSet) -> Self {
        Self::new(Form::Set(set))
    }

    pub fn concat<'a>(all: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut parts = Vec::new();
        for part in all.into_iter().flat_map(Self::parts) {
            parts.push(part.clone());
            while join_last(&mut parts).is_some() {}
        }
        if parts.len() == 1 { parts.remove(0) } else { Self::new(Form::Concat(parts)) }
    }

    pub fn or(&self, other: &Self) -> Self {
        if let Some(joined) = self.join_rounds(other) {
            return joined;
        }
        let (mut branches, mut rounds) = (Vec::<Self>::new(), Rounds::ONCE);
        for side in [self, other] {
            let side = match side.rounds() {
                (body, Rounds::OPTIONAL) => {
                    rounds = Rounds::OPTIONAL;
                    body
                }
                _ if side.parts().is_empty() => {
                    rounds = Rounds::OPTIONAL;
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
        let all =
            if branches.len() == 1 { branches.remove(0) } else { Self::new(Form::Alt(branches)) };
        all.repeat(rounds)
    }

    pub fn repeat(&self, rounds: Rounds) -> Self {
        match &*self.form {
            _ if rounds == Rounds::ONCE || self.parts().is_empty() => self.clone(),
            Form::Repeat(body, inner) if inner.min <= 1 => {
                let max = inner.max.zip(rounds.max).map(|(a, b)| a * b);
                body.repeat(Rounds { min: inner.min * rounds.min, max })
            }
            Form::Alt(branches) if rounds == Rounds::ANY => {
                let bare = branches.iter().map(|branch| match branch.rounds() {
                    (body, Rounds { min: ..=1, .. }) => body.clone(),
                    _ => branch.clone(),
                });
                let body = bare.reduce(|a, b| a.or(&b)).expect("an alternation has branches");
                Self::new(Form::Repeat(body, rounds))
            }
            _ => Self::new(Form::Repeat(self.clone(), rounds)),
        }
    }

    fn new(form: Form) -> Self {
        let operands = match &form {
            Form::Set(_) => return Self { size: 1, depth: 0, form: Rc::new(form) },
            Form::Concat(all) | Form::Alt(all) => all,
            Form::Repeat(body, _) => slice::from_ref(body),
        };
        let depth = operands.iter().map(|operand| operand.depth + 1).max().unwrap_or(0);
        Self { size: operands.iter().map(|operand| operand.size).sum(), depth, form: Rc::new(form) }
    }

    /// Two branches as one, if they have something in common.
    fn join(&self, other: &Self) -> Option<Self> {
        if let (Form::Set(a), Form::Set(b)) = (&*self.form, &*other.form) {
            return Some(Self::set(class::union(a, b)));
        }
        self.join_rounds(other).or_else(|| self.factor(other))
    }

    fn join_rounds(&self, other: &Self) -> Option<Self> {
        let ((body, rounds), (other_body, other_rounds)) = (self.rounds(), other.rounds());
        rounds.or(other_rounds).filter(|_| body == other_body).map(|rounds| body.repeat(rounds))
    }

    /// `xay|xby` as `x(a|b)y`.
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

    fn parts(&self) -> &[Self] {
        if let Form::Concat(parts) = &*self.form { parts } else { slice::from_ref(self) }
    }

    fn branches(&self) -> &[Self] {
        if let Form::Alt(branches) = &*self.form { branches } else { slice::from_ref(self) }
    }

    fn rounds(&self) -> (&Self, Rounds) {
        if let Form::Repeat(body, rounds) = &*self.form {
            (body, *rounds)
        } else {
            (self, Rounds::ONCE)
        }
    }
}

/// Joins the last of `parts` with what stands before it, if they make one repetition.
fn join_last(parts: &mut Vec<Expr>) -> Option<()> {
    let (last, before) = parts.split_last()?;
    let ((body, rounds), (previous, previous_rounds)) = (last.rounds(), before.last()?.rounds());
    let (taken, rounds) = if body == previous && [rounds, previous_rounds] != [Rounds::ONCE; 2] {
        (1, rounds.plus(previous_rounds))
    } else if rounds != Rounds::ONCE && before.ends_with(body.parts()) {
        (body.parts().len(), rounds.plus(Rounds::ONCE))
    } else {
        return None;
    };
    let joined = body.repeat(rounds);
    parts.truncate(parts.len() - taken - 1);
    parts.push(joined);
    Some(())
}
