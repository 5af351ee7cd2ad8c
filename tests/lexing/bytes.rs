//! `utf8 = false`, and byte strings as patterns.

use lexgen_runtime::Lexer;

use crate::table::{check, check_bytes};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false, skip b"\0+", subpattern high = b"[\xF8-\xFD]")]
enum Token<'s> {
    #[token(b"\xCA\xFE")]
    Magic,
    #[regex(b"(?&high)+")]
    High(&'s [u8]),
    #[regex(r"\p{Greek}+")]
    Greek,
    #[regex(br"#.")]
    AnyByte,
    #[regex("@.")]
    AnyCharacter,
    #[token(b"get", ignore(case))]
    Get,
    #[nested(b"\xFE", b"\xFF")]
    Frame,
}

#[test]
fn byte_strings_match_bytes() {
    check_bytes::<Token>(&[
        (b"\xCA\xFE\0\0\xF8\xFD", r"Magic[\xca\xfe] High([248, 253])[\xf8\xfd]"),
        (b"#\xFFGeT", r"AnyByte[#\xff] Get[GeT]"),
        (b"\xFE\xFE\xFF\xFF", r"Frame[\xfe\xfe\xff\xff]"),
    ]);
}

#[test]
fn strings_match_utf8() {
    check_bytes::<Token>(&[
        ("λ@é".as_bytes(), r"Greek[\xce\xbb] AnyCharacter[@\xc3\xa9]"),
        (b"@\x80", r"!UnexpectedCharacter[@] !UnexpectedCharacter[\x80]"),
    ]);
}

#[test]
fn an_error_may_be_one_byte_and_a_byte_order_mark_is_not_special() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum Token {
        #[token("a")]
        A,
    }
    let errors = Token::lexer(b"\xEF\xBB\xBF").spanned().map(|(item, span)| (item.is_err(), span));
    assert!(errors.eq([(true, 0..1), (true, 1..2), (true, 2..3)]));
}

#[test]
fn a_byte_string_that_is_utf8_serves_in_a_text_lexer() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token(b"\xC3\xA9")]
        Accent,
        #[regex(b"[a-z]+")]
        Word,
    }
    check::<Token>(&[("café", "Word[caf] Accent[é]")]);
}
