//! A lexer of text with groups, closers, `until`, unmatched text and tokens at the end.

use lexgen_runtime::{Lexer, Span};

#[derive(Lexer)]
#[lexer(modes(Prose, Code, Script), default_modes(Code))]
#[lexer(skip r"[ \n]+")]
#[allow(dead_code, reason = "only the kinds are compared")]
pub enum Token {
    #[unmatched(mode = Prose)]
    #[regex("(?s).+", until = r"</s>|\{[{%]", mode = Script)]
    Text,
    #[token("{{", mode(*), push = Code)]
    #[token("<s>", mode = Prose, switch = Script, push = Code)]
    Open,
    #[token("}}", pop)]
    #[token("</s>", mode = Script, switch = Prose)]
    Close,
    #[regex(r"\[(?<label>[^\]\n]*)\](\((?<target>[a-z/]+)\))?", mode = Prose)]
    Link { label: Span, target: Option<String> },
    #[regex(r"(?<host>[a-z.]+)(:(?<port>[0-9]+))?(?<path>/[a-z]*)")]
    Url { host: String, port: Option<u8>, path: Span },
    #[regex("[a-zé]+")]
    Name,
    #[delimited("(?<fence>`+)", "{fence}", mode = Prose)]
    #[delimited("R(?<tag>[a-z]{0,4})\\(", "){tag};", ignore(ascii_case))]
    Raw { body: String },
    #[eof(pop)]
    Unclosed,
    #[eof(mode(Prose, Script))]
    End,
}
