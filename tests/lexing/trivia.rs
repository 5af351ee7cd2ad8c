//! Trivia: tokens that are given out, but that conditions, indentation and parsers pass over.

use std::io::{self, Read};

use lexgen_runtime::{Error, Lex, Lexer, PastTrivia, PeekSource, Stream, StreamError};

use crate::table::check_everywhere;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(indentation(newline = Line, indent = In, dedent = Out, blank = Nl))]
enum Token {
    #[regex("[ \t\x0C]+")]
    #[lexer(trivia)]
    Space,
    #[regex("#[^\r\n]*")]
    #[nested("(*", "*)")]
    #[lexer(trivia)]
    Comment,
    #[regex("[a-z]+")]
    Word,
    #[regex("[a-z]+", after(Dot))]
    Field,
    #[token(".")]
    Dot,
    #[regex("\r?\n")]
    Line,
    #[lexer(trivia)]
    Nl,
    In,
    Out,
}

#[test]
fn a_line_of_trivia_opens_and_closes_no_block() {
    check_everywhere::<Token>(&[
        ("a\n\n\nb\n", "Word[a] Line[\n] Nl[\n] Nl[\n] Word[b] Line[\n]"),
        (
            "a\n   # x\n b\n# y\nc",
            "Word[a] Line[\n] Space[   ] Comment[# x] Nl[\n] Space[ ] In[] Word[b] Line[\n] \
             Comment[# y] Nl[\n] Out[] Word[c] Line[]",
        ),
        (
            "a\n (**) b # x",
            "Word[a] Line[\n] Space[ ] Comment[(**)] Space[ ] In[] Word[b] Space[ ] Comment[# x] Line[] Out[]",
        ),
        ("\u{FEFF} a", "Nl[\u{FEFF}] Space[ ] In[] Word[a] Line[] Out[]"),
    ]);
}

#[test]
fn trivia_are_not_previous_tokens() {
    check_everywhere::<Token>(&[(". (**)a", "Dot[.] Space[ ] Comment[(**)] Field[a] Line[]")]);
    assert!(Lex::is_trivia(&Token::Nl) && !Lex::is_trivia(&Token::Line));
}

#[test]
fn with_a_variant_for_blank_lines_and_no_skips_the_items_spell_the_input() {
    #[derive(Lexer, Debug)]
    #[lexer(indentation(newline = Line, indent = In, dedent = Out, blank = Nl))]
    enum Prose<'s> {
        #[regex("\r?\n *")]
        Line,
        #[expect(dead_code, reason = "it is there to have a payload")]
        Nl(&'s str),
        #[unmatched]
        Text,
        In,
        Out,
    }
    fn joined<'s, T: Lex<'s, Source = str, Extras = ()>>(source: &'s str) -> String {
        T::lexer(source).spanned().map(|(_, span)| &source[span]).collect()
    }
    let pieces = [
        "\n", "\n", "\r\n", "\r", " ", "  ", "\t", "\x0C", "a", ".", "#", "(*", "*)", "é",
        "\u{FEFF}",
    ];
    let rng = &mut fastrand::Rng::with_seed(0);
    for _ in 0..3000 {
        let source: String = (0..rng.u8(..14)).map(|_| pieces[rng.u8(..15) as usize]).collect();
        assert_eq!(joined::<Token>(&source), source);
        assert_eq!(joined::<Prose>(&source), source);
        let mut stream = Token::stream(source.as_bytes());
        let texts = std::iter::from_fn(|| stream.next().map(|_| stream.slice().to_owned()));
        assert_eq!(texts.collect::<String>(), source);
    }
}

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Script {
    #[regex("//.*")]
    #[delimited(r"/\*", "*/")]
    #[lexer(trivia)]
    Comment,
    #[regex("[a-z]+|`[^`]*`")]
    Word,
}

/// Each item as its trivia, `^` if a line ends before it, and its text. Checks that peeking tells the same.
fn outline<'s, S: PeekSource<'s, Script>>(mut tokens: PastTrivia<'s, Script, S>) -> String {
    let mut parts = Vec::new();
    loop {
        tokens.peek_nth(2);
        let peeked: Vec<_> = tokens.peek_trivia().map(|(_, _, text)| text.to_owned()).collect();
        let (follows_line_end, item) = (tokens.peek_follows_line_end(), tokens.next());
        assert!(tokens.trivia().map(|(_, _, text)| text.to_owned()).eq(peeked.iter().cloned()));
        assert_eq!(tokens.follows_line_end(), follows_line_end);
        let mark = if follows_line_end { "^" } else { "" };
        parts.push(format!("{}{mark}{}", peeked.concat(), &*tokens.slice()));
        if item.is_none() {
            return parts.join(" ");
        }
    }
}

#[test]
fn a_parser_is_told_of_the_trivia_and_the_line_ends_before_a_token() {
    let padding = " ".repeat(100);
    for (source, expected) in [
        ("a /*1*/ /*2*/ b\nc //3", "a /*1*//*2*/b ^c //3"),
        ("/*1*/a /*\n*/ ? `\n` b\r\n", "/*1*/a /*\n*/^? `\n` b ^"),
        (&format!("a{padding}//1\n{padding}b{padding}/*2*/{padding}c"), "a //1^b /*2*/c "),
    ] {
        assert_eq!(outline(Script::lexer(source).peeking_past_trivia()), expected);
        let stream = Stream::<Script, _>::new(source.as_bytes()).__with_read_size(8);
        assert_eq!(outline(stream.peeking_past_trivia()), expected);
    }
}

#[test]
fn a_line_end_that_is_a_token_counts_for_the_next_token_that_has_text() {
    let mut tokens = Token::lexer("a\n b c").peeking_past_trivia();
    let flags = std::iter::from_fn(|| tokens.next().map(|_| tokens.follows_line_end()));
    assert!(flags.take(5).eq([false, false, true, true, false]));
}

#[test]
fn a_checkpoint_holds_the_trivia() {
    let mut tokens = Script::lexer("//1\na //2\nb").peeking_past_trivia();
    tokens.next();
    let after_a = tokens.checkpoint();
    assert_eq!(tokens.by_ref().count(), 1);
    tokens.rewind(after_a);
    assert!(tokens.trivia().eq([(&Script::Comment, 0..3, "//1")]));
    assert!(tokens.peek_trivia().eq([(&Script::Comment, 6..9, "//2")]));
}

#[test]
fn a_failed_read_leaves_the_trivia_to_the_token_after_it() {
    struct FailsOnce(bool);
    impl Read for FailsOnce {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            if std::mem::take(&mut self.0) { Err(io::ErrorKind::WouldBlock.into()) } else { Ok(0) }
        }
    }
    let reader = b"/*1*/".chain(FailsOnce(true)).chain(&b"/*2*/a"[..]);
    let mut tokens = Script::stream(reader).peeking_past_trivia();
    assert_eq!(tokens.peek_trivia().count(), 0);
    assert!(matches!(tokens.next(), Some(Err(StreamError::Io(_)))));
    assert_eq!(tokens.trivia().count(), 0);
    assert_eq!((tokens.next(), tokens.trivia().count()), (Some(Ok(Script::Word)), 2));
}

#[test]
fn the_trivia_around_an_error_in_a_margin_are_peeked_once() {
    let source = "a\n  b\n# c\n d";
    let (mut tokens, mut text) = (Token::lexer(source).peeking_past_trivia(), String::new());
    let mut errors = Vec::new();
    while tokens.peek().is_some() {
        text.extend(tokens.peek_trivia().map(|(_, _, text)| text));
        errors.extend(tokens.next().and_then(Result::err));
        text += tokens.slice();
    }
    assert_eq!((text.as_str(), errors), (source, vec![Error::UnknownMargin]));
}

#[test]
fn a_buffer_without_trivia_keeps_its_errors_in_place() {
    let buffer = Script::lexer("/**/? a /**/ ! /**/ b //").buffer().without_trivia();
    let (word, error) = (Ok(&Script::Word), Err(&Error::UnexpectedCharacter));
    assert!(buffer.items().eq([(error, 4..5), (word, 6..7), (error, 13..14), (word, 20..21)]));
}

#[test]
fn a_method_of_the_enum_that_has_the_same_name_is_not_hidden() {
    #[derive(Lexer, Clone, Copy)]
    enum Token {
        #[token(" ")]
        Space,
    }
    impl Token {
        fn is_trivia(self) -> bool {
            matches!(self, Self::Space)
        }
    }
    assert!([Token::Space].iter().all(|token| token.is_trivia() && !Lex::is_trivia(token)));
}
