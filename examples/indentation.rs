//! Python-style indentation: `Indent` and `Dedent` tokens from each line's leading white space.
//!
//! Inside brackets a line ending is skipped, so indentation there has no effect.
//!
//! ```sh
//! cargo run --example indentation
//! ```

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(indentation(newline = Newline, indent = Indent, dedent = Dedent))]
#[lexer(modes(Lines, Brackets), default_modes(*))]
#[lexer(skip r"[ \t]+|#.*", skip(r"\r?\n", mode = Brackets))]
enum Token<'s> {
    #[regex(r"\w+")]
    Word(&'s str),
    #[regex("[-+*/=<>:,.]")]
    #[regex(r"[(\[{]", push = Brackets)]
    #[regex(r"[)\]}]", mode = Brackets, pop)]
    Mark(&'s str),
    #[regex(r"\r?\n", mode = Lines)]
    Newline,
    Indent,
    Dedent,
}

fn main() {
    let source = "\
def clamp(x,
          top):
    # Too large?
    if x > top:
        return top

    return x
";
    for item in Token::lexer(source) {
        println!("{item:?}");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelt(source: &str) -> String {
        let spell = |item| match item {
            Ok(Token::Word(text) | Token::Mark(text)) => text.to_owned(),
            Ok(Token::Newline) => ";".to_owned(),
            Ok(Token::Indent) => "BEGIN".to_owned(),
            Ok(Token::Dedent) => "END".to_owned(),
            Err(error) => format!("{error:?}"),
        };
        Token::lexer(source).map(spell).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn one_line_may_close_several_blocks() {
        assert_eq!(spelt("a\n b\n   c\nd"), "a ; BEGIN b ; BEGIN c ; END END d ;");
    }

    #[test]
    fn the_end_closes_every_block() {
        assert_eq!(spelt("a\r\n b\r\n  c\r\n"), "a ; BEGIN b ; BEGIN c ; END END");
    }

    #[test]
    fn blank_lines_comments_and_brackets_have_no_margin() {
        assert_eq!(spelt("a\n\n   \n  # c\nb\n # d"), "a ; b ;");
        assert_eq!(spelt("a([\n  b]\n )\nc"), "a ( [ b ] ) ; c ;");
    }

    #[test]
    fn a_dedent_must_return_to_an_open_block() {
        assert_eq!(spelt("a\n  b\n c"), "a ; BEGIN b ; UnknownMargin c ; END");
    }
}
