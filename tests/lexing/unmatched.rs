//! Text that no rule matches, as a token.

use lexgen_runtime::Lexer;

use crate::table::{check, check_bytes, check_everywhere};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Prose, Code), skip "\n")]
enum Token {
    #[unmatched]
    Text,
    #[token("**")]
    Strong,
    #[regex(r"\[[a-z ]+\]")]
    Link,
    #[token("a", priority = 0, followed_by = "!")]
    Weak,
    #[token("`", push = Code)]
    #[token("`", mode = Code, pop)]
    Tick,
    #[unmatched(|lex| lex.slice().parse(), mode = Code)]
    Number(u8),
}

#[test]
fn it_runs_up_to_the_next_place_where_a_rule_matches() {
    check_everywhere::<Token>(&[
        ("é * b**c", "Text[é * b] Strong[**] Text[c]"),
        ("[no [yes] [not yet", "Text[[no ] Link[[yes]] Text[ [not yet]"),
        ("***", "Strong[**] Text[*]"),
        ("baa!", "Text[ba] Weak[a] Text[!]"),
    ]);
}

#[test]
fn a_skip_ends_it() {
    check_everywhere::<Token>(&[("b\n\nc\n", "Text[b] Text[c]")]);
}

#[test]
fn each_mode_has_its_own_with_a_payload_and_a_callback() {
    check_everywhere::<Token>(&[(
        "`12`1`**",
        "Tick[`] Number(12)[12] Tick[`] Text[1] Tick[`] !Rejected[**]",
    )]);
}

#[test]
fn a_byte_order_mark_at_the_start_of_text_is_no_part_of_it() {
    check_everywhere::<Token>(&[("\u{FEFF}b\u{FEFF}", "Text[b\u{FEFF}]"), ("\u{FEFF}", "")]);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[unmatched]
        Any,
    }
    check_bytes::<Bytes>(&[(b"\xEF\xBB\xBF", r"Any[\xef\xbb\xbf]")]);
}

#[test]
fn it_may_hold_its_text_and_change_the_mode() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(First, Rest))]
    enum Token<'s> {
        #[unmatched(switch = Rest)]
        Text(&'s str),
        #[token("if", mode(*))]
        If,
    }
    check::<Token>(&[("iiifx", r#"Text("ii")[ii] If[if] !UnexpectedCharacter[x]"#)]);
}

#[test]
fn a_run_of_the_last_bytes_is_left_to_the_rule_that_takes_them() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token {
        #[unmatched]
        Other,
        #[regex(br"[\x80-\xFF]")]
        High,
    }
    check_bytes::<Token>(&[(b"ab\xFE\xFF", r"Other[ab] High[\xfe] High[\xff]")]);
}
