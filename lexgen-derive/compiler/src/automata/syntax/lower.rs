//! Lowers the HIR of `regex-syntax` to a [`Regex`], and computes a pattern's default priority.

use regex_syntax::ast::{self, Ast, Span};
use regex_syntax::hir::{Capture, Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::error::ErrorKind;
use crate::automata::{Encoding, Greed, GroupId, MarkId, Regex, Symbol, SymbolSet, look};

/// Lowers `hir` to an expression over the symbols of `encoding`. Each group whose name is in
/// `names` gets a mark at both ends.
pub(super) fn lower(hir: &Hir, encoding: Encoding, names: &[String]) -> Result<Regex, ErrorKind> {
    let inner = |part: &Hir| lower(part, encoding, names);
    let all = |parts: &[Hir]| parts.iter().map(inner).collect::<Result<_, _>>();
    Ok(match hir.kind() {
        HirKind::Empty => Regex::Concat(Vec::new()),
        HirKind::Literal(literal) => Regex::literal(decode(&literal.0, encoding)?),
        HirKind::Class(Class::Unicode(class)) => match encoding {
            Encoding::Text => Regex::Set(SymbolSet::of_class(class)),
            Encoding::Bytes => utf8_class(class),
        },
        HirKind::Class(Class::Bytes(class)) if encoding == Encoding::Text && !class.is_ascii() => {
            return Err(ErrorKind::InvalidUtf8);
        }
        HirKind::Class(Class::Bytes(class)) => {
            Regex::Set(SymbolSet::new(class.iter().map(|r| (r.start().into(), r.end().into()))))
        }
        &HirKind::Look(look) if encoding == Encoding::Bytes && look::is_unicode(look) => {
            return Err(ErrorKind::UnicodeBoundaryInBytes);
        }
        &HirKind::Look(look) => Regex::Look(look),
        HirKind::Repetition(repetition) => Regex::Repeat {
            body: Box::new(inner(&repetition.sub)?),
            min: repetition.min,
            max: repetition.max,
            greed: if repetition.greedy { Greed::Greedy } else { Greed::Lazy },
        },
        HirKind::Capture(capture) if capture.name.as_deref() == Some("") => {
            Regex::Mark(MarkId::new(capture.index as usize))
        }
        HirKind::Capture(capture) => {
            match names.iter().position(|name| capture.name.as_deref() == Some(name)) {
                Some(group) => {
                    let [start, end] = GroupId::new(group).marks().map(Regex::Mark);
                    Regex::Concat(vec![start, inner(&capture.sub)?, end])
                }
                None => inner(&capture.sub)?,
            }
        }
        HirKind::Concat(parts) => Regex::Concat(all(parts)?),
        HirKind::Alternation(branches) => Regex::Alt(all(branches)?),
    })
}

/// Appends to `names` each group name in `hir` that it does not contain yet.
pub(super) fn group_names(hir: &Hir, names: &mut Vec<String>) {
    if let HirKind::Capture(Capture { name: Some(name), .. }) = hir.kind()
        && !names.iter().any(|known| **known == **name)
    {
        names.push(name.to_string());
    }
    hir.kind().subs().iter().for_each(|part| group_names(part, names));
}

/// Returns a syntax node that [`lower`] turns into [`Regex::Mark`]. It is an empty group with an
/// empty name, which survives translation and which no user can write.
pub(super) fn mark(branch: MarkId, span: Span) -> Ast {
    let name = ast::CaptureName { span, name: String::new(), index: branch.index() as u32 };
    let kind = ast::GroupKind::CaptureName { starts_with_p: false, name };
    Ast::group(ast::Group { span, kind, ast: Box::new(Ast::empty(span)) })
}

/// Returns the default priority of a pattern: 2 for each character or class on the shortest path
/// through it.
pub(super) fn priority(hir: &Hir) -> u64 {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
                as u64
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repeat) => priority(&repeat.sub).saturating_mul(repeat.min.into()),
        HirKind::Capture(capture) => priority(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(priority).fold(0, u64::saturating_add),
        HirKind::Alternation(branches) => branches.iter().map(priority).min().unwrap_or(0),
    }
}

/// Returns the symbols of a literal.
pub(super) fn decode(bytes: &[u8], encoding: Encoding) -> Result<Vec<Symbol>, ErrorKind> {
    encoding.decode(bytes).ok_or(ErrorKind::InvalidUtf8)
}

/// Returns an expression over bytes that matches the UTF-8 encodings of the members of `class`.
fn utf8_class(class: &ClassUnicode) -> Regex {
    let sequences = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
    let sequences: Vec<_> = sequences.collect();
    utf8_trie(&sequences.iter().map(Utf8Sequence::as_slice).collect::<Vec<_>>())
}

/// Returns the union of sorted UTF-8 `sequences` as a trie. Sharing their first bytes keeps the
/// subset construction quick for large classes such as `\w`.
fn utf8_trie(sequences: &[&[Utf8Range]]) -> Regex {
    let bounds = |range: &Utf8Range| (range.start.into(), range.end.into());
    let (last, longer): (Vec<&[Utf8Range]>, Vec<_>) = sequences.iter().partition(|s| s.len() == 1);
    let mut branches = Vec::new();
    if !last.is_empty() {
        branches.push(Regex::Set(SymbolSet::new(last.iter().map(|only| bounds(&only[0])))));
    }
    for group in longer.chunk_by(|a, b| a[0] == b[0]) {
        let first = Regex::Set(SymbolSet::new([bounds(&group[0][0])]));
        let rests: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
        branches.push(Regex::Concat(vec![first, utf8_trie(&rests)]));
    }
    if branches.len() == 1 { branches.swap_remove(0) } else { Regex::Alt(branches) }
}
