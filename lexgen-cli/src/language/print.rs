//! An [`Expr`] in the syntax of patterns, with no more parentheses than it needs.

use lexgen_compiler::automata::Encoding;

use super::expr::{Expr, Form, Rounds};
use crate::class;

/// How tightly a place in a pattern binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Alt,
    Concat,
    Repeat,
    Atom,
}

pub fn pattern(expr: &Expr) -> String {
    print(expr, Binding::Alt)
}

fn print(expr: &Expr, place: Binding) -> String {
    let (text, binding) = match &*expr.form {
        Form::Set(set) => (class::spell(set, Encoding::Text), Binding::Atom),
        Form::Concat(parts) if parts.is_empty() => ("()".to_owned(), Binding::Atom),
        Form::Concat(parts) => (parts.chunk_by(Expr::eq).map(run).collect(), Binding::Concat),
        Form::Alt(branches) => {
            (branches.iter().map(pattern).collect::<Vec<_>>().join("|"), Binding::Alt)
        }
        Form::Repeat(body, rounds) => (repeat(body, *rounds), Binding::Repeat),
    };
    if binding < place { format!("({text})") } else { text }
}

/// Equal parts in a row, written out or counted, whichever is shorter.
fn run(parts: &[Expr]) -> String {
    let (one, count) = (print(&parts[0], Binding::Concat), parts.len());
    if count == 1 || one.len() * count <= one.len() + "{n}".len() {
        one.repeat(count)
    } else {
        repeat(&parts[0], Rounds { min: count, max: Some(count) })
    }
}

fn repeat(body: &Expr, Rounds { min, max }: Rounds) -> String {
    let quantifier = match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if max == min => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    };
    print(body, Binding::Atom) + &quantifier
}
