//! XML and HTML, with modes for the text, the inside of a tag, and the value of an attribute.

use lexgen_runtime::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(modes(Content, Tag, Value))]
#[lexer(skip(r"[ \t\r\n]+", mode(Tag, Value)))]
pub enum Token {
    #[regex(r"[^<&]+")]
    Text,
    #[regex(r"&([A-Za-z][A-Za-z0-9]*|#[0-9]+|#x[0-9a-fA-F]+);")]
    Reference,
    #[regex(r"<!--([^-]|-[^-])*-->")]
    Comment,
    #[regex(r"<(\?|![A-Za-z])[^>]*>")]
    Declaration,
    #[token("<", switch = Tag)]
    Open,
    #[token("</", switch = Tag)]
    OpenEnd,
    #[regex(r"[A-Za-z_:][A-Za-z0-9_:.-]*", mode = Tag)]
    Name,
    #[token("=", mode = Tag, switch = Value)]
    Equals,
    #[regex(r#""[^"]*"|'[^']*'"#, mode = Value, switch = Tag)]
    #[regex(r#"[^ \t\r\n"'=<>`]+"#, mode = Value, switch = Tag)]
    Value,
    #[token(">", mode = Tag, switch = Content)]
    Close,
    #[token("/>", mode = Tag, switch = Content)]
    CloseEmpty,
}
