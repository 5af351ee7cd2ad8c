//! `checkpoint` and `rewind`.

use lexgen_runtime::Lexer;

use crate::table::items;

/// The extras collect the names.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), extras = Vec<String>, skip " ")]
enum Token {
    #[regex("[a-z]+", |lex| lex.extras.push(lex.slice().to_owned()))]
    Name,
    #[token("<", mode(Code, Text), push = Text)]
    Open,
    #[token(">", mode(Code, Text), pop)]
    Close,
    #[regex("[a-z ]+", mode = Text)]
    Chars,
}

#[test]
fn rewinding_restores_the_token_and_the_extras() {
    let mut lex = Token::lexer("a b c");
    lex.next();
    let checkpoint = lex.checkpoint();
    assert_eq!(items(&mut lex), "Name[b] Name[c]");
    lex.rewind(checkpoint);
    assert_eq!((lex.span(), lex.extras.concat()), (0..1, "a".to_owned()));
    assert_eq!(items(&mut lex), "Name[b] Name[c]");
    assert_eq!(lex.extras, ["a", "b", "c"]);
}

#[test]
fn rewinding_restores_the_mode_and_the_whole_stack() {
    // The deeper stack is partly on the heap.
    for depth in [1, 40] {
        let source = format!("{}a{}b", "<".repeat(depth), ">".repeat(depth));
        let mut lex = Token::lexer(&source);
        lex.nth(depth - 1);
        let checkpoint = lex.checkpoint();
        assert_eq!((lex.by_ref().count(), lex.mode()), (depth + 2, TokenMode::Code));
        lex.rewind(checkpoint);
        assert_eq!(lex.mode(), TokenMode::Text);
        assert_eq!(items(&mut lex), format!("Chars[a] {}Name[b]", "Close[>] ".repeat(depth)));
    }
}

#[test]
fn a_checkpoint_serves_again_and_forwards_too() {
    let source = "a <b> ".repeat(50);
    let mut lex = Token::lexer(&source);
    let mut visits = Vec::new();
    while lex.next().is_some() {
        visits.push((lex.checkpoint(), items(&mut lex.clone())));
    }
    for (checkpoint, rest) in visits.iter().chain(visits.iter().rev()) {
        lex.rewind(checkpoint.clone());
        assert_eq!(items(&mut lex.clone()), *rest);
    }
}

#[test]
fn a_checkpoint_of_another_lexer_brings_its_source_along() {
    let (mut lex, mut other) = (Token::lexer("a b c d e"), Token::lexer("x y"));
    assert_eq!((lex.by_ref().count(), lex.position().column), (5, 10));
    other.nth(1);
    lex.rewind(other.checkpoint());
    assert_eq!((lex.slice(), lex.position().column), ("y", 3));
}
