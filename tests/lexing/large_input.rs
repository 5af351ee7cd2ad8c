//! Long tokens and long runs need no stack, and backing up stays linear.
//!
//! At these sizes a quadratic lexer would take hours, so no clock is needed.

use std::fmt::Debug;

use lexgen_runtime::{Lex, Lexer};

const TEN_MB: usize = 10_000_000;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip "[ \n]+", skip ",", skip(";", |_| ()), skip r"(?s)/\*.*?\*/")]
enum Token {
    #[regex(r#""([^"\\]|\\.)*""#)]
    Str,
    #[nested("(", ")")]
    Group,
    #[regex("[*/]")]
    Operator,
}

/// Counts the tokens of `input`, which has no errors, on a stack of 64 KiB.
fn count<T: for<'s> Lex<'s, Source = str, Extras = ()> + Debug>(input: &str) -> usize {
    let lex = || T::lexer(input).inspect(|item| assert!(item.is_ok(), "{item:?}")).count();
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(64 << 10);
        thread.spawn_scoped(scope, lex).unwrap().join().unwrap()
    })
}

#[test]
fn ten_megabytes_in_one_match_fit_a_small_stack() {
    assert_eq!(count::<Token>(&format!("/*{}*//", "x".repeat(TEN_MB))), 1);
    assert_eq!(count::<Token>(&format!("\"{}\"", r"some text, é and a \n".repeat(TEN_MB / 22))), 1);
    assert_eq!(count::<Token>(&(" ".repeat(TEN_MB) + "/")), 1);
}

#[test]
fn a_million_skips_in_a_row_fit_a_small_stack() {
    assert_eq!(count::<Token>(&(",;".repeat(500_000) + "/")), 1);
}

#[test]
fn deep_nesting_fits_a_small_stack() {
    assert_eq!(count::<Token>(&("(".repeat(100_000) + &")".repeat(100_000))), 1);
}

#[test]
fn comments_that_never_close_are_not_read_again() {
    assert_eq!(count::<Token>(&"/* ".repeat(100_000)), 200_000);
}

#[test]
fn a_longer_rule_that_always_fails_is_not_tried_again() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("abc")]
        Short,
        #[regex("(abc)*d")]
        Long,
    }
    assert_eq!(count::<Token>(&"abc".repeat(100_000)), 100_000);
}
