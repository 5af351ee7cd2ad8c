//! The same tokens as `groups.rs`, but callbacks slice out their parts in place of named groups.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Token<'s> {
    #[regex(r#"[a-z]+="[^"\x00]*""#, |lex| attribute(lex.slice()))]
    Attribute((&'s str, &'s str)),
    #[regex("</[a-z]+>", |lex| &lex.slice()[2..lex.slice().len() - 1])]
    Close(&'s str),
    #[regex(r"[0-9]+(\.[0-9]+)?[a-z%]*", |lex| number(lex.slice()))]
    Number((&'s str, Option<&'s str>, Option<&'s str>)),
    #[regex(r"[A-Za-z][A-Za-z.]*\.[A-Za-z]+", |lex| lex.slice().rsplit_once('.'))]
    Path((&'s str, &'s str)),
    #[regex("[A-Za-z_]+")]
    Word,
    #[regex(r"[^ \t\r\n0-9A-Za-z_]")]
    Other,
}

fn attribute(text: &str) -> Option<(&str, &str)> {
    let (name, quoted) = text.split_once('=')?;
    Some((name, &quoted[1..quoted.len() - 1]))
}

fn number(text: &str) -> (&str, Option<&str>, Option<&str>) {
    fn digits(text: &str) -> (&str, &str) {
        text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
    }
    let (whole, rest) = digits(text);
    let (fraction, unit) = match rest.strip_prefix('.').map(digits) {
        Some((fraction, unit)) => (Some(fraction), unit),
        None => (None, rest),
    };
    (whole, fraction, (!unit.is_empty()).then_some(unit))
}
