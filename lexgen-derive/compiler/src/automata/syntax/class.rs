//! The meaning of a subpattern that is used inside a class, as in `[(?&digit)_]`.
//!
//! The text of the definition is read as a list of class members, so `0-9` is a range. An
//! alternation of characters and classes, such as `\+|-`, contributes its branches. Class syntax
//! has no flags, so a member under `(?-u)` is translated separately and replaced by explicit
//! ranges.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag, Span};
use regex_syntax::hir::{Class, HirKind};

use super::error::Error;
use super::flags::Flags;
use super::tree::PatternTree;

/// The way in which the text of a definition contributes members to a class.
pub(super) enum ClassReading<'a> {
    /// The text is empty, and contributes none.
    Empty,
    /// The text sets flags. It contributes the members of the given inner text under those flags.
    Scoped(&'a ast::Flags, &'a str),
    /// The text is an alternation or a group. It contributes the members of each given branch.
    Choice(Vec<&'a str>),
    /// The text lists members itself. The tree is the result of parsing it between brackets.
    List(Box<ClassSetItem>, PatternTree),
}

/// Decides how the definition `tree` contributes members, or returns `None` if it is a pattern that
/// cannot stand in a class.
pub(super) fn read(tree: &PatternTree, flags: Flags) -> Option<ClassReading<'_>> {
    if let Some(set) = leading_flags(&tree.ast) {
        let rest = &tree.pattern[set.span.end.offset..];
        return scoped(&set.flags, rest, &tree.ast);
    }
    match &tree.ast {
        Ast::Empty(_) => Some(ClassReading::Empty),
        Ast::Group(group) if group.flags().is_some() => {
            scoped(group.flags()?, tree.text(group.ast.span()), &group.ast)
        }
        Ast::Group(group) if is_choice(&group.ast) => {
            Some(ClassReading::Choice(vec![tree.text(group.ast.span())]))
        }
        Ast::Alternation(choice) if is_choice(&tree.ast) => Some(ClassReading::Choice(
            choice.asts.iter().map(|ast| tree.text(ast.span())).collect(),
        )),
        ast => can_be_list(ast, tree).then(|| list(tree, flags))?,
    }
}

fn leading_flags(ast: &Ast) -> Option<&ast::SetFlags> {
    match ast {
        Ast::Flags(set) => Some(set),
        Ast::Concat(all) => leading_flags(&all.asts[0]),
        Ast::Alternation(all) => leading_flags(&all.asts[0]),
        _ => None,
    }
}

/// Reads `text`, which is under `flags`. Flags show that the definition was written as a pattern,
/// so a `.` or a `+` in it is an operator and rules it out.
fn scoped<'a>(flags: &'a ast::Flags, text: &'a str, body: &Ast) -> Option<ClassReading<'a>> {
    let is_member = |ast| is_choice(ast) || matches!(ast, &Ast::Flags(_));
    let is_plain = match body {
        Ast::Concat(all) => all.asts.iter().all(is_member),
        _ => is_choice(body),
    };
    let keeps_case = flags.flag_state(Flag::CaseInsensitive).is_none();
    (is_plain && keeps_case).then_some(ClassReading::Scoped(flags, text))
}

/// Returns whether `ast` is a character, a class or an alternation of those.
fn is_choice(ast: &Ast) -> bool {
    match ast {
        Ast::Literal(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => true,
        Ast::Group(group) => is_choice(&group.ast),
        Ast::Alternation(choice) => choice.asts.iter().all(is_choice),
        Ast::Concat(all) => matches!(&all.asts[..], [Ast::Flags(_), only] if is_choice(only)),
        _ => false,
    }
}

/// Returns whether `ast` could have been meant as a list of members. In `_+` the `+` may be a
/// member. In `[a-z]+` it is clearly an operator, and so is any `(?`.
fn can_be_list(ast: &Ast, tree: &PatternTree) -> bool {
    match ast {
        Ast::Flags(_) => false,
        Ast::Group(group) => {
            matches!(group.kind, ast::GroupKind::CaptureIndex(_)) && can_be_list(&group.ast, tree)
        }
        Ast::Repetition(repetition) => match &*repetition.ast {
            Ast::ClassBracketed(_) => false,
            Ast::ClassUnicode(class) => tree.reference(&class.span).is_none(),
            Ast::Group(group) => group.ast.is_empty(),
            body => can_be_list(body, tree),
        },
        Ast::Concat(all) => all.asts.iter().all(|ast| can_be_list(ast, tree)),
        Ast::Alternation(all) => all.asts.iter().all(|ast| can_be_list(ast, tree)),
        _ => true,
    }
}

/// Parses the text of `tree` between brackets, as a list of members.
fn list(tree: &PatternTree, flags: Flags) -> Option<ClassReading<'static>> {
    // A leading `^` is escaped so that it does not negate the class. Under `(?x)` a line break
    // keeps a trailing comment from swallowing the closing bracket.
    let (text, end) = match flags.is_verbose {
        true => (tree.pattern.trim_start(), "\n"),
        false => (&*tree.pattern, ""),
    };
    let escape = if text.starts_with('^') { r"\" } else { "" };
    let tree = PatternTree::parse(&format!("[{escape}{text}{end}]"), flags.is_verbose).ok()?;
    match &tree.ast {
        Ast::ClassBracketed(class) if !class.negated => match &class.kind {
            ClassSet::Item(item) => Some(ClassReading::List(Box::new(item.clone()), tree)),
            ClassSet::BinaryOp(_) => None,
        },
        _ => None,
    }
}

/// Translates `item` under `flags`, and returns its characters or bytes as explicit ranges, which
/// mean the same under any flags.
pub(super) fn spell(item: &ClassSetItem, flags: Flags) -> Result<ClassSetItem, Error> {
    let span = *item.span();
    let hir = flags.translate(&Ast::class_bracketed(bracketed(item.clone())))?;
    let ranges: Vec<(char, char)> = match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().map(|range| (range.start(), range.end())).collect()
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().map(|range| (range.start().into(), range.end().into())).collect()
        }
        HirKind::Literal(only) => match str::from_utf8(&only.0) {
            Ok(text) => text.chars().map(|c| (c, c)).collect(),
            Err(_) => only.0.iter().map(|&byte| (byte.into(), byte.into())).collect(),
        },
        _ => unreachable!("a class translates to a class, or to its only member"),
    };
    let kind = ast::LiteralKind::HexFixed(ast::HexLiteralKind::X);
    let literal = |c| ast::Literal { span, kind: kind.clone(), c };
    let range = |(start, end)| {
        ClassSetItem::Range(ast::ClassSetRange { span, start: literal(start), end: literal(end) })
    };
    Ok(union(ranges.into_iter().map(range).collect(), span))
}

/// Returns whether `item` visibly has only ASCII members, so that it means the same with `(?u)` and
/// without.
pub(super) fn is_ascii(item: &ClassSetItem) -> bool {
    match item {
        ClassSetItem::Empty(_) | ClassSetItem::Ascii(_) => true,
        ClassSetItem::Literal(literal) => literal.c.is_ascii(),
        ClassSetItem::Range(range) => range.end.c.is_ascii(),
        ClassSetItem::Union(union) => union.items.iter().all(is_ascii),
        ClassSetItem::Unicode(_) | ClassSetItem::Perl(_) | ClassSetItem::Bracketed(_) => false,
    }
}

/// Returns the class item that contains all of `items`.
pub(super) fn union(items: Vec<ClassSetItem>, span: Span) -> ClassSetItem {
    ClassSetItem::Union(ast::ClassSetUnion { span, items })
}

/// Returns the class `[item]`.
pub(super) fn bracketed(item: ClassSetItem) -> ast::ClassBracketed {
    ast::ClassBracketed { span: *item.span(), negated: false, kind: ClassSet::Item(item) }
}
