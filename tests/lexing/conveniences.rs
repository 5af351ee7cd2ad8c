//! The constructors, conversions and trait implementations that a Rust programmer looks for.

use std::fmt::{self, Display};

use lexgen_runtime::{Incremental, Lexer, LineIndex, PeekSource, Peeking, Position, Stream};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

#[test]
fn one_recursive_descent_parser_serves_a_lexer_and_a_stream() {
    fn list<'s, S>(tokens: &mut Peeking<'s, Token, S>) -> Result<String, String>
    where
        S: PeekSource<'s, Token, Error: Display>,
    {
        let mut items = Vec::new();
        while let Some(item) = tokens.next() {
            match item.map_err(|error| tokens.report(error).to_string())? {
                Token::Word => items.push(format!("{}@{}", &*tokens.slice(), tokens.line_column())),
                Token::Open => items.push(list(tokens)?),
                Token::Close => break,
            }
        }
        Ok(format!("[{}]", items.join(" ")))
    }
    for (source, expected) in
        [("a\n(b)", Ok("[a@1:1 [b@2:2]]")), ("(\n?", Err("2:1: unexpected character `?`"))]
    {
        let expected = expected.map(str::to_owned).map_err(str::to_owned);
        assert_eq!(list(&mut Token::lexer(source).peeking()), expected);
        assert_eq!(list(&mut Token::stream(source.as_bytes()).peeking()), expected);
    }
}

#[test]
fn line_column_resolves_through_any_reference() {
    let (source, expected) = ("a\n 🦀", Position { line: 2, column: 2 });
    let (lex, stream) =
        (&mut Token::lexer(source), &mut Stream::<Token, _>::new(source.as_bytes()));
    lex.nth(1);
    stream.nth(1);
    assert_eq!([lex.line_column(), stream.line_column()], [expected; 2]);
    let lines = LineIndex::new(source);
    assert_eq!(lines.line_column(3), expected);
    assert_eq!(lines.line_column_utf16(source.len()), Position { line: 2, column: 4 });
}

#[test]
fn a_stream_gives_its_reader_back() {
    let mut stream = Stream::<Token, _>::new(std::io::Cursor::new("a b"));
    assert_eq!(stream.by_ref().count(), 2);
    assert_eq!(stream.into_inner().position(), 3);
}

#[test]
fn a_report_prints_an_error_that_borrows_from_the_source() {
    #[derive(Clone, Debug, Default, PartialEq)]
    struct Stray<'s>(&'s str);
    impl Display for Stray<'_> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "stray {}", self.0)
        }
    }
    #[derive(Lexer, Debug)]
    #[lexer(error(Stray<'s>, |lex| Stray(lex.slice())))]
    enum Token {
        #[token("a")]
        A,
    }
    let source = String::from("a?");
    let mut lex = Token::lexer(&source);
    let error = lex.nth(1).unwrap().unwrap_err();
    assert_eq!(lex.report(error).to_string(), "1:2: stray ?");
}

#[test]
fn a_buffer_is_indexed_and_iterated() {
    let buffer = Token::lexer("(a ?)").buffer();
    assert_eq!((buffer[1], &buffer[1..]), (Token::Word, &[Token::Word, Token::Close][..]));
    assert!((&buffer).into_iter().eq(buffer.iter()));
    assert!(buffer.into_iter().eq([
        (Token::Open, 0..1),
        (Token::Word, 1..2),
        (Token::Close, 4..5)
    ]));
}

#[test]
fn a_clone_of_the_items_of_a_text_is_edited_apart() {
    let original = Incremental::<Token>::new("a b");
    let mut copy = original.clone();
    copy.edit("a(b", 1..2, 1);
    assert_eq!((original.len(), copy.len()), (2, 3));
}
