//! Python-style indentation: `Indent` and `Dedent` tokens from the width of each line's margin.
//!
//! The lexer drops blank lines and, by a mode, the line breaks inside brackets. [`layout`] compares
//! the margins that are left.
//!
//! ```sh
//! cargo run --example indentation
//! ```

use std::iter::repeat_n;

use lexgen_runtime::{Lexer, Span};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(modes(Lines, Brackets))]
#[lexer(skip(" +|#.*", mode(Lines, Brackets)), skip(r"\r?\n", mode = Brackets))]
#[lexer(skip(r"\r?\n *(#.*)?", followed_by = r"\r?\n|\z", priority = 3))]
enum Token<'s> {
    #[regex(r"\w+", mode(Lines, Brackets))]
    Word(&'s str),
    #[regex("[-+*/=<>:,.]", mode(Lines, Brackets))]
    #[regex(r"[(\[{]", mode(Lines, Brackets), push = Brackets)]
    #[regex(r"[)\]}]", mode = Brackets, pop)]
    Mark(&'s str),
    /// The end of a line, with the margin of the next.
    #[regex(r"\r?\n *")]
    Newline,
    Indent,
    Dedent,
}

#[derive(Debug, PartialEq)]
enum Mistake {
    Lexical(Span),
    /// A margin that is narrower than the last, and that no open block has.
    Margin(Span),
}

/// The tokens of `source`, with an `Indent` before each block and a `Dedent` after it.
fn layout(source: &str) -> Result<Vec<Token<'_>>, Mistake> {
    let mut tokens = Vec::new();
    let mut blocks: Vec<usize> = Vec::new();
    let mut lex = Token::lexer(source);
    while let Some(item) = lex.next() {
        let token = item.map_err(|_| Mistake::Lexical(lex.span()))?;
        tokens.push(token);
        if token != Token::Newline {
            continue;
        }
        let margin = lex.slice().matches(' ').count();
        if margin > blocks.last().copied().unwrap_or(0) {
            blocks.push(margin);
            tokens.push(Token::Indent);
        }
        while blocks.pop_if(|block| *block > margin).is_some() {
            tokens.push(Token::Dedent);
        }
        if margin != blocks.last().copied().unwrap_or(0) {
            return Err(Mistake::Margin(lex.span()));
        }
    }
    tokens.extend(repeat_n(Token::Dedent, blocks.len()));
    Ok(tokens)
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
    match layout(source) {
        Ok(tokens) => tokens.iter().for_each(|token| println!("{token:?}")),
        Err(mistake) => println!("{mistake:?}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelt(source: &str) -> String {
        let spell = |token| match token {
            Token::Word(text) | Token::Mark(text) => text,
            Token::Newline => ";",
            Token::Indent => "BEGIN",
            Token::Dedent => "END",
        };
        layout(source).unwrap().into_iter().map(spell).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn one_line_may_close_several_blocks() {
        assert_eq!(spelt("a\n b\n   c\nd"), "a ; BEGIN b ; BEGIN c ; END END d");
    }

    #[test]
    fn the_end_closes_every_block() {
        assert_eq!(spelt("a\r\n b\r\n  c\r\n"), "a ; BEGIN b ; BEGIN c END END");
    }

    #[test]
    fn blank_lines_comments_and_brackets_have_no_margin() {
        assert_eq!(spelt("a\n\n   \n  # c\nb\n # d"), "a ; b");
        assert_eq!(spelt("a([\n  b]\n )\nc"), "a ( [ b ] ) ; c");
    }

    #[test]
    fn a_dedent_must_return_to_an_open_block() {
        assert_eq!(layout("a\n  b\n c"), Err(Mistake::Margin(5..7)));
    }
}
