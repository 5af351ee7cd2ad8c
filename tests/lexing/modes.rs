//! Modes, their stack and its limits.

use lexgen_runtime::{Error, Lexer, MAX_MODE_DEPTH};

use crate::table::{check, items};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text, Raw), skip " ", skip("~", mode = Text), skip("%", switch = Raw))]
enum Token {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name,
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[regex("[a-z ]+", mode(Text, Raw))]
    Chars,
    #[token("{", mode(Code, Text), push = Code)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("!", |_| false, push = Text)]
    Refused,
    #[token("^", |lex| lex.push_mode(TokenMode::Raw))]
    #[token("^", |lex| lex.pop_mode(), mode = Raw)]
    Caret,
    #[nested("<", ">", mode = Text, switch = Raw)]
    Tag,
}

#[test]
fn rules_and_skips_apply_only_in_their_modes() {
    check::<Token>(&[
        ("if 'if ~a' a", "If[if] Quote['] Chars[if ] Chars[a] Quote['] Name[a]"),
        ("~'}", "!UnexpectedCharacter[~] Quote['] !UnexpectedCharacter[}]"),
    ]);
}

#[test]
fn pop_returns_to_the_mode_that_pushed() {
    check::<Token>(&[(
        "'{{a}'b'}c'",
        "Quote['] Open[{] Open[{] Name[a] Close[}] Quote['] Chars[b] Quote['] Close[}] Chars[c] Quote[']",
    )]);
}

#[test]
fn switch_leaves_the_stack_alone() {
    check::<Token>(&[
        ("%if^", "Chars[if] !Rejected[^]"),
        ("'<<>>a^if", "Quote['] Tag[<<>>] Chars[a] Caret[^] If[if]"),
    ]);
}

#[test]
fn a_refused_match_does_not_change_the_mode() {
    check::<Token>(&[("!if", "!Rejected[!] If[if]")]);
}

#[test]
fn a_pop_on_an_empty_stack_is_an_error() {
    check::<Token>(&[("}if", "!ModeStackEmpty[}] If[if]")]);
}

#[test]
fn callbacks_and_parsers_may_change_the_mode() {
    check::<Token>(&[("^if^if", "Caret[^] Chars[if] Caret[^] If[if]")]);
    let input = "if ".repeat(40);
    let mut lex = Token::lexer(&input);
    assert_eq!((lex.next(), lex.mode()), (Some(Ok(Token::If)), TokenMode::Code));
    lex.set_mode(TokenMode::Raw);
    assert!(!lex.pop_mode());
    assert_eq!((lex.next(), lex.remainder()), (Some(Ok(Token::Chars)), ""));
}

#[test]
fn a_clone_has_its_own_stack_and_morph_starts_afresh() {
    let mut lex = Token::lexer("'a'a");
    lex.next();
    assert_eq!(items(&mut lex.clone()), "Chars[a] Quote['] Name[a]");
    assert_eq!(lex.mode(), TokenMode::Text);
    assert_eq!(items(&mut lex.morph::<Token>()), "Name[a] Quote['] Chars[a]");
}

#[test]
fn the_stack_remembers_every_mode_up_to_its_limit() {
    let modes = [TokenMode::Code, TokenMode::Text, TokenMode::Raw];
    let mut lex = Token::lexer("");
    assert!((1..=MAX_MODE_DEPTH).all(|depth| lex.push_mode(modes[depth % 3])));
    assert!(!lex.push_mode(TokenMode::Text));
    for depth in (0..=MAX_MODE_DEPTH).rev() {
        assert_eq!((lex.mode(), lex.pop_mode()), (modes[depth % 3], depth > 0));
    }
}

#[test]
fn a_push_past_the_limit_is_an_error() {
    let input = "{".repeat(65_536) + "}";
    let last: Vec<_> = Token::lexer(&input).skip(65_534).collect();
    assert_eq!(last, [Ok(Token::Open), Err(Error::ModeStackFull), Ok(Token::Close)]);
}

#[test]
fn a_star_is_every_mode_and_rules_without_one_take_the_default_modes() {
    #[derive(Lexer, Debug)]
    #[lexer(default_modes(A, B), modes(A, B, C), skip " ")]
    enum Token {
        #[token("w")]
        Word,
        #[token("a", mode(*), switch = A)]
        #[token("b", mode(*), switch = B)]
        #[token("c", mode(*), switch = C)]
        Go,
    }
    check::<Token>(&[
        ("w b w", "Word[w] Go[b] Word[w]"),
        ("c waw", "Go[c] !UnexpectedCharacter[ ] !UnexpectedCharacter[w] Go[a] Word[w]"),
    ]);
}

#[test]
fn a_switch_with_a_push_names_the_mode_to_return_to() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Before, Inside, After))]
    enum Token {
        #[token("(", switch = After, push = Inside)]
        #[token("[", mode = Inside, push = Inside, switch = After)]
        Open,
        #[token(")", mode = Inside, pop)]
        Close,
        #[token("!", mode = After)]
        Bang,
    }
    check::<Token>(&[
        ("()!", "Open[(] Close[)] Bang[!]"),
        ("([)!", "Open[(] Open[[] Close[)] Bang[!]"),
    ]);

    let source = format!("({}", "[".repeat(lexgen_runtime::MAX_MODE_DEPTH));
    let mut lex = Token::lexer(&source);
    assert_eq!(lex.find_map(Result::err), Some(lexgen_runtime::Error::ModeStackFull));
    assert_eq!(lex.mode(), TokenMode::Inside);
}
