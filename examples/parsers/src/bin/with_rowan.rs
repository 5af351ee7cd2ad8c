//! A lossless rowan tree of S-expressions.
//!
//! The grammar skips nothing, so every byte of the input belongs to a token or an error and ends up
//! in the tree. One enum names both tokens and nodes: the nodes are the variants without a rule.
//!
//! ```sh
//! cargo run --bin with_rowan -- '(add 1 (neg 2)) ; a comment'
//! ```

use lexgen_runtime::Lexer;
use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u16)]
enum Kind {
    // This rule matches U+FEFF too, because the lexer would otherwise skip a leading byte order mark.
    #[regex(r"[\s\u{FEFF}]+")]
    Space,
    #[regex(";.*")]
    #[nested("#|", "|#")]
    Comment,
    #[regex(r"[\w+*/<=>!?-]+")]
    Atom,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    Error,
    List,
    Root,
}

/// The limit on nested parentheses. rowan drops a tree recursively, so a deeper tree could overflow
/// the stack.
const MAX_DEPTH: usize = 256;

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        use Kind::*;
        [Space, Comment, Atom, Text, Open, Close, Error, List, Root][usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

/// The tree of `source`, and a message for each mistake in it.
fn parse(source: &str) -> (SyntaxNode<Kind>, Vec<String>) {
    let (mut tree, mut messages, mut depth) = (GreenNodeBuilder::new(), Vec::new(), 0);
    let mut lex = Kind::lexer(source);
    tree.start_node(Kind::kind_to_raw(Kind::Root));
    while let Some(item) = lex.next() {
        let checked = match item {
            Ok(Kind::Open) if depth == MAX_DEPTH => Err("nested too deeply".to_owned()),
            Ok(Kind::Close) if depth == 0 => Err("no list is open".to_owned()),
            item => item.map_err(|error| lex.report(error).message().to_string()),
        };
        let kind = checked.unwrap_or_else(|message| {
            messages.push(format!("{}: {message}", lex.position()));
            Kind::Error
        });
        if kind == Kind::Open {
            tree.start_node(Kind::kind_to_raw(Kind::List));
            depth += 1;
        }
        tree.token(Kind::kind_to_raw(kind), lex.slice());
        if kind == Kind::Close {
            tree.finish_node();
            depth -= 1;
        }
    }
    if depth > 0 {
        messages.push(format!("{}: a list is still open", lex.position()));
    }
    (0..=depth).for_each(|_| tree.finish_node());
    (SyntaxNode::new_root(tree.finish()), messages)
}

fn main() {
    let source = std::env::args().nth(1).unwrap_or("(add 1 (neg 2)) ; a comment".to_owned());
    let (tree, messages) = parse(&source);
    print!("{tree:#?}");
    messages.iter().for_each(|message| eprintln!("{message}"));
}

#[cfg(test)]
mod tests {
    use super::{MAX_DEPTH, parse};

    #[test]
    fn comments_and_errors_stay_in_the_tree() {
        let (tree, messages) = parse("(a #|b|#(\"\"@)); c");
        let expected = r##"Root@0..17
  List@0..14
    Open@0..1 "("
    Atom@1..2 "a"
    Space@2..3 " "
    Comment@3..8 "#|b|#"
    List@8..13
      Open@8..9 "("
      Text@9..11 "\"\""
      Error@11..12 "@"
      Close@12..13 ")"
    Close@13..14 ")"
  Comment@14..17 "; c"
"##;
        assert_eq!(format!("{tree:#?}"), expected);
        assert_eq!(messages, ["1:12: unexpected character `@`"]);
    }

    #[test]
    fn each_mistake_has_a_position() {
        let expected = [
            "1:2: no list is open",
            "2:4: the input ends inside Text",
            "2:6: a list is still open",
        ];
        assert_eq!(parse("a)\n(b \"c").1, expected);
    }

    #[test]
    fn the_tree_spells_any_text() {
        let pieces =
            ["(", ")", "\"", "\\", ";", "#|", "|#", "#", "\n", "\r", "é", "🦀", "\u{FEFF}"];
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5_000 {
            let source: String = (0..rng.usize(..20)).filter_map(|_| rng.choice(pieces)).collect();
            assert_eq!(parse(&source).0.to_string(), source);
        }
    }

    #[test]
    fn depth_is_limited_and_still_nothing_is_lost() {
        let source = "(".repeat(100_000);
        let (tree, messages) = parse(&source);
        assert_eq!(tree.to_string(), source);
        assert_eq!(messages[0], format!("1:{}: nested too deeply", MAX_DEPTH + 1));
    }
}
