//! `ignore(case)` and `ignore(ascii_case)`.

use lexgen_runtime::Lexer;

use crate::table::check;

#[derive(Lexer, Debug)]
#[lexer(skip " ", skip("rem", ignore(case)))]
enum Token {
    #[token("kiss", ignore(case))]
    Ascii,
    #[token("élan", ignore(case))]
    Unicode,
    #[token("ça", ignore(ascii_case))]
    Half,
    #[regex("k[0-9]", ignore(case))]
    Folded,
    #[regex("s[0-9]", ignore(ascii_case))]
    AsciiFolded,
    #[token("a+[", ignore(case))]
    Literal,
    #[regex(r"\w+", priority = 0)]
    Word,
}

#[test]
fn any_mix_of_cases_matches() {
    check::<Token>(&[
        ("kiss KISS kIsS REM kissed", "Ascii[kiss] Ascii[KISS] Ascii[kIsS] Word[kissed]"),
        ("ÉLAN éLan", "Unicode[ÉLAN] Unicode[éLan]"),
        ("A+[", "Literal[A+[]"),
    ]);
}

#[test]
fn an_ascii_token_folds_to_ascii_only_but_a_regex_does_not() {
    check::<Token>(&[("\u{212A}iss \u{212A}1", "Word[\u{212A}iss] Folded[\u{212A}1]")]);
}

#[test]
fn ascii_case_leaves_other_letters_alone() {
    check::<Token>(&[("çA ÇA", "Half[çA] Word[ÇA]"), ("S1 ſ1", "AsciiFolded[S1] Word[ſ1]")]);
}
