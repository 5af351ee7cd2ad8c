//! Named definitions.

use lexgen_runtime::Lexer;

use crate::table::{check, check_bytes};

#[derive(Lexer, Debug)]
#[lexer(subpattern hex = "[(?&digit)a-f]", subpattern digit = "[0-9]")]
#[lexer(subpattern sign = r"\+|-", subpattern blank = "[ \t]", skip "(?&blank)+")]
#[lexer(subpattern unit = "(?i)px")]
enum Token {
    #[regex("(?&sign)?(?&digit)+")]
    Int,
    #[regex("#(?&hex){2}")]
    Color,
    #[regex("'[^(?&digit)']*'")]
    NoDigits,
    #[regex("(?&unit)s")]
    Units,
    #[token("(?&digit)")]
    Literal,
}

#[test]
fn a_reference_is_a_group() {
    check::<Token>(&[("+1\t-23 4", "Int[+1] Int[-23] Int[4]")]);
}

#[test]
fn a_class_may_stand_inside_a_class_and_be_defined_later() {
    check::<Token>(&[("#0f 'a' 'a1", "Color[#0f] NoDigits['a'] !UnexpectedCharacter['a] Int[1]")]);
}

#[test]
fn flags_end_with_their_subpattern() {
    check::<Token>(&[("PXs PXS", "Units[PXs] !UnexpectedCharacter[PX] !UnexpectedCharacter[S]")]);
}

#[test]
fn a_token_has_no_references() {
    check::<Token>(&[("(?&digit)", "Literal[(?&digit)]")]);
}

#[derive(Lexer, Debug)]
#[lexer(skip "[,;]", subpattern stop = ",;", subpattern r#type = r"(?-u:\w)")]
#[lexer(subpattern pair = "[0-9a-f] [0-9a-f]")]
enum AsText {
    #[regex("'[^(?&stop)]+")]
    Symbol,
    #[regex("[(?&type)$]+")]
    Name,
    #[regex("(?x) % (?&pair)")]
    Byte,
}

#[test]
fn a_definition_is_read_as_it_would_be_in_the_place_of_the_reference() {
    check::<AsText>(&[
        ("'u,'v;", "Symbol['u] Symbol['v]"),
        ("a$é", "Name[a$] !UnexpectedCharacter[é]"),
        ("%2f", "Byte[%2f]"),
    ]);
}

#[derive(Lexer, Debug)]
#[lexer(utf8 = false, subpattern high = br"\x80-\xFF")]
enum Bytes {
    #[regex("[(?&high)a-z]+")]
    Word,
}

#[test]
fn bytes_stay_bytes_inside_a_class() {
    check_bytes::<Bytes>(&[(b"a\xE9\xFFb", r"Word[a\xe9\xffb]")]);
}
