//! JavaScript (ES2022). Modes decide whether `/` starts a regex literal or is a division: in `Expr`
//! an operand may start, and in `Op` one has just ended. `(` and `{` push the mode that their `)` or
//! `}` should return to. The mode `Head` follows `if`, `while`, `for` and `with`, and `Dot` follows
//! `.` and `?.`. A division directly after an object literal is mistaken for a regex literal.

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[allow(clippy::duplicated_attributes)]
#[lexer(modes(Expr, Op, Head, Dot, Template), default_modes(Expr, Op))]
#[lexer(skip(r"[\t\x0B\x0C\u{FEFF}\p{Zs}\n\r\u{2028}\u{2029}]+", mode(Expr, Op, Head, Dot)))]
#[lexer(skip(r"//[^\n\r\u{2028}\u{2029}]*", mode(Expr, Op, Head, Dot)))]
#[lexer(skip(r"(?s)/\*.*?\*/", mode(Expr, Op, Head, Dot)))]
#[lexer(skip(r"\A#![^\n\r\u{2028}\u{2029}]*", mode = Expr))]
#[lexer(subpattern uesc = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexer(subpattern start = r"[\p{ID_Start}$_]")]
#[lexer(subpattern part = r"[\p{ID_Continue}$\u{200C}\u{200D}]")]
#[lexer(subpattern name = r"((?&start)|(?&uesc))((?&part)|(?&uesc))*")]
#[lexer(subpattern digits = r"[0-9](_?[0-9])*")]
#[lexer(subpattern int = r"0|[1-9](_?[0-9])*")]
#[lexer(subpattern exp = r"[eE][+-]?(?&digits)")]
#[lexer(subpattern radix = r"0[xX][0-9a-fA-F](_?[0-9a-fA-F])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*")]
#[lexer(subpattern resc = r"\\[^\n\r\u{2028}\u{2029}]")]
#[lexer(subpattern rclass = r"\[([^\]\\\n\r\u{2028}\u{2029}]|(?&resc))*\]")]
pub enum Token {
    #[regex("(?&name)", mode(Expr, Op, Dot), switch = Op)]
    Name,
    #[regex("#(?&name)", mode(Expr, Op, Dot), switch = Op)]
    PrivateName,
    #[regex("if|while|for|with", switch = Head)]
    HeadKeyword,
    #[token("await", mode = Head)]
    #[regex("await|break|case|catch|class|const|continue|debugger|default|delete|do|else|export|extends|finally|function|import|in|instanceof|new|return|switch|throw|try|typeof|var|void|yield", switch = Expr)]
    #[token("of", mode = Op, switch = Expr)]
    Keyword,
    #[regex("this|super|null|true|false", switch = Op)]
    Constant,
    #[regex(r"((?&int)(\.(?&digits)?)?|\.(?&digits))(?&exp)?|(?&radix)|0[0-9]+", not_followed_by = "(?&start)|[0-9]", switch = Op)]
    Number,
    #[regex(r"((?&int)|(?&radix))n", not_followed_by = "(?&part)", switch = Op)]
    BigInt,
    #[regex(r#""([^"\\\n\r]|\\(\r\n|(?s:.)))*""#, switch = Op)]
    #[regex(r#"'([^'\\\n\r]|\\(\r\n|(?s:.)))*'"#, switch = Op)]
    String,
    #[regex(r"/([^*/\\\[\n\r\u{2028}\u{2029}]|(?&resc)|(?&rclass))([^/\\\[\n\r\u{2028}\u{2029}]|(?&resc)|(?&rclass))*/(?&part)*", mode = Expr, switch = Op)]
    Regex,
    #[regex("/=?", not_followed_by = r"\*", mode = Op, switch = Expr)]
    Slash,
    #[token("`", switch = Op, push = Template)]
    #[token("`", mode = Template, pop)]
    Backquote,
    #[regex(r"([^`\\$]|\\(?s:.)|\$+([^`\\${]|\\(?s:.)))+", mode = Template)]
    #[regex(r"([^`\\$]|\\(?s:.)|\$+([^`\\${]|\\(?s:.)))*\$+", followed_by = r"`|\$\{", mode = Template)]
    TemplateChars,
    #[token("${", mode = Template, push = Expr)]
    DollarBrace,
    #[token("{", switch = Expr, push = Expr)]
    LBrace,
    #[token("}", mode(Expr, Op, Head), pop)]
    RBrace,
    #[token("(", mode(Expr, Op, Dot), switch = Op, push = Expr)]
    #[token("(", mode = Head, switch = Expr, push = Expr)]
    LParen,
    #[token(")", pop)]
    RParen,
    #[token("[", mode(Expr, Op, Dot), switch = Expr)]
    LBracket,
    #[token("]", switch = Op)]
    RBracket,
    #[token(".", switch = Dot)]
    #[token("?.", not_followed_by = "[0-9]", switch = Dot)]
    Dot,
    #[regex(r"\+\+|--")]
    IncDec,
    #[regex(r"[;,:=]", mode(Expr, Op, Head), switch = Expr)]
    #[regex(r"[?~]|\.\.\.|=>|===?|!(==?)?|([-+*%&|^<>]|\*\*|<<|>>>?|&&|\|\||\?\?)=?", switch = Expr)]
    Punct,
}
