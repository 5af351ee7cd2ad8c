//! `^`, `$`, `\A`, `\z`, `\b` and `\B`, which look at the source around the token.

use lexgen_runtime::Lexer;

use crate::table::check;

#[test]
fn a_directive_is_only_at_the_start_of_a_line() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"\s")]
    enum Token {
        #[regex("(?m)^#[a-z]+")]
        Directive,
        #[token("#")]
        Hash,
        #[regex("[a-z]+")]
        Word,
    }
    check::<Token>(&[("#if #a\n#end", "Directive[#if] Hash[#] Word[a] Directive[#end]")]);
    check::<Token>(&[("\u{FEFF}#if", "Directive[#if]")]);
}

#[test]
fn anchors_without_m_mean_the_ends_of_the_source() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "\n")]
    enum Token {
        #[regex(r"^a|\Ab", priority = 3)]
        First,
        #[regex(r"a$|b\z", priority = 4)]
        Last,
        #[regex("[ab]")]
        Middle,
    }
    check::<Token>(&[
        ("a\na\na", "First[a] Middle[a] Last[a]"),
        ("b\nb\nb", "First[b] Middle[b] Last[b]"),
    ]);
}

#[test]
fn the_end_of_a_line_takes_in_crlf_with_the_r_flag() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"\s")]
    enum Token {
        #[regex("(?m)a$|(?R)b$", priority = 3)]
        Last,
        #[regex("[ab]")]
        Other,
    }
    check::<Token>(&[("aa\na\r\nb\r\na", "Other[a] Last[a] Other[a] Last[b] Last[a]")]);
}

#[test]
fn word_boundaries_see_both_neighbours() {
    #[derive(Lexer, Debug)]
    #[lexer(skip("[ a-zé]", priority = 0))]
    enum Token {
        #[regex(r"\bin\b")]
        Whole,
        #[regex(r"\Bin\B")]
        Inside,
        #[regex(r"on(?-u:\b)")]
        Ascii,
    }
    check::<Token>(&[
        ("in tin ink in", "Whole[in] Whole[in]"),
        ("mint éiné", "Inside[in] Inside[in]"),
        ("one oné", "Ascii[on]"),
    ]);
}
