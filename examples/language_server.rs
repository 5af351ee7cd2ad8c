//! The main loop of a language server: apply an edit, re-lex the text that it affects, and send the
//! changed tokens to the editor. The protocol counts lines and UTF-16 code units from 0.
//!
//! ```sh
//! cargo run --example language_server
//! ```

use lexgen_runtime::{Error, Incremental, Lexer, LineIndex};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[token("let")]
    Keyword,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name,
    #[regex(r#""[^"\n]*""#)]
    Text,
    #[regex("[=;]")]
    Mark,
}

/// A line, and a column in UTF-16 units.
type Place = (usize, usize);

/// The change that the editor must apply to its own list of tokens after an edit.
#[derive(Debug, PartialEq)]
struct Update {
    first: usize,
    removed: usize,
    inserted: Vec<(Result<Token, Error>, Place, Place)>,
}

struct Document {
    text: String,
    tokens: Incremental<Token>,
}

impl Document {
    fn open(text: &str) -> Self {
        Self { text: text.to_owned(), tokens: Incremental::new(text) }
    }

    fn change(&mut self, from: Place, to: Place, new: &str) -> Update {
        let range = self.offset(from)..self.offset(to);
        self.text.replace_range(range.clone(), new);
        let replaced = self.tokens.edit(&self.text, range, new.len());

        // Rebuilding the line index scans the whole text. A server for large files would keep the
        // text in a rope that tracks its lines.
        let lines = LineIndex::new(&self.text);
        let place = |offset| {
            let position = lines.position_utf16(offset);
            (position.line - 1, position.column - 1)
        };
        let items = replaced.new.filter_map(|index| self.tokens.get(index));
        let inserted = items.map(|(item, span)| (*item, place(span.start), place(span.end)));
        Update {
            first: replaced.old.start,
            removed: replaced.old.len(),
            inserted: inserted.collect(),
        }
    }

    /// Converts a line and column to a byte offset. A column past the end of its line is clamped to
    /// that end.
    fn offset(&self, (line, column): Place) -> usize {
        let start: usize = self.text.split_inclusive('\n').take(line).map(str::len).sum();
        let mut units = 0;
        let is_before = |c: &char| {
            units += c.len_utf16();
            units <= column && !matches!(c, '\r' | '\n')
        };
        start + self.text[start..].chars().take_while(is_before).map(char::len_utf8).sum::<usize>()
    }
}

fn main() {
    let mut document = Document::open("let crab = \"🦀\";\nlet b = crab;\n");
    for (from, to, new) in
        [((0, 15), (0, 15), " x"), ((1, 0), (1, 3), "letter"), ((0, 11), (0, 12), "")]
    {
        println!("{:?}", document.change(from, to, new));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_update_has_the_changed_tokens_in_utf16_units() {
        let mut document = Document::open("let a;\r\n\"🦀\" le; b; c");
        let inserted =
            vec![(Ok(Token::Keyword), (1, 5), (1, 8)), (Ok(Token::Mark), (1, 8), (1, 9))];
        assert_eq!(document.change((1, 7), (1, 7), "t"), Update { first: 4, removed: 2, inserted });
        assert_eq!(document.text, "let a;\r\n\"🦀\" let; b; c");
    }
}
