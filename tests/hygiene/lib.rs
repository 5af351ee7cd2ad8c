//! Tests that the derive's expansion is hygienic and triggers no lint.
//!
//! The build script puts the enums of `enums.rs` into a module for each back end, both directly and
//! through a `macro_rules!`. In those modules every identifier of the expansion is shadowed by a
//! *decoy*, an unrelated item of the same name, and every lint is denied. `cargo test` checks the
//! lints of rustc, and `cargo clippy` those of Clippy.
//!
//! The enums take their types and callbacks from this file, under names that no decoy shadows.

#![allow(unknown_lints, reason = "some of those that rustc lists are unstable")]

use lexgen_runtime::{Lex, Lexer};

pub use {Default as Make, core::fmt::Debug as Show, lexgen_runtime as runtime};

pub type Count = usize;
pub type Str = str;

fn count<'s>(lex: &mut Lexer<'s, impl Lex<'s, Extras = Count>>) {
    lex.extras += 1;
}

fn length<'s>(lex: &mut Lexer<'s, impl Lex<'s>>) -> Count {
    lex.span().len()
}

fn make<'s, T: Make>(_: &mut Lexer<'s, impl Lex<'s>>) -> T {
    T::default()
}

include!(concat!(env!("OUT_DIR"), "/modules.rs"));

/// Compiling is not enough: a decoy that turned a binding into a pattern could change the tokens.
#[cfg(test)]
mod tokens_are_as_ever {
    fn shown(items: impl Iterator<Item: std::fmt::Debug>) -> String {
        items.map(|item| format!("{item:?}")).collect::<Vec<_>>().join(" ")
    }

    macro_rules! tests {
        ($($module:ident)*) => {$(
            #[test]
            fn $module() {
                use crate::$module::enums::{Bytes, Parted, Text};
                let mut text = Text::lexer_with_extras("SELECT (* *) é\n42 \"a\" @@b {", 1);
                let tokens = "Ok(Keyword) Ok(Name(\"é\")) Ok(Number(2)) Ok(Quote) Ok(Quoted) Ok(Quote) \
                    Ok(Context) Err(UnexpectedCharacter) Ok(Name(\"b\")) Err(UnexpectedEnd)";
                assert_eq!((shown(&mut text).as_str(), text.extras), (tokens, 2));
                let bytes = &b", \xFF\x80\0a"[..];
                assert_eq!(shown(Bytes::lexer(bytes)), "Ok(Comma) Ok(High) Err(1)");
                assert_eq!(shown(Bytes::stream(bytes)), "Ok(Comma) Ok(High) Err(Lex(1))");
                let tokens = "Ok(In) Ok(Pair { body: \"a\", number: 1 }) Ok(Counted(2)) Ok(Rest) Ok(Mark) \
                    Ok(Line) Ok(Out) Ok(End)";
                assert_eq!(shown(Parted::lexer(" a=1 <=>=> #2 ?? &a")), tokens);
            }
        )*};
    }

    tests!(code table lazy code_in_a_macro table_in_a_macro lazy_in_a_macro);
}
