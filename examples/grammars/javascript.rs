//! JavaScript (ES2022). The previous token decides whether `/` starts a regex literal: after a token
//! of the set `Operand` it is a division. After a `Dot`, a keyword is the name of a property.
//!
//! Template literals nest, so they need modes: `Template` is the text, and `Substitution` is the code
//! inside `${...}`, where braces are counted.
//!
//! One token is too little context in rare cases, such as `if (x) /a/.test(y)` and `({} / 2) / 3`.

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Code, Substitution, Template), default_modes(Code, Substitution))]
#[lexer(set Literal = (Constant, Number, BigInt, String, Regex, Backquote))]
#[lexer(set Operand = (Name, PrivateName, Literal, RParen, RBracket, IncDec))]
#[lexer(skip r"[\t\x0B\x0C\u{FEFF}\p{Zs}(?&eol)]+")]
#[lexer(skip r"(//|\A#!)[^(?&eol)]*", skip r"/\*[^*]*\*+([^/*][^*]*\*+)*/")]
#[lexer(subpattern eol = r"[\n\r\u{2028}\u{2029}]")]
#[lexer(subpattern unicode = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexer(subpattern name = r"([\p{ID_Start}$_]|(?&unicode))([\p{ID_Continue}$\u{200C}\u{200D}]|(?&unicode))*")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern radix = "0[xX][0-9a-fA-F](_?[0-9a-fA-F])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*")]
#[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexer(subpattern class = r"\[([^\]\\(?&eol)]|\\[^(?&eol)])*\]")]
#[lexer(subpattern atom = r"[^/\\\[(?&eol)]|\\[^(?&eol)]|(?&class)")]
#[lexer(subpattern text = r"\$*(?&escape)|[^`\\$]|\$+[^`\\${]")]
pub enum Token {
    #[regex("(?&name)")]
    Name,
    #[regex("#(?&name)")]
    PrivateName,
    #[regex("await|break|case|catch|class|const|continue|debugger|default|delete", not_after(Dot))]
    #[regex("do|else|export|extends|finally|for|function|if|import|in|instanceof", not_after(Dot))]
    #[regex("new|return|switch|throw|try|typeof|var|void|while|with|yield", not_after(Dot))]
    #[token("of", after(Name, RBracket, RBrace))]
    Keyword,
    #[regex("this|super|null|true|false", not_after(Dot))]
    Constant,
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?|(?&radix)")]
    Number,
    #[regex("((?&digits)|(?&radix))n")]
    BigInt,
    #[regex(r#""([^"\\\n\r]|(?&escape))*"|'([^'\\\n\r]|(?&escape))*'"#)]
    String,
    #[regex("/(?&atom)+/[a-z]*", except = r"/\*.*", not_after = Operand)]
    Regex,
    #[token("`", push = Template)]
    #[token("`", mode = Template, pop)]
    Backquote,
    #[regex("(?&text)+", mode = Template)]
    #[regex(r"(?&text)*\$+", followed_by = r"`|\$\{", mode = Template)]
    TemplateChars,
    #[token("${", mode = Template, push = Substitution)]
    DollarBrace,
    #[token("{", mode = Code)]
    #[token("{", mode = Substitution, push = Substitution)]
    LBrace,
    #[token("}", mode = Code)]
    #[token("}", mode = Substitution, pop)]
    RBrace,
    #[token("(")]
    LParen,
    #[token(")")]
    RParen,
    #[token("[")]
    LBracket,
    #[token("]")]
    RBracket,
    #[token(".")]
    #[token("?.", not_followed_by = "[0-9]")]
    Dot,
    #[regex(r"\+\+|--")]
    IncDec,
    #[regex(r"[;,:=?~]|\.\.\.|=>|===?|!(==?)?|([-+*/%&|^<>]|\*\*|<<|>>>?|&&|\|\||\?\?)=?")]
    Punct,
}
