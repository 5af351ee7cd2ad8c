//! `new_partial`: only the tokens that more input cannot change.

use lexgen_runtime::Lexer;

use crate::table::items;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", skip "#.*")]
enum Token {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Word,
    #[token(".")]
    Dot,
    #[token("...")]
    Ellipsis,
    #[token(";")]
    End,
    #[token("-", not_followed_by = "->")]
    Minus,
    #[regex(r"[0-9]\b")]
    Digit,
    #[nested("(", ")")]
    Group,
}

#[test]
fn a_token_that_could_still_change_is_held_back() {
    for (input, settled, rest) in [
        ("if if", "If[if]", "if"),
        ("a..", "Word[a]", ".."),
        ("a..;", "Word[a] Dot[.] Dot[.] End[;]", ""),
        ("...", "Ellipsis[...]", ""),
        ("a #b", "Word[a]", "#b"),
        ("--", "", "--"),
        ("1", "", "1"),
        ("()(()", "Group[()]", "(()"),
        ("?", "!UnexpectedCharacter[?]", ""),
    ] {
        let mut lex = Lexer::<Token>::new_partial(input);
        assert_eq!((items(&mut lex).as_str(), lex.remainder()), (settled, rest), "{input:?}");
        assert_eq!((lex.next(), lex.slice(), lex.remainder()), (None, "", rest), "{input:?}");
    }
}

#[test]
fn every_prefix_gives_a_prefix_of_the_items() {
    let input = "if iffy....; 1 12 (a (b)) --> -- ? ".repeat(4);
    let whole: Vec<_> = Token::lexer(&input).spanned().collect();
    for cut in 0..=input.len() {
        let part: Vec<_> = Lexer::<Token>::new_partial(&input[..cut]).spanned().collect();
        assert_eq!(part, whole[..part.len()], "cut at {cut}");
    }
}

#[test]
fn an_error_is_held_back_until_it_is_known_whether_the_input_ends_in_it() {
    /// After a `-` the lookahead fails without reading anything.
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[-a]", followed_by = r"\Bb")]
        Prefix,
    }
    assert_eq!(items(&mut Lexer::<Token>::new_partial("-")), "");
    assert_eq!(items(&mut Lexer::<Token>::new_partial("--")), "!UnexpectedCharacter[-]");
    assert_eq!(items(&mut Token::lexer("-")), "!UnexpectedEnd[-]");
}
