//! `except` and `and`.

use lexgen_runtime::Lexer;

use crate::table::check;

#[test]
fn except_takes_strings_out_of_a_rule() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[01]+", except = "[01]*0101[01]*")]
        Bits,
    }
    for length in 1..=8 {
        for value in 0..1 << length {
            let input = format!("{value:0length$b}");
            let end = input.find("0101").map_or(length, |at| at + 3);
            let (item, span) = Token::lexer(&input).spanned().next().unwrap();
            assert_eq!((item.is_ok(), span), (true, 0..end), "{input}");
        }
    }
}

#[test]
fn and_keeps_what_both_match_and_clauses_add_up() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z0-9]+", and = ".*[0-9].*", and = ".{3}", except = "0.*", priority = 3)]
        Code,
        #[regex("[a-z0-9]+")]
        Word,
    }
    check::<Token>(&[("a1b abc a1 0ab a1bc", "Code[a1b] Word[abc] Word[a1] Word[0ab] Word[a1bc]")]);
}

#[test]
fn an_excepted_string_goes_to_another_rule_or_a_shorter_match() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+", except = "if|do", ignore(case))]
        Name,
        #[token("if", priority = 0)]
        If,
    }
    check::<Token>(&[("if iffy DO", "If[if] Name[iffy] Name[D] Name[O]")]);
}
