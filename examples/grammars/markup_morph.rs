//! The tokens of `markup.rs` in the same order, as two enums for a parser to `morph` between. The
//! value of an attribute must have quotes.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
pub enum Content {
    #[regex(r"[^<&]+")]
    Text,
    #[regex(r"&([A-Za-z][A-Za-z0-9]*|#[0-9]+|#x[0-9a-fA-F]+);")]
    Reference,
    #[regex(r"<!--([^-]|-[^-])*-->")]
    Comment,
    #[regex(r"<(\?|![A-Za-z])[^>]*>")]
    Declaration,
    #[token("<")]
    Open,
    #[token("</")]
    OpenEnd,
}

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub enum Tag {
    #[regex(r"[A-Za-z_:][A-Za-z0-9_:.-]*")]
    Name,
    #[token("=")]
    Equals,
    #[regex(r#""[^"]*"|'[^']*'"#)]
    Value,
    #[token(">")]
    Close,
    #[token("/>")]
    CloseEmpty,
}
