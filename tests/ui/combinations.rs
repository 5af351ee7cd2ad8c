//! Features that cannot be combined are refused, never lexed wrongly.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[nested("(", ")", followed_by = ";")]
    #[nested("begin", "end", ignore(case))]
    #[nested("{", "")]
    Nested,
    #[regex("a+?b*", followed_by = ";")]
    #[regex("c", trailing = ".*?;")]
    #[regex("d+", except = "d+?")]
    Lazy,
    #[regex("e+", and = r"e\b")]
    #[regex(r"f\b-", except = "g")]
    Assertion,
    #[regex("h", trailing = "i", trailing = "j")]
    Trailing,
}

fn main() {}
