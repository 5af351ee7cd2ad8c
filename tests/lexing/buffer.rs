//! All tokens at once.

use lexgen_runtime::{Error, Lexer, TokenBuffer};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", extras = Vec<usize>)]
enum Token<'s> {
    #[regex("[a-zé]+")]
    Word(&'s str),
    #[regex("[0-9]+", |lex| lex.extras.push(lex.span().start))]
    Number,
    #[eof]
    End,
}

#[test]
fn it_holds_what_the_iterator_gives() {
    for source in ["", "?", "a ?? é 12?", "?a"] {
        let buffer = Token::lexer(source).buffer();
        let items = buffer.items().map(|(item, span)| (item.cloned().map_err(|it| *it), span));
        assert!(items.eq(Token::lexer(source).spanned()), "{buffer:?}");
    }
}

#[test]
fn tokens_have_indices_and_errors_do_not() {
    let buffer = Token::lexer("a ? é 12").buffer();
    assert_eq!(buffer.tokens(), [Token::Word("a"), Token::Word("é"), Token::Number, Token::End]);
    assert_eq!((buffer.len(), buffer.get(2), buffer.get(4)), (4, Some(&Token::Number), None));
    assert_eq!((buffer.span(1), buffer.slice(1), buffer.slice(3)), (4..6, "é", ""));
    assert_eq!(buffer.iter().next_back(), Some((&Token::End, 9..9)));
    assert!(buffer.errors().eq([(&Error::UnexpectedCharacter, 2..3)]));
    assert!(buffer.reports().map(|it| it.to_string()).eq(["1:3: unexpected character `?`"]));
    let indices = [0, 1, 2, 4, 5, 6, 8, 9].map(|offset| buffer.index_at(offset));
    assert_eq!(indices, [Some(0), None, None, Some(1), Some(1), None, Some(2), None]);
}

#[test]
fn it_takes_what_is_left_and_callbacks_run_once_and_in_order() {
    let mut lex = Token::lexer("1 2 3");
    lex.next();
    assert_eq!(lex.buffer().span(0), 2..3);
    assert_eq!((lex.next(), lex.extras), (None, vec![0, 2, 4]));
}

#[test]
fn a_refill_keeps_the_memory_also_for_a_source_that_came_later() {
    let mut spare: TokenBuffer<Token> = Token::lexer(&"a ? ".repeat(5000)).buffer().recycle();
    let memory = spare.tokens().as_ptr().addr();
    for word in ["b ", "c"] {
        let (source, mut buffer) = (word.repeat(5000), spare.recycle());
        assert!(buffer.is_empty());
        buffer.refill(&mut Token::lexer("? ?"));
        buffer.refill(&mut Token::lexer(&source));
        assert_eq!((buffer.tokens().as_ptr().addr(), buffer.errors().len()), (memory, 0));
        assert!(buffer.slice(0).starts_with(word.trim()));
        spare = buffer.recycle();
    }
}

/// The zeros are never touched, so they take no memory.
#[test]
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
#[should_panic = "less than 4 GiB"]
fn four_gibibytes_are_refused() {
    #[derive(Lexer)]
    #[lexer(utf8 = false)]
    enum Byte {
        #[token(b"\0")]
        Zero,
    }
    Byte::lexer(&vec![0; 1 << 32]).buffer();
}
