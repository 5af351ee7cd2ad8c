//! Checks the table "Patterns that do not compile" in `docs/from-flex.md`.

/// Makes two doctests that differ only in the pattern, so the first can fail for no other reason.
macro_rules! rejected {
    ($($name:ident: $flex:literal => $ported:literal,)*) => {$(
        #[doc = concat!("```compile_fail\n", lexer!($flex), "\n```")]
        #[doc = concat!("```\n", lexer!($ported), "\n```")]
        mod $name {}
    )*};
}

macro_rules! lexer {
    ($pattern:literal) => {
        concat!(
            "#[derive(lexgen_runtime::Lexer)] #[lexer(subpattern DIGIT = \"[0-9]\")]",
            "enum Token { #[regex(r\"",
            $pattern,
            "\")] Match }",
        )
    };
}

rejected! {
    definition: "a{DIGIT}" => "a(?&DIGIT)",
    octal: r"[\33]" => r"[\x1B]",
    nul: r"\0" => r"\x00",
    one_hex_digit: r"\xA" => r"\x0A",
    difference: "[a-z]{-}[aeiou]" => "[a-z--aeiou]",
    union: "[a-z]{+}[0-9]" => "[a-z0-9]",
    bracket: "[][]" => r"[\]\[]",
    comment: "(?#comment)a" => "a",
    empty: "[a-z]*" => "[a-z]+",
}
