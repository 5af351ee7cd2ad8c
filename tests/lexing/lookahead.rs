//! `followed_by`, `not_followed_by` and `trailing`.

use lexgen_runtime::Lexer;

use crate::table::check;

#[test]
fn a_float_may_end_in_a_dot_unless_a_range_or_a_method_follows() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ ()]")]
    enum Token {
        #[regex("[0-9]+")]
        Int,
        #[regex(r"[0-9]+\.[0-9]+")]
        #[regex(r"[0-9]+\.", not_followed_by = r"[._\p{XID_Start}]")]
        Float,
        #[token(".")]
        Dot,
        #[token("..")]
        Range,
        #[regex(r"\p{XID_Start}+")]
        Name,
    }
    check::<Token>(&[
        ("1. 1.5 1.", "Float[1.] Float[1.5] Float[1.]"),
        ("1..2", "Int[1] Range[..] Int[2]"),
        ("1.max(2)", "Int[1] Dot[.] Name[max] Int[2]"),
        ("1.é", "Int[1] Dot[.] Name[é]"),
    ]);
}

#[test]
fn lookahead_may_be_of_any_length_and_does_not_count() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+", followed_by = r" *\(", priority = 3)]
        Call,
        #[regex("[a-z]+")]
        Name,
        #[token("f(")]
        Longer,
        #[token("(")]
        Open,
    }
    check::<Token>(&[("g   ( g", "Call[g] Open[(] Name[g]"), ("f(", "Longer[f(]")]);
}

#[test]
fn opposite_conditions_do_not_tie_and_all_conditions_must_hold() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[0-9]")]
    enum Token {
        #[token("-", followed_by = "[0-9]", not_followed_by = "0")]
        Sign,
        #[token("-", not_followed_by = "[1-9]")]
        Minus,
    }
    check::<Token>(&[("-1-0-", "Sign[-] Minus[-] Minus[-]")]);
}

#[test]
fn a_failed_condition_backs_up_within_the_rule() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("a+", not_followed_by = "b")]
        Run,
        #[token("ab")]
        Pair,
    }
    check::<Token>(&[("aaab", "Run[aa] Pair[ab]")]);
}

#[test]
fn trailing_context_counts_toward_the_length_and_is_given_back() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("do", trailing = "[0-9]+[a-z]+=[0-9]+,", ignore(case))]
        Do,
        #[regex("[a-z][a-z0-9]*")]
        Name,
        #[regex(r"[0-9]+(\.[0-9]+)?")]
        Number,
        #[regex("[=,]")]
        Mark,
    }
    check::<Token>(&[
        ("do10i=1,25", "Do[do] Number[10] Name[i] Mark[=] Number[1] Mark[,] Number[25]"),
        ("do10i=1.25", "Name[do10i] Mark[=] Number[1.25]"),
    ]);
}

#[test]
fn the_token_is_the_longest_head_whose_tail_matches() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("zx*", trailing = "xy*")]
        Head(&'s str),
        #[regex("é+", |lex| lex.slice().len(), trailing = "éé+!")]
        Length(usize),
        #[regex("[xyé!]")]
        Rest,
    }
    check::<Token>(&[
        ("zxxy", r#"Head("zx")[zx] Rest[x] Rest[y]"#),
        ("zx", r#"Head("z")[z] Rest[x]"#),
        ("éééé!", "Length(4)[éé] Rest[é] Rest[é] Rest[!]"),
    ]);
}

#[test]
fn a_skip_may_have_context() {
    #[derive(Lexer, Debug)]
    #[lexer(skip(" +", trailing = ";"), skip("_", followed_by = "_"))]
    enum Token {
        #[regex("[ ;_]", priority = 1)]
        Kept,
    }
    check::<Token>(&[("  ; ___", "Kept[;] Kept[ ] Kept[_]")]);
}
