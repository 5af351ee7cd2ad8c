//! A language of drawing commands, parsed by chumsky, which recovers and reports every mistake.
//!
//! The parser's tokens are the lexer's items, errors and all, so a stray character is recovered
//! from like any other mistake and the enum needs no variant for it.
//!
//! ```sh
//! cargo run --bin with_chumsky -- 'move(1, 2); line(3, -4.5); close();'
//! ```

use std::process::ExitCode;

use chumsky::error::RichPattern;
use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen_runtime::{Error, Lex, Lexer, LineIndex, Span};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token<'s> {
    #[regex("[a-z]+")]
    #[lexer(name = "a name")]
    Name(&'s str),
    #[regex(r"-?[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse())]
    #[lexer(name = "a number")]
    Number(f64),
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
}

type Item<'s> = Result<Token<'s>, Error>;
type Mistake<'s> = Rich<'s, Item<'s>, Span>;
type Command<'s> = (&'s str, Vec<f64>);

fn commands<'s, I>() -> impl Parser<'s, I, Vec<Option<Command<'s>>>, extra::Err<Mistake<'s>>>
where
    I: ValueInput<'s, Token = Item<'s>, Span = Span>,
{
    let token = |token| just(Ok(token));
    let name = select! { Ok(Token::Name(name)) => name }.labelled("a name");
    let number = select! { Ok(Token::Number(value)) => value }.labelled("a number");
    let arguments = number
        .separated_by(token(Token::Comma))
        .collect()
        .delimited_by(token(Token::Open), token(Token::Close));
    let command = name.then(arguments).then_ignore(token(Token::Semicolon));
    let rest = none_of([Ok(Token::Semicolon)]).repeated().then(token(Token::Semicolon));
    command.map(Some).recover_with(via_parser(rest.to(None))).repeated().collect()
}

/// The commands that are sound, and a message for each of the others.
fn parse(source: &str) -> (Vec<Command<'_>>, Vec<String>) {
    let end = source.len()..source.len();
    let items = Stream::from_iter(Token::lexer(source).spanned()).map(end, |pair: (_, _)| pair);
    let (commands, mistakes) = commands().parse(items).into_output_errors();

    let lines = LineIndex::new(source);
    let messages = mistakes
        .iter()
        .map(|mistake| format!("{}: {}", lines.position(mistake.span().start), explain(mistake)));
    (commands.into_iter().flatten().flatten().collect(), messages.collect())
}

fn explain(mistake: &Mistake) -> String {
    let found = match mistake.found() {
        Some(Ok(token)) => token.display_name(),
        Some(Err(error)) => return error.to_string(),
        None => "the end",
    };
    let expected = mistake.expected().filter_map(|pattern| match pattern {
        RichPattern::Token(item) => item.ok().map(|token| token.display_name()),
        RichPattern::Label(label) => Some(&**label),
        _ => None,
    });
    format!("expected {}, found {found}", expected.collect::<Vec<_>>().join(" or "))
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or("move(1, 2); line(3, -4.5); close();".into());
    let (commands, messages) = parse(&source);
    commands.iter().for_each(|(name, arguments)| println!("{name} {arguments:?}"));
    messages.iter().for_each(|message| eprintln!("{message}"));
    if messages.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn payloads_reach_the_output() {
        let commands = vec![("line", vec![3.0, -4.5]), ("close", vec![])];
        assert_eq!(parse("line(3, -4.5); close();"), (commands, vec![]));
    }

    #[test]
    fn parsing_goes_on_after_mistakes_of_lexer_and_parser() {
        let (commands, messages) = parse("a(1 2);\nb(€);\nc(3);\n(4);");
        assert_eq!(commands, [("c", vec![3.0])]);
        let expected = [
            "1:5: expected `,` or `)`, found a number",
            "2:3: unexpected character",
            "4:1: expected a name, found `(`",
        ];
        assert_eq!(messages, expected);
    }

    #[test]
    fn the_end_of_the_input_has_a_position() {
        assert_eq!(parse("a(1)").1, ["1:5: expected `;`, found the end"]);
    }
}
