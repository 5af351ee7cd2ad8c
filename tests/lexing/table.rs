//! Tables of input and expected items.
//!
//! A token is written `Variant[text]` and an error `!Error[text]`, with a space between items.

use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::{Lex, Lexer};

/// Checks that each input lexes to the items beside it.
#[track_caller]
pub fn check<'s, T>(table: &[(&'s str, &str)])
where
    T: Lex<'s, Source = str, Extras: Default> + Debug,
{
    for &(input, expected) in table {
        assert_eq!(items(&mut T::lexer(input)), expected, "for the input {input:?}");
    }
}

/// As [`check`], for a lexer of bytes.
#[track_caller]
pub fn check_bytes<'s, T>(table: &[(&'s [u8], &str)])
where
    T: Lex<'s, Source = [u8], Extras: Default> + Debug,
{
    for &(input, expected) in table {
        let found = spell(&mut T::lexer(input), |lex| lex.slice().escape_ascii().to_string());
        assert_eq!(found, expected, "for the input {input:?}");
    }
}

/// The items that `lex` has left.
pub fn items<'s, T: Lex<'s, Source = str> + Debug>(lex: &mut Lexer<'s, T>) -> String {
    spell(lex, |lex| lex.slice().to_owned())
}

fn spell<'s, T: Lex<'s> + Debug>(
    lex: &mut Lexer<'s, T>,
    text: impl Fn(&Lexer<'s, T>) -> String,
) -> String {
    let mut items = Vec::new();
    while let Some(item) = lex.next() {
        items.push(match item {
            Ok(token) => format!("{token:?}[{}]", text(lex)),
            Err(error) => format!("!{error:?}[{}]", text(lex)),
        });
        assert!(items.len() < 10_000, "the lexer does not end: {:?}", &items[..10]);
    }
    items.join(" ")
}

/// The message with which `action` panics.
pub fn panic_message(action: impl FnOnce()) -> String {
    let payload = catch_unwind(AssertUnwindSafe(action)).expect_err("it should panic");
    *payload.downcast().expect("the message is formatted")
}
