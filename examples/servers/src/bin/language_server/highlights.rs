//! The semantic tokens of a document, kept in the protocol's encoding.
//!
//! Each is placed relative to the one before it. So an edit changes only the semantic tokens of the items
//! that differ, and the first one after those.

use std::ops::Range;

use lexgen_runtime::Lex;
use lsp_types::{
    Position, SemanticToken, SemanticTokens, SemanticTokensDelta, SemanticTokensDeltaResponse,
    SemanticTokensEdit,
};

use crate::document::Document;
use crate::rust::Token;

/// How many numbers the protocol has for each semantic token.
const NUMBERS_PER_TOKEN: usize = 5;

/// A type of semantic token.
#[derive(Clone, Copy)]
pub enum Class {
    Keyword,
    Variable,
    Lifetime,
    Number,
    String,
    Comment,
}

impl Class {
    /// The protocol's name for each class, in order.
    pub const NAMES: [&str; 6] =
        ["keyword", "variable", "typeParameter", "number", "string", "comment"];

    /// The class of `token`. Punctuation has none.
    fn of(token: Token) -> Option<Self> {
        Some(match token {
            Token::Ident => Self::Variable,
            Token::Lifetime => Self::Lifetime,
            Token::Int | Token::Float => Self::Number,
            Token::Str | Token::RawStr | Token::Char => Self::String,
            Token::BlockComment => Self::Comment,
            // The display name of any other token is its text in backticks.
            _ if token.display_name().contains(char::is_alphabetic) => Self::Keyword,
            _ => return None,
        })
    }
}

#[derive(Default)]
pub struct Highlights {
    tokens: Vec<SemanticToken>,
    /// How many semantic tokens each item of the lexer has. Not every editor takes a semantic token
    /// that spans lines, so such an item has one for each line.
    counts: Vec<usize>,
    sent: Sent,
}

/// The last result that the editor was sent.
#[derive(Default)]
struct Sent {
    id: u64,
    length: usize,
    /// How many of its semantic tokens are still the same, at the start and at the end.
    leading: usize,
    trailing: usize,
}

impl Highlights {
    pub fn new(document: &Document) -> Self {
        let mut highlights = Self::default();
        highlights.replace(document, 0..0, 0..document.tokens.len());
        highlights
    }

    /// Follows an edit in which the items at the indices `old` have given way to those at `new`.
    pub fn replace(&mut self, document: &Document, mut old: Range<usize>, mut new: Range<usize>) {
        if let Some(next) = self.counts[old.end..].iter().position(|&count| count > 0) {
            old.end += next + 1;
            new.end += next + 1;
        }
        let previous_item = self.counts[..old.start].iter().rposition(|&count| count > 0);
        let previous = previous_item.and_then(|index| parts(document, index).pop());
        let mut previous = previous.map_or(Position::default(), |(range, _)| range.start);

        let (mut tokens, mut counts) = (Vec::new(), Vec::new());
        for parts in new.map(|index| parts(document, index)) {
            counts.push(parts.len());
            for (lsp_types::Range { start, end }, class) in parts {
                let column = if start.line == previous.line { previous.character } else { 0 };
                tokens.push(SemanticToken {
                    delta_line: start.line - previous.line,
                    delta_start: start.character - column,
                    length: end.character - start.character,
                    token_type: class as u32,
                    token_modifiers_bitset: 0,
                });
                previous = start;
            }
        }

        let start: usize = self.counts[..old.start].iter().sum();
        let end = start + self.counts.splice(old, counts).sum::<usize>();
        self.sent.leading = self.sent.leading.min(start);
        self.sent.trailing = self.sent.trailing.min(self.tokens.len() - end);
        self.tokens.splice(start..end, tokens);
    }

    /// All the semantic tokens.
    pub fn whole(&mut self) -> SemanticTokens {
        SemanticTokens { data: self.tokens.clone(), result_id: Some(self.next_id()) }
    }

    /// The change since the result with `id`. If that was not the last one, all the semantic tokens.
    pub fn since(&mut self, id: &str) -> SemanticTokensDeltaResponse {
        if id != self.sent.id.to_string() {
            return SemanticTokensDeltaResponse::SemanticTokens(self.whole());
        }
        let Sent { length, leading, trailing, .. } = self.sent;
        // Without an edit, the same tokens count at both ends.
        let trailing = trailing.min(length.min(self.tokens.len()) - leading);
        let numbers = self.tokens[leading..self.tokens.len() - trailing].iter().flat_map(|it| {
            [it.delta_line, it.delta_start, it.length, it.token_type, it.token_modifiers_bitset]
        });
        let edit = SemanticTokensEdit {
            start: (leading * NUMBERS_PER_TOKEN) as u32,
            delete_count: ((length - leading - trailing) * NUMBERS_PER_TOKEN) as u32,
            data: Some(numbers.collect()),
        };
        let delta = SemanticTokensDelta { result_id: Some(self.next_id()), edits: vec![edit] };
        SemanticTokensDeltaResponse::SemanticTokensDelta(delta)
    }

    /// Takes note that the editor is being sent the present tokens, and returns the id for that result.
    fn next_id(&mut self) -> String {
        let length = self.tokens.len();
        self.sent = Sent { id: self.sent.id + 1, length, leading: length, trailing: length };
        self.sent.id.to_string()
    }
}

/// The part of the item at `index` on each of its lines, if it has a class.
fn parts(document: &Document, index: usize) -> Vec<(lsp_types::Range, Class)> {
    let (item, span) = document.tokens.get(index).expect("there is a count for each item");
    let Some(class) = item.ok().and_then(Class::of) else { return Vec::new() };
    document.split_lines(span).map(|range| (range, class)).collect()
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, to_value};

    use super::*;

    fn numbers(tokens: SemanticTokens) -> Vec<u32> {
        from_value(to_value(tokens).unwrap()["data"].take()).unwrap()
    }

    #[test]
    fn columns_are_utf16_units_and_a_token_is_split_at_every_kind_of_line_end() {
        let document = Document::new("\u{FEFF}a \"🦀\r\n\r\nb\rc\n\" 1");
        let expected =
            [[0, 1, 1, 1], [0, 2, 3, 4], [2, 0, 1, 4], [1, 0, 1, 4], [1, 0, 1, 4], [0, 2, 1, 3]];
        let found = numbers(Highlights::new(&document).whole());
        assert!(found.chunks(NUMBERS_PER_TOKEN).map(|it| &it[..4]).eq(&expected), "{found:?}");
    }

    #[test]
    fn deltas_after_random_edits_lead_to_the_tokens_of_a_new_document() {
        let pieces = [
            "", "fn", "é", " ", "1", ";", "\r", "\n", "\r\n", "\"", "/*", "*/", "//", "🦀",
            "\u{FEFF}",
        ];
        let rng = &mut fastrand::Rng::with_seed(0);
        for _ in 0..100 {
            let mut document = Document::new("let a = \"🦀\";\r\n/* b\n */ c\rd");
            let mut highlights = Highlights::new(&document);
            let mut editors_copy = numbers(highlights.whole());
            for id in 1..30 {
                for _ in 0..rng.usize(..3) {
                    let start = Position { line: rng.u32(..6), character: rng.u32(..12) };
                    let line = start.line + u32::from(rng.u8(..8) == 0);
                    let end = Position { line, character: start.character + rng.u32(..2) };
                    let range = Some(lsp_types::Range { start, end }).filter(|_| rng.u8(..50) > 0);
                    let replaced = document.edit(range, rng.choice(pieces).unwrap());
                    highlights.replace(&document, replaced.old, replaced.new);
                }
                let SemanticTokensDeltaResponse::SemanticTokensDelta(delta) =
                    highlights.since(&id.to_string())
                else {
                    panic!("the id is that of the last result");
                };
                for SemanticTokensEdit { start, delete_count, data } in delta.edits {
                    editors_copy
                        .splice(start as usize..(start + delete_count) as usize, data.unwrap());
                }
                let text = document.text.to_string();
                let fresh = Document::new(&text);
                assert_eq!(editors_copy, numbers(Highlights::new(&fresh).whole()), "{text:?}");
                assert_eq!(document.diagnostics(), fresh.diagnostics(), "{text:?}");
            }
            assert!(matches!(
                highlights.since("1"),
                SemanticTokensDeltaResponse::SemanticTokens(_)
            ));
        }
    }
}
