//! Text in which no match of a delimiter starts.

use lexgen_runtime::Lexer;

use crate::table::check_everywhere;

#[test]
fn a_delimiter_may_end_after_the_token_and_overlap_the_next() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("(?s).+", until = r"\{[{%]")]
        Text,
        #[regex(r"\{[{%]", priority = 9)]
        Open,
    }
    check_everywhere::<Token>(&[
        ("a{b}\n{%é{", "Text[a{b}\n] Open[{%] Text[é{]"),
        ("a{{{", "Text[a] Open[{{] Text[{]"),
        ("{{{%", "Open[{{] Open[{%]"),
    ]);
}

#[test]
fn a_delimiter_may_have_assertions_any_length_and_the_case_of_its_rule() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("(?s).+", until = r"</script\b", until = r"\s*-->|(?m)^%", ignore(case))]
        Text,
        #[regex("(?s).", priority = 1)]
        Other,
    }
    check_everywhere::<Token>(&[
        ("</scripts</Script", "Text[</scripts] Other[<] Text[/Script]"),
        ("a  --b  -->", "Text[a  --b] Other[ ] Other[ ] Other[-] Text[->]"),
        ("a%\n%b", "Text[a%\n] Other[%] Text[b]"),
    ]);
}

#[test]
fn the_rest_of_the_rule_still_has_to_hold() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("([a-z][a-z])+", until = "end", except = "no")]
        Pairs,
        #[regex("[0-9]+", until = "00", followed_by = "[05]")]
        Digits,
        #[regex("[a-z0-9]", priority = 1)]
        One,
    }
    check_everywhere::<Token>(&[
        ("abcend", "Pairs[ab] One[c] One[e] Pairs[nd]"),
        ("noend", "One[n] One[o] One[e] Pairs[nd]"),
        ("1521", "Digits[1] One[5] One[2] One[1]"),
        ("12500", "Digits[125] One[0] One[0]"),
    ]);
}
