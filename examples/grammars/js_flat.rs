//! JavaScript without modes, as the baseline for js.rs. It does less: no regex literals, and no
//! nesting in templates.

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[\t\x0B\x0C \n\r]+")]
#[lexer(skip(r"//[^\n\r]*", allow_greedy = true))]
#[lexer(skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
pub enum Token {
    #[regex(r"#?[\p{ID_Start}$_][\p{ID_Continue}$]*")]
    Name,
    #[regex(
        "if|while|for|with|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|export|extends|finally|function|import|in|instanceof|new|return|switch|throw|try|typeof|var|void|yield"
    )]
    Keyword,
    #[regex("this|super|null|true|false")]
    Constant,
    #[regex(
        r"([0-9][0-9_]*(\.[0-9_]*)?|\.[0-9][0-9_]*)([eE][+-]?[0-9]+)?n?|0[xXoObB][0-9a-fA-F_]+n?"
    )]
    Number,
    #[regex(r#""([^"\\\n]|\\(.|\n))*"|'([^'\\\n]|\\(.|\n))*'|`([^`\\]|\\(.|\n))*`"#)]
    String,
    #[token("{")]
    LBrace,
    #[token("}")]
    RBrace,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[regex(r"\??\.")]
    Dot,
    #[regex(r"[;,:=?~]|\+\+|--|\.\.\.|=>|===?|!(==?)?|([-+*/%&|^<>]|\*\*|<<|>>>?|&&|\|\||\?\?)=?")]
    Punct,
}
