//! Checks statements of the manual that none of its examples demonstrates.

use std::collections::VecDeque;
use std::io::{self, Read};

use lexgen_runtime::Lexer;

/// With older Unicode tables this does not compile. With newer ones it lacks the new characters.
#[derive(Lexer)]
enum Unicode16 {
    #[regex(r"[\p{Age=16.0}\p{Unassigned}]+")]
    AssignedThenOrNever,
}

#[test]
fn the_unicode_version_is_the_one_that_the_reference_states() {
    assert!(include_str!("../../lexgen-derive/reference.md").contains("Unicode 16.0"));

    let every_character: String = (char::MIN..=char::MAX).collect();
    let mut lex = Unicode16::lexer(&every_character);
    while let Some(item) = lex.next() {
        assert!(
            item.is_ok(),
            "{:?} is newer than Unicode 16.0: update the manual, the READMEs and this test",
            lex.slice()
        );
    }
}

/// Returns one piece for each read. An empty piece is a read of 0 bytes.
struct Pieces(VecDeque<&'static [u8]>);

impl Read for Pieces {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or_default().read(buffer)
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex("[a-z]+")]
    Word,
}

#[test]
fn a_read_of_zero_bytes_ends_a_stream_for_good() {
    // The input ends in a token, a skip, an invalid byte and an incomplete character.
    for first in [&b"one"[..], b"one ", b"\xFF", b"\xC3"] {
        let mut reader = Pieces(VecDeque::from([first, b"", b"two"]));
        let mut tokens = Token::stream(&mut reader);
        assert_eq!(tokens.by_ref().count(), 1, "after {first:?}");
        assert_eq!(tokens.next(), None, "after {first:?}");
        drop(tokens);
        assert_eq!(reader.0, [b"two"], "the stream read again after {first:?}");
    }
}
