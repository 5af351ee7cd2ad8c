//! A language of drawing commands, parsed by chumsky, which recovers and reports every mistake.
//!
//! chumsky parses the tokens of a `TokenBuffer`, so its spans are indices into the buffer. The buffer
//! keeps lexical errors apart from the tokens, so the enum needs no variant for them.
//!
//! ```sh
//! cargo run --bin with_chumsky -- 'move(1, 2); line(3, -4.5); close();'
//! ```

use std::process::ExitCode;

use chumsky::error::RichPattern;
use chumsky::prelude::*;
use lexgen_runtime::{Lex, Lexer, LineIndex};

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

type Mistake<'t, 's> = Rich<'t, Token<'s>>;
type Command<'s> = (&'s str, Vec<f64>);

fn commands<'t, 's: 't>()
-> impl Parser<'t, &'t [Token<'s>], Vec<Option<Command<'s>>>, extra::Err<Mistake<'t, 's>>> {
    let name = select! { Token::Name(name) => name }.labelled("a name");
    let number = select! { Token::Number(value) => value }.labelled("a number");
    let arguments = number
        .separated_by(just(Token::Comma))
        .collect()
        .delimited_by(just(Token::Open), just(Token::Close));
    let command = name.then(arguments).then_ignore(just(Token::Semicolon));
    let rest = none_of([Token::Semicolon]).repeated().then(just(Token::Semicolon));
    command.map(Some).recover_with(via_parser(rest.to(None))).repeated().collect()
}

/// Returns the valid commands, and messages for the lexical errors followed by the syntax errors.
fn parse(source: &str) -> (Vec<Command<'_>>, Vec<String>) {
    let (buffer, lines) = (Token::lexer(source).buffer(), LineIndex::new(source));
    let (commands, mistakes) = commands().parse(buffer.tokens()).into_output_errors();
    let message = |mistake: &Mistake| {
        let at = mistake.found().map_or(source.len(), |_| buffer.span(mistake.span().start).start);
        format!("{}: {}", lines.line_column(at), explain(mistake))
    };
    let messages =
        buffer.reports().map(|report| report.to_string()).chain(mistakes.iter().map(message));
    (commands.into_iter().flatten().flatten().collect(), messages.collect())
}

fn explain(mistake: &Mistake) -> String {
    let found = mistake.found().map_or("the end", Lex::display_name);
    let expected = mistake.expected().filter_map(|pattern| match pattern {
        RichPattern::Token(token) => Some(token.display_name()),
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
        assert_eq!(commands, [("b", vec![]), ("c", vec![3.0])]);
        let expected = [
            "2:3: unexpected character `€`",
            "1:5: expected `,` or `)`, found a number",
            "4:1: expected a name, found `(`",
        ];
        assert_eq!(messages, expected);
    }

    #[test]
    fn the_end_of_the_input_has_a_position() {
        assert_eq!(parse("a(1)").1, ["1:5: expected `;`, found the end"]);
    }
}
