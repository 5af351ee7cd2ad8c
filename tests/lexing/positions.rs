//! Lines and columns, from `position` and from a `LineIndex`.

use std::io::Read;

use lexgen_runtime::{Lexer, LineIndex, Position};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s")]
enum Token {
    #[regex(r"\w+")]
    Word,
}

/// Stops at every character, so also between CR and LF.
#[derive(Lexer)]
enum Character {
    #[regex("(?s).")]
    Any,
}

/// The position of each item, and then that of the end.
fn positions(source: &str) -> String {
    let mut lex = Token::lexer(source);
    let mut all: Vec<_> = std::iter::from_fn(|| lex.next().map(|_| lex.position())).collect();
    all.push(lex.position());
    all.iter().map(Position::to_string).collect::<Vec<_>>().join(" ")
}

/// The position of `offset` by the definition, where a character is `width` columns wide.
fn count(source: &str, offset: usize, width: fn(char) -> usize) -> Position {
    let mut position = Position { line: 1, column: 1 };
    for (at, c) in source[..offset].char_indices() {
        if c == '\n' || (c == '\r' && !source[at..].starts_with("\r\n")) {
            position = Position { line: position.line + 1, column: 1 };
        } else if (at, c) != (0, '\u{FEFF}') {
            position.column += width(c);
        }
    }
    position
}

/// Some of these are long enough for lines to be counted a group of bytes at a time.
fn random_texts() -> impl Iterator<Item = String> {
    let mut rng = fastrand::Rng::with_seed(1);
    let characters = ['a', '\r', '\n', 'é', '€', '🦀', '\u{FEFF}'];
    (0..60)
        .map(move |length| (0..length * length / 10).flat_map(|_| rng.choice(characters)).collect())
}

#[test]
fn lf_crlf_and_a_lone_cr_each_end_a_line() {
    for (source, expected) in [
        ("", "1:1"),
        ("a b\n c\n", "1:1 1:3 2:2 3:1"),
        ("a\r\n\r\n b", "1:1 3:2 3:3"),
        ("a\r\r b\r", "1:1 3:2 4:1"),
        ("a\n\rb\r\r\nc", "1:1 3:1 5:1 5:2"),
        ("a\u{B}\u{C}\u{85}\u{2028}b", "1:1 1:6 1:7"),
    ] {
        assert_eq!(positions(source), expected, "for {source:?}");
    }
}

#[test]
fn columns_count_characters() {
    assert_eq!(positions("été\t🦀 e\u{301} a"), "1:1 1:5 1:7 1:10 1:11");
}

#[test]
fn only_a_leading_byte_order_mark_takes_no_column() {
    assert_eq!(positions("\u{FEFF}"), "1:1");
    assert_eq!(positions("\u{FEFF}a b\n\u{FEFF}c"), "1:1 1:3 2:1 2:2 2:3");
}

#[test]
fn a_callback_gets_the_position_of_its_match() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip r"\s")]
    enum Byte {
        #[regex(br"[a-z\xFF]", |lex| lex.position().to_string())]
        At(String),
    }
    let expected = ["1:1", "2:2", "2:3"].map(|position| Ok(Byte::At(position.to_owned())));
    assert_eq!(Byte::lexer(b"a\n \xFFb").collect::<Vec<_>>(), expected);
}

#[test]
fn positions_are_right_in_any_order_of_rewinding() {
    let mut rng = fastrand::Rng::with_seed(2);
    for source in random_texts() {
        let mut lex = Character::lexer(&source);
        let mut checkpoints = vec![lex.checkpoint()];
        checkpoints.extend(std::iter::from_fn(|| lex.next().map(|_| lex.checkpoint())));
        checkpoints.push(lex.checkpoint());
        rng.shuffle(&mut checkpoints);
        for checkpoint in checkpoints {
            lex.rewind(checkpoint);
            let offset = lex.span().start;
            assert_eq!(lex.position(), count(&source, offset, |_| 1), "at {offset} of {source:?}");
        }
    }
}

#[test]
fn the_wrappers_have_a_position_too() {
    let (mut spanned, mut triples) =
        (Token::lexer("\n a").spanned(), Token::lexer("\n a").triples());
    assert!(spanned.next().is_some() && triples.next().is_some());
    assert_eq!([spanned.position(), triples.position()], [Position { line: 2, column: 2 }; 2]);
}

#[test]
fn a_morphed_lexer_goes_on_counting() {
    let mut words = Token::lexer("a\nb c");
    words.nth(1);
    assert_eq!(words.position(), Position { line: 2, column: 1 });
    let mut characters = words.morph::<Character>();
    characters.next();
    assert_eq!(characters.position(), Position { line: 2, column: 2 });
}

#[test]
fn columns_are_right_all_along_a_long_line() {
    let source = "é ".repeat(3_000);
    let (mut lex, index) = (Token::lexer(&source), LineIndex::new(&source));
    for word in 0..3_000 {
        lex.next();
        let expected = Position { line: 1, column: 2 * word + 1 };
        assert_eq!((lex.position(), index.position(lex.span().start)), (expected, expected));
    }
}

#[test]
fn positions_are_right_in_attempts_that_are_undone() {
    let source = "a ".repeat(2_000);
    let (mut lex, mut peeking) = (Token::lexer(&source), Token::lexer(&source).peeking());
    for word in 1..2_000 {
        let checkpoints = (lex.checkpoint(), peeking.checkpoint());
        assert_eq!((lex.nth(1), peeking.nth(1)), (Some(Ok(Token::Word)), Some(Ok(Token::Word))));
        assert_eq!([lex.position().column, peeking.position().column], [2 * word + 1; 2]);
        lex.rewind(checkpoints.0);
        peeking.rewind(checkpoints.1);
        assert_eq!(lex.next(), peeking.next());
    }
}

#[test]
fn a_stream_counts_crlf_once_when_reads_end_between_the_two() {
    struct UpToCr<'a>(&'a [u8]);
    impl Read for UpToCr<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            let length = self.0.iter().position(|&byte| byte == b'\r').map_or(1, |at| at + 1);
            (&mut self.0).take(length as u64).read(buffer)
        }
    }
    // Long enough for the stream to drop the front of its buffer several times.
    let source = "a\r\n".repeat(40_000);
    let mut stream = Token::stream(UpToCr(source.as_bytes()));
    for line in 1..=40_000 {
        assert_eq!(stream.next(), Some(Ok(Token::Word)));
        assert_eq!(stream.position(), Position { line, column: 1 });
    }
}

#[test]
fn an_index_counts_characters_or_utf16_units() {
    for source in random_texts() {
        let index = LineIndex::new(&source);
        for offset in (0..=source.len()).filter(|&offset| source.is_char_boundary(offset)) {
            assert_eq!(
                (index.position(offset), index.position_utf16(offset)),
                (count(&source, offset, |_| 1), count(&source, offset, char::len_utf16)),
                "at {offset} of {source:?}"
            );
        }
    }
}

#[test]
fn an_index_rounds_down_inside_a_character_and_past_the_end() {
    let index = LineIndex::new("\u{FEFF}🦀a");
    let offsets = [0, 1, 2, 3, 4, 6, 7, 8, 9, usize::MAX];
    assert_eq!(offsets.map(|at| index.position(at).column), [1, 1, 1, 1, 1, 1, 2, 3, 3, 3]);
    assert_eq!(offsets.map(|at| index.position_utf16(at).column), [1, 1, 1, 1, 1, 1, 3, 4, 4, 4]);
}
