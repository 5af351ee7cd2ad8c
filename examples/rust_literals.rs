//! Rust's nested comments and number literals, without a callback.
//!
//! `1.` is a float, but not in `1..2` or `1.max(2)`: `not_followed_by` tells them apart.
//!
//! ```sh
//! cargo run --example rust_literals
//! ```

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", skip "//.*", skip(nested("/*", "*/")))]
#[lexer(subpattern decimal = "[0-9][0-9_]*", subpattern exponent = "[eE][+-]?_*(?&decimal)")]
#[lexer(subpattern int_suffix = "[iu](8|16|32|64|128|size)", subpattern float_suffix = "f32|f64")]
enum Token {
    #[regex("(?&decimal)(?&int_suffix)?")]
    #[regex("0x_*[0-9a-fA-F][0-9a-fA-F_]*(?&int_suffix)?")]
    #[regex("0o_*[0-7][0-7_]*(?&int_suffix)?")]
    #[regex("0b_*[01][01_]*(?&int_suffix)?")]
    Int,
    #[regex(r"(?&decimal)\.", not_followed_by = r"[._\p{XID_Start}]")]
    #[regex(r"(?&decimal)\.(?&decimal)(?&exponent)?(?&float_suffix)?")]
    #[regex("(?&decimal)((?&exponent)(?&float_suffix)?|(?&float_suffix))")]
    Float,
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Ident,
    #[regex(r"\.\.=?")]
    Range,
    #[regex("[-+*/=.,;(){}]")]
    Punct,
}

fn main() {
    let source = "for i in 1..0xFF_u8 { /* a /* nested */ comment */ 1.max(2) + 1. + 2.5e-3f32 }";
    for (item, span) in Token::lexer(source).spanned() {
        println!("{:10} {item:?}", &source[span]);
    }
}

#[cfg(test)]
mod tests {
    use lexgen_runtime::Error;

    use super::Token::{self, *};

    fn tokens(source: &str) -> Vec<Token> {
        Token::lexer(source).map(Result::unwrap).collect()
    }

    #[test]
    fn each_literal_is_one_token() {
        assert_eq!(tokens("0 1_000usize 0x1f32 0x1e 0o_7 0b1_i8"), [Int; 6]);
        assert_eq!(tokens("1. 1.0 1e5 1f32 1_0.0_1E-_7f64 2."), [Float; 6]);
    }

    #[test]
    fn a_dot_before_a_dot_or_a_name_is_no_part_of_the_number() {
        assert_eq!(tokens("1..2"), [Int, Range, Int]);
        assert_eq!(tokens("1.max(2)"), [Int, Punct, Ident, Punct, Int, Punct]);
        assert_eq!(tokens("1.e5"), [Int, Punct, Ident]);
    }

    #[test]
    fn comments_nest() {
        assert_eq!(tokens("1 /* /* */ // */ 2 // /*\n3"), [Int; 3]);
        let unclosed: Vec<_> = Token::lexer("/* /* */ 1").spanned().collect();
        assert_eq!(unclosed, [(Err(Error::UnexpectedEnd), 0..10)]);
    }
}
