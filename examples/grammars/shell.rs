//! The words, operators and here-documents of the shell.
//!
//! In `cat <<A <<B | sort`, the bodies start only after the line ends, and come in the order of their
//! operators. So each operator puts its delimiter in a queue in the extras, and the rest of the line is
//! lexed in the mode `Pending`. The mode `Body` then gives one token for each line, until a line is the
//! first delimiter of the queue. A line may end in LF or CRLF, and the last one needs neither.
//!
//! A document that starts directly after its operator needs no queue: `delimited` matches it whole.

use std::collections::VecDeque;

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(extras = VecDeque<Delimiter>, modes(Code, Pending, Body), default_modes(Code, Pending))]
#[lexer(skip r"[ \t]+|\\\r?\n", skip r"#[^\r\n]*")]
#[lexer(subpattern quoted = r#"\\[^\r\n]|'[^']*'|"([^"\\]|\\(?s:.))*""#)]
#[lexer(subpattern plain = r#"[^ \t\r\n<>|&;()'"\\]"#)]
#[lexer(subpattern word = r"([(?&plain)--#]|(?&quoted))((?&plain)|(?&quoted))*")]
pub enum Token {
    #[regex("(?&word)")]
    Word,
    #[regex(r"[<>|&;()]|&&|\|\||;;|>>|[<>]&|<>|>\||<<<")]
    Operator,
    /// `((...))`, in which `<<` is a shift. It may hold one level of parentheses.
    #[regex(r"\(\(([^()]|\([^()]*\))*\)\)")]
    Arithmetic,
    #[regex(r"\r?\n", mode = Code)]
    #[regex(r"\r?\n", mode = Pending, switch = Body)]
    Newline,
    /// `<<` or `<<-`, with its word.
    #[regex(r"<<(?<dash>-)?[ \t]*(?<word>(?&word))", switch = Pending, callback = |lex, dash, word| {
        lex.extras.push_back(Delimiter::new(word, dash.is_some()));
    })]
    HereStart,
    /// A line of a body, with its line end. Unless the delimiter was quoted, a backslash continues it.
    #[regex(r"[^\n]*\n|[^\n]+", body_line, mode = Body)]
    #[regex(r"([^\\\n]|\\\r\n|\\(?s:.))+\n?", body_line, mode = Body, when = joins_lines)]
    HereLine,
    /// The line that ends a body, without its line end.
    HereEnd,
    /// The input ends while a here-document is open.
    #[eof(mode(Pending, Body))]
    Unclosed,
}

/// What ends a here-document.
#[derive(Clone, Debug, PartialEq)]
pub struct Delimiter {
    /// The word after the operator, without its quotes.
    pub text: String,
    /// Whether any part of the word was quoted, which makes the body literal text.
    pub is_quoted: bool,
    /// Whether the operator was `<<-`, which ignores the tabs at the start of each line.
    pub strips_tabs: bool,
}

impl Delimiter {
    /// Removes the quotes from `word`, and the backslashes that escape a character.
    fn new(word: &str, strips_tabs: bool) -> Self {
        let (mut text, mut quote, mut chars) = (String::new(), None, word.chars());
        while let Some(char) = chars.next() {
            match (quote, char) {
                (None, '\'' | '"') => quote = Some(char),
                (Some(open), _) if char == open => quote = None,
                (None, '\\') => text.extend(chars.next()),
                (Some('"'), '\\') if chars.as_str().starts_with(['"', '\\', '$', '`']) => {
                    text.extend(chars.next());
                }
                _ => text.push(char),
            }
        }
        Self { is_quoted: text != word, text, strips_tabs }
    }
}

fn joins_lines(queue: &VecDeque<Delimiter>) -> bool {
    queue.front().is_some_and(|delimiter| !delimiter.is_quoted)
}

/// Tells a line of a body from the line that ends it.
fn body_line(lex: &mut Lexer<Token>) -> Token {
    let line = lex.slice();
    let text = line.strip_suffix("\r\n").or(line.strip_suffix('\n')).unwrap_or(line);
    let joined = text.replace("\\\r\n", "").replace("\\\n", "");
    let delimiter = &lex.extras[0];
    let word = if delimiter.strips_tabs { joined.trim_start_matches('\t') } else { &joined };
    if word != delimiter.text {
        return Token::HereLine;
    }
    lex.unread(line.len() - text.len());
    lex.extras.pop_front();
    lex.set_mode(if lex.extras.is_empty() { TokenMode::Code } else { TokenMode::Pending });
    Token::HereEnd
}
