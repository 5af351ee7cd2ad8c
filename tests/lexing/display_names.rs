//! What tokens are called in messages.

use lexgen_runtime::{Lex, Lexer};

#[derive(Lexer)]
#[allow(non_camel_case_types, dead_code)]
enum Token<'s> {
    #[token(")")]
    Close,
    #[token("select", ignore(case))]
    Select,
    #[token("\\\"é")]
    Visible,
    #[token("\r\n")]
    Invisible,
    #[regex("[0-9]+")]
    Number(&'s str),
    #[token("&&")]
    #[token("and")]
    And,
    #[nested("/*", "*/")]
    Comment,
    #[regex("[A-Z]")]
    r#type,
    Synthetic {
        depth: u8,
    },
    #[token("\t")]
    #[lexer(name = "a tab")]
    Tab,
    #[lexer(name = "a name")]
    #[regex("_+")]
    Name(&'s str),
    #[lexer(name = "the end")]
    End(u8, u8),
}

#[track_caller]
fn check(table: &[(Token, &str)]) {
    for (token, expected) in table {
        assert_eq!(token.display_name(), *expected);
    }
}

#[test]
fn a_variant_with_one_token_is_called_by_its_text() {
    check(&[
        (Token::Close, "`)`"),
        (Token::Select, "`select`"),
        (Token::Visible, "`\\\"é`"),
        (Token::Invisible, r"`\r\n`"),
    ]);
}

#[test]
fn any_other_variant_is_called_by_its_name() {
    check(&[
        (Token::Number("1"), "Number"),
        (Token::And, "And"),
        (Token::Comment, "Comment"),
        (Token::r#type, "type"),
        (Token::Synthetic { depth: 0 }, "Synthetic"),
    ]);
}

#[test]
fn a_given_name_comes_first_with_or_without_a_rule() {
    check(&[(Token::Tab, "a tab"), (Token::Name("_"), "a name"), (Token::End(0, 0), "the end")]);
}
