//! A lexer of bytes, with loops over high bytes, keywords in any case, and a length prefix.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(utf8 = false)]
#[lexer(skip b"[\x00 \r\n]+")]
pub enum Token {
    #[regex(b"[a-zA-Z\xC0-\xFE][a-zA-Z0-9\xC0-\xFE]*")]
    Name,
    #[token("get", ignore(case))]
    Get,
    #[token("content0length0in0bytes", ignore(case))]
    Length,
    #[token(b"\xCA\xFE\xC0")]
    Magic,
    #[regex(b"[\x80-\xBF]*[\x01-\x08]")]
    Varint,
    #[token(b"\x80")]
    Flag,
    #[regex(b"\xFF(?s:.)*?\xFF\xD9")]
    Segment,
    #[regex(b"#[\x00-\x40]", |lex| {
        let length = usize::from(lex.slice()[1]);
        (length <= lex.remainder().len()).then(|| lex.bump(length))
    })]
    Counted,
    #[nested(b"\x02\x02<", b">\x03")]
    Frame,
}
