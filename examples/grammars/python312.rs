//! Python 3.12, with indentation and nested f-strings (PEP 701).
//!
//! The grammar is lossless: it has no skips, so the texts of its items, joined, are the input. A
//! parser that has no use for white space and comments reads it through `peeking_past_trivia` or
//! `without_trivia`.
//!
//! Code is lexed in three modes. In `Lines` a line end is a `Newline`, and in `Brackets` it is trivia.
//! `Field` is the code between the braces of an f-string, where `:` starts the format `Spec`. The text
//! of an f-string has a mode for each way to end it: single or double quotes (`Sq`, `Dq`), one or three
//! of them. A raw f-string needs modes of its own because its `\N{x}` is a field, not a character.

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent, blank = Nl))]
#[lexer(modes(Lines, Brackets, Field, Spec, Sq, Dq, Sq3, Dq3, RawSq, RawDq, RawSq3, RawDq3))]
#[lexer(default_modes(Lines, Brackets, Field))]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern prefix = "[rRuUbB]|[bB][rR]|[rR][bB]", subpattern raw = "[fF][rR]|[rR][fF]")]
#[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
// In an f-string, a brace is escaped by doubling it, not by a backslash. `\N` has a rule of its own.
#[lexer(subpattern f_escape = r"\\(\r\n|[^{}N])|\{\{|\}\}")]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?[jJ]?")]
    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    Number,
    #[regex(r"(?&prefix)?'([^'\\\n]|(?&escape))*'")]
    #[regex(r#"(?&prefix)?"([^"\\\n]|(?&escape))*""#)]
    #[regex(r"(?&prefix)?'''([^\\]|(?&escape))*?'''")]
    #[regex(r#"(?&prefix)?"""([^\\]|(?&escape))*?""""#)]
    String,
    #[regex(r"([-+*/%&|^<>=!@]|<<|>>|\*\*|//)=?|->|\.\.\.|[,;.~]")]
    #[regex(":=?", mode(Lines, Brackets))]
    #[token(":", mode = Field, switch = Spec)]
    Operator,
    #[regex(r"[(\[{]", push = Brackets)]
    #[token("{", mode(Spec, Sq, Dq, Sq3, Dq3, RawSq, RawDq, RawSq3, RawDq3), push = Field)]
    Open,
    #[regex(r"[)\]}]", mode = Brackets, pop)]
    #[token("}", mode(Field, Spec), pop)]
    Close,

    #[regex("[fF]'", push = Sq)]
    #[regex(r#"[fF]""#, push = Dq)]
    #[regex("[fF]'''", push = Sq3)]
    #[regex(r#"[fF]""""#, push = Dq3)]
    #[regex("(?&raw)'", push = RawSq)]
    #[regex(r#"(?&raw)""#, push = RawDq)]
    #[regex("(?&raw)'''", push = RawSq3)]
    #[regex(r#"(?&raw)""""#, push = RawDq3)]
    FStringStart,
    /// A piece of the text of an f-string. Several may come in a row.
    #[regex(r"([^'\\{}\n]|(?&f_escape))+", mode(Sq, RawSq))]
    #[regex(r#"([^"\\{}\n]|(?&f_escape))+"#, mode(Dq, RawDq))]
    #[regex(r"([^'\\{}]|(?&f_escape))+|'", mode(Sq3, RawSq3))]
    #[regex(r#"([^"\\{}]|(?&f_escape))+|""#, mode(Dq3, RawDq3))]
    #[regex(r"([^\\{}]|\\[^{}N])+", mode = Spec)]
    #[regex(r"\\N\{[^{}\n]*\}", mode(Spec, Sq, Dq, Sq3, Dq3))]
    #[token("\\", mode(Spec, Sq, Dq, Sq3, Dq3, RawSq, RawDq, RawSq3, RawDq3))]
    FStringMiddle,
    #[token("'", mode(Sq, RawSq), pop)]
    #[token("\"", mode(Dq, RawDq), pop)]
    #[token("'''", mode(Sq3, RawSq3), pop)]
    #[token("\"\"\"", mode(Dq3, RawDq3), pop)]
    FStringEnd,

    #[regex(r"\r?\n", mode = Lines)]
    Newline,
    Indent,
    Dedent,

    /// A line end that ends no statement: that of a blank line, or one inside brackets.
    #[regex(r"\r?\n", mode(Brackets, Field))]
    #[lexer(trivia)]
    Nl,
    #[regex(r"[ \t\x0C]+|\\\r?\n")]
    #[lexer(trivia)]
    Space,
    #[regex(r"#[^\r\n]*")]
    #[lexer(trivia)]
    Comment,
}
