//! Edits of a text that is stored in chunks.

use std::cell::Cell;

use lexgen_runtime::{Chunked, Incremental, Lexer, Position, Span};

use crate::table::panic_message;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[regex(r"\A#")]
    Shebang,
    #[token("&", |lex| lex.span())]
    Placed(Span),
    #[token("@", |lex| lex.line_column())]
    Located(Position),
    #[token("$", |lex| lex.source().len())]
    Sized(usize),
}

/// A text with a chunk for each character. It counts how many are asked for.
struct Characters(String, Cell<usize>);

impl Chunked for Characters {
    fn byte_len(&self) -> usize {
        self.0.len()
    }

    fn chunk_at(&self, offset: usize) -> (&str, usize) {
        self.1.set(self.1.get() + 1);
        let start = (0..=offset).rfind(|&at| self.0.is_char_boundary(at)).unwrap();
        (self.0[start..].split_inclusive(|_| true).next().unwrap(), start)
    }
}

struct Document(Characters, Incremental<Token>);

impl Document {
    fn new(text: String) -> Self {
        let text = Characters(text, Cell::new(0));
        let tokens = Incremental::from_chunks(&text);
        Self(text, tokens)
    }

    /// Inserts `new` at offset `at` and checks the items. Returns how many chunks were read.
    fn insert(&mut self, at: usize, new: &str) -> usize {
        let Self(text, tokens) = self;
        text.0.insert_str(at, new);
        text.1.set(0);
        tokens.edit_chunks(text, at..at, new.len());
        let fresh: Vec<_> = Token::lexer(&text.0).spanned().collect();
        assert!(tokens.iter().eq(fresh.iter().map(|(item, span)| (item, span.clone()))));
        text.1.get()
    }
}

#[test]
fn an_edit_reads_as_few_chunks_in_a_longer_text() {
    let [short, long] = [200, 2000].map(|lines| {
        let mut document = Document::new(format!("&{}", "ab é\r\n".repeat(lines)));
        document.insert(7 * lines / 2 + 2, "x")
    });
    assert!(short == long && long < 200, "{short} and {long}");
}

#[test]
fn the_start_of_the_copy_is_not_taken_for_the_start_of_the_text() {
    for at in 0..12 {
        Document::new("a a a a a a a a".to_owned()).insert(at, "\u{FEFF}#");
    }
}

#[test]
fn callbacks_get_spans_and_lines_in_the_whole_text() {
    let mut document = Document::new(format!("\u{FEFF}{}", "é \r\n\ra\n".repeat(1500)));
    document.insert(3 + 8 * 1400, "&");
    // The first callback that asks for its line, and then later ones.
    document.insert(3 + 8 * 1300 + 2, "@");
    document.insert(3 + 8 * 1200, "\n@");
    document.1 = document.1.clone();
    document.insert(3 + 8 * 1100 + 4, " @");
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches panics")]
fn what_cannot_be_done_panics_and_changes_nothing() {
    struct Short;
    impl Chunked for Short {
        fn byte_len(&self) -> usize {
            3
        }

        fn chunk_at(&self, _: usize) -> (&str, usize) {
            ("a", 0)
        }
    }
    let message = panic_message(|| _ = Incremental::<Token>::from_chunks(&Short));
    assert!(message.starts_with("`chunk_at(1)` gave the bytes 0..1;"), "{message}");

    let mut tokens = Incremental::<Token>::new(&"é ".repeat(10));
    for (last, range, words) in [("$", 29..30, "edit of chunked text"), (" ", 28..29, "split")] {
        let text = Characters("é ".repeat(9) + "é" + last, Cell::new(0));
        let message = panic_message(|| _ = tokens.edit_chunks(&text, range, 1));
        assert!(message.contains(words), "{message}");
    }
    assert_eq!(tokens.iter().last(), Some((&Ok(Token::Word), 27..29)));
}
