//! A rule with a lazy quantifier matches the one string that the regex crate would.

use lexgen_runtime::Lexer;

use crate::table::check;

#[derive(Lexer, Debug)]
#[lexer(skip " ", skip "(?s)<!--.*?-->")]
enum Token {
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
    #[regex("[*/]")]
    Operator,
    #[regex("a+?")]
    One,
    #[regex("x.*?y+")]
    Mixed,
    #[regex("'.*?'", followed_by = ":")]
    Key,
    #[regex("'.*?'", priority = 1)]
    Text,
    #[regex("/[*].*!")]
    Greedy,
    #[token(":")]
    Colon,
}

#[test]
fn a_lazy_rule_stops_at_its_first_end() {
    check::<Token>(&[
        ("/* a\n*/ /***/*/", "Comment[/* a\n*/] Comment[/***/] Operator[*] Operator[/]"),
        ("<!-- -- -->a<!---->", "One[a]"),
        ("aa", "One[a] One[a]"),
    ]);
}

#[test]
fn its_greedy_parts_stay_greedy() {
    check::<Token>(&[("x.yyxy", "Mixed[x.yy] Mixed[xy]")]);
}

#[test]
fn it_backs_up_when_it_never_ends() {
    check::<Token>(&[("/*/", "Operator[/] Operator[*] Operator[/]")]);
}

#[test]
fn a_longer_match_of_another_rule_beats_it() {
    check::<Token>(&[("/**/ !", "Greedy[/**/ !]")]);
}

#[test]
fn lookahead_judges_its_match_and_does_not_stretch_it() {
    check::<Token>(&[("'a' 'b':", "Text['a'] Key['b'] Colon[:]")]);
}

#[derive(Lexer, Debug)]
#[allow(deprecated)]
enum Counted {
    #[regex("x{1}?(a|ab)")]
    First,
    #[token("b")]
    B,
}

#[test]
fn a_quantifier_that_leaves_no_choice_is_lazy_too() {
    check::<Counted>(&[("xab", "First[xa] B[b]")]);
}
