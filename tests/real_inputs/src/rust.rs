//! The Rust grammar against rustc's lexer.
//!
//! Both lists of tokens are cut wherever both end a token. Each piece must then be one token of the
//! same span and class on either side, or a known [`Difference`].

#[path = "../../../examples/grammars/rust.rs"]
mod grammar;

use std::collections::BTreeMap;

use lexgen_runtime::{LineIndex, Span};
use rustc_lexer::{LiteralKind, TokenKind};

use self::grammar::Token;
use crate::inputs::files;

/// Where the two are written to say different things.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Difference {
    /// The grammar has `::` and `>>=`. rustc lexes single characters and joins them later.
    JoinedOperator,
    /// The grammar wants a digit after the point, so `1.` is an integer and a dot.
    FloatEndingInPoint,
    /// rustc takes any word after a literal as its suffix, the grammar only the types of numbers.
    UnknownSuffix,
    /// The published `rustc_lexer` is older than C strings, and reads the `c` of `c"a"` as a word.
    CString,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Class {
    Word,
    Lifetime,
    Int,
    Float,
    Char,
    Str,
    RawStr,
    BlockComment,
    Punctuation,
    Error,
}

type Lexeme = (Class, Span);

fn ours(source: &str) -> Vec<Lexeme> {
    let class = |item| match item {
        Ok(Token::Ident) => Class::Word,
        Ok(Token::Lifetime) => Class::Lifetime,
        Ok(Token::Int) => Class::Int,
        Ok(Token::Float) => Class::Float,
        Ok(Token::Char) => Class::Char,
        Ok(Token::Str) => Class::Str,
        Ok(Token::RawStr) => Class::RawStr,
        Ok(Token::BlockComment) => Class::BlockComment,
        Ok(token) if format!("{token:?}").starts_with("Kw") => Class::Word,
        Ok(_) => Class::Punctuation,
        Err(_) => Class::Error,
    };
    Token::lexer(source).spanned().map(|(item, span)| (class(item), span)).collect()
}

/// rustc's tokens, less those that the grammar skips.
fn theirs(source: &str) -> Vec<Lexeme> {
    let mut end = 0;
    let lexemes = rustc_lexer::tokenize(source).filter_map(|token| {
        let start = end;
        end += token.len;
        let class = match token.kind {
            TokenKind::Whitespace | TokenKind::LineComment => return None,
            TokenKind::BlockComment { .. } => Class::BlockComment,
            TokenKind::Ident | TokenKind::RawIdent => Class::Word,
            TokenKind::Lifetime { .. } => Class::Lifetime,
            TokenKind::Literal { kind, .. } => literal(kind),
            kind if token.len == 1 && kind != TokenKind::Unknown => Class::Punctuation,
            _ => Class::Error,
        };
        Some((class, start..end))
    });
    lexemes.collect()
}

fn literal(kind: LiteralKind) -> Class {
    use LiteralKind::*;
    match kind {
        Int { .. } => Class::Int,
        Float { .. } => Class::Float,
        Char { .. } | Byte { .. } => Class::Char,
        Str { .. } | ByteStr { .. } => Class::Str,
        RawStr { .. } | RawByteStr { .. } => Class::RawStr,
    }
}

/// Takes the fewest tokens off each list that end in the same place, or else all that are left.
fn next_piece<'a>(ours: &mut &'a [Lexeme], theirs: &mut &'a [Lexeme]) -> [&'a [Lexeme]; 2] {
    let (mut i, mut j) = (0, 0);
    while let (Some((_, our)), Some((_, their))) = (ours.get(i), theirs.get(j)) {
        i += usize::from(our.end <= their.end);
        j += usize::from(their.end <= our.end);
        if our.end == their.end {
            return [ours.split_off(..i).unwrap(), theirs.split_off(..j).unwrap()];
        }
    }
    [std::mem::take(ours), std::mem::take(theirs)]
}

fn explain(source: &str, ours: &[Lexeme], theirs: &[Lexeme]) -> Option<Difference> {
    use Class::*;
    let start = ours.first()?.1.start;
    let text = &source[start..ours.last()?.1.end];
    let tiles = |side: &[Lexeme]| {
        side.iter().try_fold(start, |at, (_, span)| (span.start == at).then_some(span.end))
    };
    if [ours, theirs].map(tiles) != [Some(start + text.len()); 2] {
        return None;
    }
    let classes = |side: &[Lexeme]| side.iter().map(|lexeme| lexeme.0).collect::<Vec<_>>();
    match (&classes(ours)[..], &classes(theirs)[..]) {
        ([Punctuation], [Punctuation, Punctuation] | [Punctuation, Punctuation, Punctuation]) => {
            Some(Difference::JoinedOperator)
        }
        ([Int, Punctuation], [Float]) if text.ends_with('.') => {
            Some(Difference::FloatEndingInPoint)
        }
        ([our @ (Int | Float | Char | Str | RawStr), Word], [their]) if our == their => {
            Some(Difference::UnknownSuffix)
        }
        ([Str], [Word, Str]) if text.starts_with('c') => Some(Difference::CString),
        _ => None,
    }
}

/// For each piece, how the two lexers differ in it, if at all. The error is the first piece that has
/// no explanation.
fn compare(source: &str) -> Result<Vec<Option<Difference>>, String> {
    let (ours, theirs) = (ours(source), theirs(source));
    let (mut ours, mut theirs) = (&ours[..], &theirs[..]);
    let mut pieces = Vec::new();
    while let Some((_, first)) = ours.first().or(theirs.first()) {
        let [our, their] = next_piece(&mut ours, &mut theirs);
        let difference = (our != their).then(|| explain(source, our, their));
        if difference == Some(None) {
            let position = LineIndex::new(source).position(first.start);
            return Err(format!("{position}: the grammar has {our:?} and rustc {their:?}"));
        }
        pieces.push(difference.flatten());
    }
    Ok(pieces)
}

#[test]
fn in_the_source_of_syn_only_operators_differ() {
    let mut counts = BTreeMap::new();
    for (path, source) in files("syn", "3.0.10", "src/**/*.rs") {
        for piece in compare(&source).unwrap_or_else(|why| panic!("{}:{why}", path.display())) {
            *counts.entry(piece).or_insert(0) += 1;
        }
    }
    println!("syn: tokens by their difference: {counts:?}");
    assert_eq!(Vec::from_iter(counts.into_keys()), [None, Some(Difference::JoinedOperator)]);
}

#[test]
fn each_known_difference_has_an_example() {
    for (source, difference) in [
        (">>=", Difference::JoinedOperator),
        ("1.", Difference::FloatEndingInPoint),
        ("1px", Difference::UnknownSuffix),
        ("\"a\"b", Difference::UnknownSuffix),
        ("c\"a\"", Difference::CString),
    ] {
        assert_eq!(compare(source), Ok(vec![Some(difference)]), "for {source:?}");
    }
}

#[test]
fn any_other_difference_is_caught() {
    // rustc's lexer leaves it to a later stage to refuse this.
    let why = compare("let c = '\\q';").unwrap_err();
    assert!(why.starts_with("1:9: the grammar has [(Error"), "{why}");
}
