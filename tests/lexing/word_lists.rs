//! Long lists of words in `until` and in groups, and rules that several modes share.

use lexgen_runtime::Lexer;

use crate::table::check_everywhere;

#[derive(Lexer, Debug)]
#[allow(dead_code, reason = "only `Debug` reads the fields")]
#[lexer(modes(Prose, Pairs), subpattern keyword = concat!(
    "select|insert|update|delete|from|where|group|order|having|limit|offset|join|inner|outer|",
    "left|right|full|cross|union|except|intersect|create|alter|drop|table|index|view|trigger|",
    "begin|commit|rollback|grant|revoke|values|into|distinct|between|exists|primary|foreign|",
    "references|default|check|unique|cascade|returning|window|partition|with|recursive",
))]
enum Token {
    #[regex("(?&keyword)", priority = 9)]
    Keyword,
    #[regex("[^;]+", until = "(?&keyword)", mode(*))]
    Text,
    #[token(";", switch = Pairs)]
    Semicolon,
    #[regex("(?<key>(?&keyword))=(?<value>(?&keyword))", ignore(case), mode = Pairs)]
    Pair { key: String, value: String },
    #[regex("(?<key>(?&keyword))(?<rest>[a-z]*)!", mode = Pairs)]
    Prefixed { key: String, rest: String },
}

#[test]
fn text_stops_at_the_first_of_many_words_that_starts_in_it() {
    check_everywhere::<Token>(&[
        ("1 select 2", "Text[1 ] Keyword[select] Text[ 2]"),
        ("selec insertinto", "Text[selec ] Keyword[insert] Keyword[into]"),
        ("intersecreate", "Text[interse] Keyword[create]"),
        ("éwindowith wit", "Text[é] Keyword[window] Text[ith wit]"),
    ]);
}

#[test]
fn a_group_takes_one_of_many_words() {
    check_everywhere::<Token>(&[
        (";Order=LEFT", r#"Semicolon[;] Pair { key: "Order", value: "LEFT" }[Order=LEFT]"#),
        (";a joins!", r#"Semicolon[;] Text[a ] Prefixed { key: "join", rest: "s" }[joins!]"#),
    ]);
}

#[test]
fn a_shared_rule_competes_with_the_rules_of_each_mode() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(First, Second), default_modes(*))]
    enum Token {
        #[token(",", mode = First, switch = Second)]
        Comma,
        #[regex("<[a-z]+", mode = Second, priority = 1)]
        Open,
        #[regex("<a|<b|>")]
        Sign,
        #[regex("<.*?>", priority = 9)]
        Tag,
        #[unmatched]
        Text,
    }
    check_everywhere::<Token>(&[
        ("<ab<c", "Sign[<a] Text[b<c]"),
        ("<a>>,<a>>", "Tag[<a>] Sign[>] Comma[,] Tag[<a>] Sign[>]"),
        (",<ab<a,", "Comma[,] Open[<ab] Sign[<a] Text[,]"),
    ]);
}
