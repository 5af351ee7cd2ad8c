//! A pattern may be a `concat!` of literals, wherever it stands.

use lexgen_runtime::Lexer;

use crate::table::{check, check_bytes};

macro_rules! tokens {
    ($digit:literal, $letter:expr, $keyword:ident, $count:literal) => {
        #[derive(Lexer, Debug)]
        #[lexer(skip concat!(' ', "+"), subpattern word = ::core::concat![$letter, "+"])]
        #[lexer(skip(nested(concat!("(", "*"), concat!("*", ")"))))]
        enum Token {
            #[regex(concat!($digit, "{", $count, "}",), not_followed_by = concat!($digit))]
            Pair,
            #[regex("(?&word)")]
            Word,
            #[token(concat!("#", stringify!($keyword), -1.5, true))]
            Keyword,
        }
    };
}

tokens!(r"\d", concat!("[a-", 'z', "]"), end, 2);

#[test]
fn a_macro_can_build_each_pattern() {
    check::<Token>(&[
        ("12 ab(* *)#end-1.5true", "Pair[12] Word[ab] Keyword[#end-1.5true]"),
        ("123", "!UnexpectedCharacter[12] !UnexpectedEnd[3]"),
    ]);
}

#[derive(Lexer, Debug)]
#[lexer(utf8 = false)]
enum Bytes {
    #[regex(concat!(b"\xFF", b'+'))]
    Padding,
}

#[test]
fn byte_strings_give_a_byte_string() {
    check_bytes::<Bytes>(&[(b"\xFF\xFF", r"Padding[\xff\xff]")]);
}
