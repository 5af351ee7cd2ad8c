//! ASCII-only case folding, for `ignore(ascii_case)`.
//!
//! Folding has to come before negation, or `[^a]` would gain `a` by way of `A`. So it is done on
//! the syntax tree, to each letter, range and named class.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Span};
use regex_syntax::hir::translate::Translator;

use super::class::bracketed;
use super::lower::lower;
use crate::automata::{Encoding, Regex};

/// Rewrites `ast` so that each ASCII letter also matches its other case.
pub(super) fn fold(ast: &mut Ast) {
    fold_while(ast, &mut true);
}

/// Folds `ast` for as long as `is_on` holds. A flag `i` or `-i` in the pattern turns it off until
/// the end of the enclosing group, since the flag then decides about case.
fn fold_while(ast: &mut Ast, is_on: &mut bool) {
    let sets_case = |flags: &ast::Flags| flags.flag_state(ast::Flag::CaseInsensitive).is_some();
    match ast {
        _ if !*is_on => {}
        Ast::Literal(literal) if !literal.c.is_ascii_alphabetic() => {}
        Ast::Literal(literal) => *ast = folded(ClassSetItem::Literal((**literal).clone())),
        Ast::ClassUnicode(class) => *ast = folded(ClassSetItem::Unicode((**class).clone())),
        Ast::ClassBracketed(class) => fold_set(&mut class.kind),
        Ast::Flags(set) => *is_on = !sets_case(&set.flags),
        Ast::Group(group) if group.flags().is_some_and(sets_case) => {}
        Ast::Group(group) => fold(&mut group.ast),
        Ast::Repetition(repetition) => fold_while(&mut repetition.ast, is_on),
        Ast::Alternation(all) => all.asts.iter_mut().for_each(|ast| fold_while(ast, is_on)),
        Ast::Concat(all) => all.asts.iter_mut().for_each(|ast| fold_while(ast, is_on)),
        Ast::Empty(_) | Ast::Dot(_) | Ast::Assertion(_) | Ast::ClassPerl(_) => {}
    }
}

fn folded(mut item: ClassSetItem) -> Ast {
    fold_item(&mut item);
    Ast::class_bracketed(bracketed(item))
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    match item {
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => {}
        ClassSetItem::Bracketed(class) => fold_set(&mut class.kind),
        ClassSetItem::Union(union) => union.items.iter_mut().for_each(fold_item),
        ClassSetItem::Ascii(class) if class.negated => {
            class.negated = false;
            fold_then_negate(item);
        }
        ClassSetItem::Unicode(class) if class.is_negated() => {
            class.negated = !class.negated;
            fold_then_negate(item);
        }
        _ => {
            let span = *item.span();
            let mut items = other_cases(item, span);
            items.push(item.clone());
            *item = ClassSetItem::Union(ast::ClassSetUnion { span, items });
        }
    }
}

/// Replaces `item`, whose own negation has been removed, with the negation of its folded form.
fn fold_then_negate(item: &mut ClassSetItem) {
    fold_item(item);
    let class = ast::ClassBracketed { negated: true, ..bracketed(item.clone()) };
    *item = ClassSetItem::Bracketed(Box::new(class));
}

/// Returns the other case of each ASCII letter in `item`. An invalid item gives none, and
/// translating the whole pattern reports it later.
fn other_cases(item: &ClassSetItem, span: Span) -> Vec<ClassSetItem> {
    let hir = Translator::new().translate("", &Ast::class_bracketed(bracketed(item.clone())));
    let regex = hir.ok().and_then(|hir| lower(&hir, Encoding::Text, &[]).ok());
    let holds = |&letter: &u8| match &regex {
        Some(Regex::Set(set)) => set.contains(letter.into()),
        Some(regex) => *regex == Regex::literal([letter.into()]),
        None => false,
    };
    let other = |letter: u8| {
        let c = char::from(letter ^ 0x20);
        ClassSetItem::Literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c })
    };
    (b'A'..=b'Z').chain(b'a'..=b'z').filter(holds).map(other).collect()
}
