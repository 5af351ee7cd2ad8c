//! Prints an [`Expr`] as a pattern, with no more parentheses than it needs.

use lexgen_compiler::automata::Encoding;

use super::expr::{Expr, ExprKind, Quantifier};
use crate::class;

/// The precedence of an operator, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Alt,
    Concat,
    Repeat,
    Atom,
}

pub fn pattern(expr: &Expr) -> String {
    print(expr, Precedence::Alt)
}

/// Prints `expr`, in parentheses if its precedence is below `required`.
fn print(expr: &Expr, required: Precedence) -> String {
    let (text, precedence) = match &*expr.kind {
        ExprKind::Set(set) => (class::spell(set, Encoding::Text), Precedence::Atom),
        ExprKind::Concat(parts) if parts.is_empty() => ("()".to_owned(), Precedence::Atom),
        ExprKind::Concat(parts) => {
            (parts.chunk_by(Expr::eq).map(run).collect(), Precedence::Concat)
        }
        ExprKind::Alt(branches) => {
            (branches.iter().map(pattern).collect::<Vec<_>>().join("|"), Precedence::Alt)
        }
        ExprKind::Repeat(body, quantifier) => (repeat(body, *quantifier), Precedence::Repeat),
    };
    if precedence < required { format!("({text})") } else { text }
}

/// Prints equal consecutive parts as `aaa` or as `a{3}`, whichever is shorter.
fn run(parts: &[Expr]) -> String {
    let (one, count) = (print(&parts[0], Precedence::Concat), parts.len());
    if count == 1 || one.len() * count <= one.len() + "{n}".len() {
        one.repeat(count)
    } else {
        repeat(&parts[0], Quantifier { min: count, max: Some(count) })
    }
}

fn repeat(body: &Expr, Quantifier { min, max }: Quantifier) -> String {
    let quantifier = match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    };
    print(body, Precedence::Atom) + &quantifier
}
