//! A calculator by recursive descent, with its errors drawn by annotate-snippets.
//!
//! ```sh
//! cargo run --bin calculator -- 'r = 2; 3.14 * r ^ 2'
//! ```

use std::collections::HashMap;
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen_runtime::{Lex, Lexer, Peeking, Span};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token<'s> {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse())]
    #[lexer(name = "a number")]
    Number(f64),
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    #[lexer(name = "a name")]
    Name(&'s str),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("=")]
    Equals,
    #[token(";")]
    Semicolon,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

/// Deeper expressions are refused, so that no input can overflow the stack.
const MAX_DEPTH: usize = 200;

#[derive(Debug, PartialEq)]
struct Mistake {
    message: String,
    span: Span,
    /// The span of the unclosed parenthesis, if that is what the error is about.
    opener: Option<Span>,
}

struct Calculator<'s> {
    tokens: Peeking<'s, Token<'s>>,
    variables: HashMap<&'s str, f64>,
    depth: usize,
}

impl<'s> Calculator<'s> {
    /// `program = (name "=" sum ";")* sum`
    fn program(&mut self) -> Result<f64, Mistake> {
        while self.tokens.peek_nth(1) == Some(&Ok(Token::Equals))
            && let Some(&Ok(Token::Name(name))) = self.tokens.peek()
        {
            self.tokens.nth(1);
            let value = self.sum()?;
            self.expect(Token::Semicolon)?;
            self.variables.insert(name, value);
        }
        let value = self.sum()?;
        if self.tokens.peek().is_some() { Err(self.unexpected("an operator")) } else { Ok(value) }
    }

    /// `sum = product (("+" | "-") product)*`
    fn sum(&mut self) -> Result<f64, Mistake> {
        let mut value = self.product()?;
        loop {
            match self.take(&[Token::Plus, Token::Minus]) {
                Some(Token::Plus) => value += self.product()?,
                Some(_) => value -= self.product()?,
                None => return Ok(value),
            }
        }
    }

    /// `product = factor (("*" | "/") factor)*`
    fn product(&mut self) -> Result<f64, Mistake> {
        let mut value = self.factor()?;
        loop {
            match self.take(&[Token::Star, Token::Slash]) {
                Some(Token::Star) => value *= self.factor()?,
                Some(_) => value /= self.factor()?,
                None => return Ok(value),
            }
        }
    }

    /// `factor = "-" factor | atom ("^" factor)?`. All recursion passes through here.
    fn factor(&mut self) -> Result<f64, Mistake> {
        if self.depth == MAX_DEPTH {
            return Err(self.mistake("the expression is nested too deeply"));
        }
        self.depth += 1;
        let value = if self.take(&[Token::Minus]).is_some() {
            -self.factor()?
        } else {
            let base = self.atom()?;
            if self.take(&[Token::Caret]).is_some() { base.powf(self.factor()?) } else { base }
        };
        self.depth -= 1;
        Ok(value)
    }

    /// `atom = number | name | "(" sum ")"`
    fn atom(&mut self) -> Result<f64, Mistake> {
        let starts = |token: &_| matches!(token, Token::Number(_) | Token::Name(_) | Token::Open);
        match self.tokens.next_if(starts) {
            Some(Token::Number(value)) => Ok(value),
            Some(Token::Name(name)) => {
                let value = self.variables.get(name).copied();
                value.ok_or_else(|| self.mistake(format_args!("`{name}` has no value")))
            }
            Some(_) => {
                let opener = Some(self.tokens.span());
                let value = self.sum()?;
                self.expect(Token::Close).map_err(|mistake| Mistake { opener, ..mistake })?;
                Ok(value)
            }
            None => Err(self.unexpected("an expression")),
        }
    }

    fn take(&mut self, choices: &[Token]) -> Option<Token<'s>> {
        self.tokens.next_if(|token| choices.contains(token))
    }

    fn expect(&mut self, token: Token) -> Result<Token<'s>, Mistake> {
        self.take(&[token]).ok_or_else(|| self.unexpected(token.display_name()))
    }

    /// Consumes the next item, and returns an error saying that it is not what was `expected`.
    fn unexpected(&mut self, expected: &str) -> Mistake {
        let found = match self.tokens.next() {
            Some(Ok(token)) => token.display_name(),
            Some(Err(error)) => return self.mistake(self.tokens.report(error).message()),
            None => "the end",
        };
        self.mistake(format_args!("expected {expected}, found {found}"))
    }

    /// Returns an error located at the token that was consumed last.
    fn mistake(&self, message: impl ToString) -> Mistake {
        Mistake { message: message.to_string(), span: self.tokens.span(), opener: None }
    }
}

fn evaluate(source: &str) -> Result<f64, Mistake> {
    Calculator { tokens: Token::lexer(source).peeking(), variables: HashMap::new(), depth: 0 }
        .program()
}

fn draw(source: &str, Mistake { message, span, opener }: Mistake) -> String {
    let snippet = Snippet::source(source)
        .path("input")
        .annotation(AnnotationKind::Primary.span(span))
        .annotations(opener.map(|span| AnnotationKind::Context.span(span).label("opened here")));
    Renderer::plain().render(&[Level::ERROR.primary_title(message).element(snippet)])
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or("r = 2; 3.14 * r ^ 2".to_owned());
    match evaluate(&source) {
        Ok(value) => println!("{value}"),
        Err(mistake) => {
            eprintln!("{}", draw(&source, mistake));
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operators_bind_as_in_arithmetic() {
        for (source, value) in [
            ("1 + 2 * 3", 7.0),
            ("(1 + 2) * 3", 9.0),
            ("8 - 2 - 1", 5.0),
            ("8 / 2 / 8", 0.5),
            ("2 ^ 3 ^ 2", 512.0),
            ("-2 ^ 2 - -1", -3.0),
            ("é = 1.5; x = é * 2; x + é", 4.5),
        ] {
            assert_eq!(evaluate(source), Ok(value), "for {source:?}");
        }
    }

    #[test]
    fn a_mistake_names_the_token_and_its_place() {
        for (source, message, span) in [
            ("", "expected an expression, found the end", 0..0),
            ("1 + ", "expected an expression, found the end", 4..4),
            ("1 + * 2", "expected an expression, found `*`", 4..5),
            ("1 23", "expected an operator, found a number", 2..4),
            ("1 = 2", "expected an operator, found `=`", 2..3),
            ("x = 1 x", "expected `;`, found a name", 6..7),
            ("2 * y", "`y` has no value", 4..5),
            ("1 + €", "unexpected character `€`", 4..7),
        ] {
            let mistake = Mistake { message: message.to_owned(), span, opener: None };
            assert_eq!(evaluate(source), Err(mistake), "for {source:?}");
        }
    }

    #[test]
    fn a_mistake_is_drawn_under_its_source() {
        let source = "x = 1;\n2 * (x + 3 x";
        let expected = [
            "error: expected `)`, found a name",
            " --> input:2:12",
            "  |",
            "2 | 2 * (x + 3 x",
            "  |     -      ^",
            "  |     |",
            "  |     opened here",
        ];
        assert_eq!(draw(source, evaluate(source).unwrap_err()), expected.join("\n"));
    }

    #[test]
    fn a_mistake_at_the_end_is_drawn_too() {
        for source in ["", "1 +", "(1\n"] {
            let drawing = draw(source, evaluate(source).unwrap_err());
            assert!(drawing.contains("found the end") && drawing.contains('^'), "{drawing}");
        }
    }

    #[test]
    fn depth_is_limited_and_length_is_not() {
        for step in ["(", "-", "1^"] {
            let mistake = evaluate(&step.repeat(100_000)).unwrap_err();
            assert_eq!(mistake.message, "the expression is nested too deeply");
        }
        assert_eq!(evaluate(&("(1)+".repeat(100_000) + "0")), Ok(100_000.0));
    }
}
