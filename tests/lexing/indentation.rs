//! Blocks by margins.

use lexgen_runtime::{Error, Lexer, Skip};

use crate::table::{check_everywhere, items};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(indentation(newline = Line, indent = In, dedent = Out))]
#[lexer(modes(Lines, Brackets), default_modes(*))]
#[lexer(skip r"[ \t]+|#.*|\\\n", skip(r"\r?\n", mode = Brackets))]
enum Token {
    #[regex("[a-z]+")]
    #[token("(", push = Brackets)]
    #[token(")", mode = Brackets, pop)]
    W,
    #[regex(r"\r?\n", mode = Lines)]
    Line,
    In,
    Out,
    #[regex("%.*", |_| Skip)]
    Remark,
}

#[test]
fn a_wider_margin_opens_a_block_and_a_narrower_one_closes_each_that_is_wider() {
    check_everywhere::<Token>(&[(
        "a\n b\r\n   c\nd\n",
        "W[a] Line[\n] In[] W[b] Line[\r\n] In[] W[c] Line[\n] Out[] Out[] W[d] Line[\n]",
    )]);
    let spans: Vec<_> = Token::lexer("\u{FEFF} a\nb").spanned().map(|(_, span)| span).collect();
    assert_eq!(spans, [4..4, 4..5, 5..6, 6..6, 6..7, 7..7]);
}

#[test]
fn a_line_without_a_token_gives_nothing() {
    check_everywhere::<Token>(&[
        ("\n  \na\n\n   # b\n % c\nd\n  ", "W[a] Line[\n] W[d] Line[\n]"),
        ("", ""),
        (" # a", ""),
    ]);
}

#[test]
fn the_end_ends_the_last_line_and_closes_all_blocks() {
    check_everywhere::<Token>(&[
        ("a\n b\n  c # d", "W[a] Line[\n] In[] W[b] Line[\n] In[] W[c] Line[] Out[] Out[]"),
        (" a\n ", "In[] W[a] Line[\n] Out[]"),
    ]);
    assert_eq!(items(&mut Lexer::<Token>::new_partial(" a\n")), "In[] W[a] Line[\n]");
}

#[test]
fn a_line_end_that_is_skipped_starts_no_line() {
    check_everywhere::<Token>(&[(
        "(\n  a\n ) \\\n   b\nc",
        "W[(] W[a] W[)] W[b] Line[\n] W[c] Line[]",
    )]);
}

#[test]
fn margins_are_compared_as_text_and_a_wrong_one_is_an_error_before_its_line() {
    check_everywhere::<Token>(&[
        ("  a\n b\n  c", "In[] W[a] Line[\n] !UnknownMargin[] W[b] Line[\n] W[c] Line[] Out[]"),
        ("\ta\n        b", "In[] W[a] Line[\n] !UnknownMargin[] W[b] Line[] Out[]"),
        (
            " a\n \tb\n  c\n d",
            "In[] W[a] Line[\n] In[] W[b] Line[\n] !UnknownMargin[] W[c] Line[\n] Out[] W[d] Line[] Out[]",
        ),
        (" ?", "In[] !UnexpectedCharacter[?] Line[] Out[]"),
    ]);
    let mut lex = Token::lexer("  a\n b");
    let error = lex.find_map(Result::err).unwrap();
    assert_eq!(lex.report(error).to_string(), "2:2: this indentation matches no open block");
}

#[test]
fn depth_and_width_have_limits_and_lexing_goes_on() {
    let count = |source: &str, item| Token::lexer(source).filter(|it| *it == item).count();
    let deep: String = (1..=1001).map(|width| " ".repeat(width) + "a\n").collect();
    let expected = [Ok(Token::In), Err(Error::IndentedTooDeeply), Ok(Token::W), Ok(Token::Out)];
    assert_eq!(expected.map(|item| count(&deep, item)), [1000, 1, 1001, 1000]);
    let wide = [65_535, 65_536].map(|width| " ".repeat(width) + "a");
    assert_eq!(wide.map(|source| count(&source, Err(Error::IndentedTooDeeply))), [0, 1]);
}

#[test]
fn a_checkpoint_restores_the_blocks() {
    let source = "a\n b\n  c\nd\n\te";
    for taken in 0..12 {
        let mut lex = Token::lexer(source);
        lex.by_ref().take(taken).count();
        let (checkpoint, rest) = (lex.checkpoint(), items(&mut lex));
        lex.rewind(checkpoint);
        assert_eq!(items(&mut lex), rest);
    }
}

#[test]
fn a_line_end_may_have_a_payload_and_take_in_margins_and_eof_comes_last() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(indentation(dedent = Out, indent = In, newline = Line))]
    enum Token {
        #[regex("(\n *)+", |lex| lex.slice().len())]
        Line(usize),
        #[regex("[a-z]")]
        W,
        #[token(" ")]
        Space,
        In,
        Out,
        #[eof]
        End,
    }
    check_everywhere::<Token>(&[
        ("a\n   \n b", "W[a] Line(6)[\n   \n ] In[] W[b] Line(0)[] Out[] End[]"),
        (
            "  a\n b",
            "In[] Space[ ] Space[ ] W[a] Line(2)[\n ] !UnknownMargin[] W[b] Line(0)[] Out[] End[]",
        ),
    ]);
}
