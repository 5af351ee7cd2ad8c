//! Go. A line that ends in a token of the set `StatementEnd` gets a semicolon. The line feed itself
//! becomes the `Semi`, and after any other token it is white space. A comment that spans lines acts
//! as a line feed, and so does the end of the input.

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(set Literal = (Int, Float, Imaginary, Rune, Str))]
#[lexer(set StatementEnd = (Ident, Literal, Jump, IncDec, RParen, RBracket, RBrace))]
#[lexer(skip r"[ \t\r]+|\n", skip r"\A\u{FEFF}")]
#[lexer(skip r"//[^\n]*", skip "(?&comment)")]
#[lexer(subpattern comment = r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern hex = "[0-9a-fA-F](_?[0-9a-fA-F])*")]
#[lexer(subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexer(subpattern int = "(?&digits)|0[xX]_?(?&hex)|0[oO](_?[0-7])+|0[bB](_?[01])+")]
#[lexer(subpattern float = r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?|(?&digits)(?&exponent)")]
#[lexer(subpattern hex_float = r"0[xX](_?(?&hex)(\.(?&hex)?)?|\.(?&hex))[pP][+-]?(?&digits)")]
pub enum Token {
    #[token(";")]
    #[token("\n", after = StatementEnd)]
    #[regex("(?&comment)", and = r"(?s).*\n.*", after = StatementEnd)]
    #[eof(after = StatementEnd)]
    Semi,
    #[regex(r"[\p{L}_][\p{L}\p{Nd}_]*")]
    Ident,
    #[regex("break|continue|fallthrough|return")]
    Jump,
    #[regex("case|chan|const|default|defer|else|for|func|go|goto|if|import|interface")]
    #[regex("map|package|range|select|struct|switch|type|var")]
    Keyword,
    #[regex("(?&int)")]
    Int,
    #[regex("(?&float)|(?&hex_float)")]
    Float,
    #[regex("((?&int)|(?&float)|(?&hex_float))i")]
    Imaginary,
    #[regex(r"'([^'\\\n]|\\[^\n][0-9a-fA-F]*)'")]
    Rune,
    #[regex(r#""([^"\\\n]|\\[^\n])*"|`[^`]*`"#)]
    Str,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[regex(r"\+\+|--")]
    IncDec,
    #[regex(r"([-+*/%&|^<>=!:]|<<|>>|&\^)=?|&&|\|\||<-|\.\.\.|[,.~]")]
    Punct,
}
