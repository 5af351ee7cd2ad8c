//! A lossless rowan tree of an indented language, in which a statement is a line of words and
//! strings, followed by the block that is indented under it.
//!
//! The grammar skips nothing and names a variant for blank lines, so every byte of the input belongs
//! to a token or an error. Comments and white space are trivia: the parser never sees them, and only
//! copies them into the tree. One enum names both tokens and nodes.
//!
//! The program prints the tree, and then the text of the tree, which is the input.
//!
//! ```sh
//! cargo run --bin with_rowan -- $'server "a"\n  # The default.\n  port 80\n'
//! ```

use lexgen_runtime::{Lexer, PastTrivia};
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent, blank = Blank))]
#[repr(u16)]
enum Kind {
    #[regex(r"[ \t\x0C]+")]
    #[lexer(trivia)]
    Space,
    #[regex(r"#[^\r\n]*")]
    #[lexer(trivia)]
    Comment,
    #[lexer(trivia)]
    Blank,
    #[regex(r"\w+")]
    Word,
    #[regex(r#""([^"\\\r\n]|\\.)*""#)]
    #[lexer(name = "a string")]
    Text,
    #[regex(r"\r?\n")]
    Newline,
    Indent,
    Dedent,
    Error,
    Statement,
    Block,
    Root,
}

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        use Kind::*;
        let kinds = [
            Space, Comment, Blank, Word, Text, Newline, Indent, Dedent, Error, Statement, Block,
            Root,
        ];
        kinds[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

/// A recursive-descent parser. The lexer opens at most 1,000 blocks, which bounds the recursion.
struct Parser<'s> {
    tokens: PastTrivia<'s, Kind>,
    tree: GreenNodeBuilder<'static>,
    /// Tokens that have been consumed, and are not in the tree yet. Trivia wait here, so that a
    /// comment before a dedent goes with the statement after it.
    pending: Vec<(Kind, &'s str)>,
    messages: Vec<String>,
}

impl Parser<'_> {
    fn statements(&mut self) {
        while !matches!(self.peek(), None | Some(Kind::Dedent)) {
            self.statement();
        }
    }

    fn statement(&mut self) {
        self.tree.start_node(Kind::kind_to_raw(Kind::Statement));
        while matches!(self.peek(), Some(Kind::Word | Kind::Text | Kind::Error)) {
            self.advance();
        }
        self.accept(Kind::Newline);
        self.flush();
        if self.accept(Kind::Indent) {
            self.tree.start_node(Kind::kind_to_raw(Kind::Block));
            self.statements();
            self.accept(Kind::Dedent);
            self.tree.finish_node();
        }
        self.tree.finish_node();
    }

    fn peek(&mut self) -> Option<Kind> {
        self.tokens.peek().map(|item| *item.as_ref().unwrap_or(&Kind::Error))
    }

    /// Consumes the next token if it is of this `kind`, and returns whether it was.
    fn accept(&mut self, kind: Kind) -> bool {
        let is_next = self.peek() == Some(kind);
        if is_next {
            self.advance();
        }
        is_next
    }

    /// Consumes the next item, or the end of the input, together with the trivia before it.
    fn advance(&mut self) {
        self.messages.extend(self.tokens.peek_report().map(|report| report.to_string()));
        let kind = self.tokens.next().map(|item| item.unwrap_or(Kind::Error));
        self.pending.extend(self.tokens.trivia().map(|(&kind, _, text)| (kind, text)));
        // Indents, dedents and errors in a margin have no text. The nodes show the structure.
        let text = self.tokens.slice();
        self.pending.extend(kind.filter(|_| !text.is_empty()).map(|kind| (kind, text)));
    }

    /// Adds the pending tokens to the current node.
    fn flush(&mut self) {
        for (kind, text) in self.pending.drain(..) {
            self.tree.token(Kind::kind_to_raw(kind), text);
        }
    }
}

/// The tree of `source`, and a message for each mistake in it.
fn parse(source: &str) -> (SyntaxNode<Kind>, Vec<String>) {
    let mut parser = Parser {
        tokens: Kind::lexer(source).peeking_past_trivia(),
        tree: GreenNodeBuilder::new(),
        pending: Vec::new(),
        messages: Vec::new(),
    };
    parser.tree.start_node(Kind::kind_to_raw(Kind::Root));
    parser.statements();
    parser.advance();
    parser.flush();
    parser.tree.finish_node();
    (SyntaxNode::new_root(parser.tree.finish()), parser.messages)
}

fn main() {
    let sample = "server \"a\"\n  # The default.\n  port 80\n";
    let (tree, messages) = parse(&std::env::args().nth(1).unwrap_or(sample.to_owned()));
    print!("{tree:#?}\n{tree}");
    messages.iter().for_each(|message| eprintln!("{message}"));
}

#[cfg(test)]
mod tests {
    use super::{Kind, parse};

    #[test]
    fn trivia_and_errors_stay_in_the_tree_and_a_comment_opens_no_block() {
        let (tree, messages) = parse("a\n\n b@\n   # c\nd\n#");
        let expected = r##"Root@0..17
  Statement@0..7
    Word@0..1 "a"
    Newline@1..2 "\n"
    Block@2..7
      Statement@2..7
        Blank@2..3 "\n"
        Space@3..4 " "
        Word@4..5 "b"
        Error@5..6 "@"
        Newline@6..7 "\n"
  Statement@7..16
    Space@7..10 "   "
    Comment@10..13 "# c"
    Blank@13..14 "\n"
    Word@14..15 "d"
    Newline@15..16 "\n"
  Comment@16..17 "#"
"##;
        assert_eq!(format!("{tree:#?}"), expected);
        assert_eq!(messages, ["3:3: unexpected character `@`"]);
    }

    #[test]
    fn each_mistake_has_a_position() {
        let expected =
            ["3:2: this indentation matches no open block", "3:4: the input ends inside a string"];
        assert_eq!(parse("a\n  b\n c \"d").1, expected);
    }

    #[test]
    fn the_tree_spells_any_text() {
        let pieces =
            ["\n", "\n ", "\r\n", "\r", " ", "\t", "\x0C", "\"", "\\", "#", "é", "🦀", "\u{FEFF}"];
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5_000 {
            let source: String = (0..rng.usize(..20)).filter_map(|_| rng.choice(pieces)).collect();
            assert_eq!(parse(&source).0.to_string(), source);
        }
    }

    #[test]
    fn depth_is_limited_and_still_nothing_is_lost() {
        let source: String = (0..1_100).map(|depth| " ".repeat(depth) + "a\n").collect();
        let (tree, messages) = parse(&source);
        assert_eq!(tree.to_string(), source);
        assert_eq!(tree.descendants().filter(|node| node.kind() == Kind::Block).count(), 1_000);
        assert_eq!(messages.len(), 99);
    }
}
