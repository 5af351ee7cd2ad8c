//! Asking for the position of every token reads the input a few times, however the lexer is used.

use lexgen_runtime::__private::steps;
use lexgen_runtime::{Lexer, Position};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip r"\s+", extras = Option<Position>)]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[token("=", |lex| lex.extras = Some(lex.position()))]
    Here,
    #[token("?", |lex| lex.extras = Some(next_position(lex.clone())))]
    Peek,
    #[token("<", in_other_enum)]
    Tag,
}

#[derive(Lexer)]
#[lexer(skip r"\s+", extras = Option<Position>)]
enum Other {
    #[regex(r"\S+")]
    Any,
}

fn next_position(mut lex: Lexer<Token>) -> Position {
    lex.next();
    lex.position()
}

fn in_other_enum(lex: &mut Lexer<Token>) {
    let mut other = lex.clone().morph::<Other>();
    other.next();
    lex.extras = Some(other.position());
    lex.bump(other.span().end - lex.span().end);
}

/// `walk` gives a position on the last line of its input, which is rounds of `unit`. Those are on
/// a line each, and then all on one.
#[track_caller]
fn assert_linear(unit: &str, walk: fn(&str) -> Option<Position>) {
    for (gap, lines) in [("\n", 1), (" ", 0)] {
        let [short, long] = [800, 8_000].map(|rounds| {
            let (input, before) = (format!("{gap}{unit}").repeat(rounds), steps());
            assert_eq!(walk(&input).map(|position| position.line), Some(1 + lines * rounds));
            steps() - before
        });
        assert!(long <= 12 * short, "{unit:?} after {gap:?}: {short} steps, then {long}");
    }
}

/// The last of the positions that `step` gives.
fn last<L>(mut lex: L, step: impl Fn(&mut L) -> Option<Position>) -> Option<Position> {
    std::iter::from_fn(|| step(&mut lex)).last()
}

#[test]
fn on_the_lexer_itself() {
    assert_linear("été", |input| {
        last(Token::lexer(input), |lex| lex.next().map(|_| lex.position()))
    });
}

#[test]
fn on_clones_that_are_thrown_away() {
    assert_linear("word", |input| {
        last(Token::lexer(input), |lex| lex.next().map(|_| next_position(lex.clone())))
    });
    assert_linear("word", |input| {
        last(Token::lexer(input).spanned(), |lex| lex.next().map(|_| lex.clone().position()))
    });
    assert_linear("word", |input| {
        last(Token::lexer(input).peeking(), |lex| lex.next().map(|_| lex.clone().position()))
    });
    assert_linear("word", |input| {
        last(Token::lexer(input), |lex| lex.next().map(|_| lex.clone().peeking().position()))
    });
}

#[test]
fn in_attempts_that_are_undone() {
    macro_rules! attempt {
        () => {
            |lex| {
                let checkpoint = lex.checkpoint();
                lex.nth(1);
                let position = (*lex).position();
                lex.rewind(checkpoint);
                lex.next().map(|_| position)
            }
        };
    }
    assert_linear("word", |input| last(Token::lexer(input), attempt!()));
    assert_linear("word", |input| last(Token::lexer(input).peeking(), attempt!()));
}

#[test]
fn after_a_rewind() {
    assert_linear("word", |input| {
        last(Token::lexer(input), |lex| {
            lex.next()?.ok()?;
            let checkpoint = lex.checkpoint();
            lex.nth(2);
            lex.position();
            lex.rewind(checkpoint);
            Some(lex.position())
        })
    });
}

#[test]
fn at_checkpoints_from_the_last_to_the_first() {
    assert_linear("word", |input| {
        let mut lex = Token::lexer(input);
        let saved = Vec::from_iter(std::iter::from_fn(|| lex.next().map(|_| lex.checkpoint())));
        let position = |checkpoint| {
            lex.rewind(checkpoint);
            lex.position()
        };
        saved.into_iter().rev().map(position).max()
    });
}

#[test]
fn between_two_enums() {
    assert_linear("word", |input| {
        last(Token::lexer(input), |lex| {
            let mut other = std::mem::replace(lex, Token::lexer("")).morph::<Other>();
            let position = other.next().map(|_| other.position());
            *lex = other.morph();
            position
        })
    });
}

#[test]
fn in_callbacks_of_a_lexer_and_of_a_stream() {
    for unit in ["=", "? a", "<a"] {
        assert_linear(unit, |input| last(Token::lexer(input), |lex| lex.next().and(lex.extras)));
        assert_linear(unit, |input| {
            last(Token::stream(input.as_bytes()), |stream| stream.next().and(*stream.extras()))
        });
    }
}

#[test]
fn in_reports() {
    assert_linear("@", |input| Some(Token::lexer(input).triples().last()?.unwrap_err().position));
    assert_linear("@", |input| {
        last(Token::lexer(input).peeking(), |lex| {
            let report = lex.peek_report()?;
            lex.next().map(|_| report.position)
        })
    });
    assert_linear("@", |input| {
        last(Token::stream(input.as_bytes()).peeking(), |lex| {
            let report = lex.peek_report()?;
            lex.next().map(|_| report.position)
        })
    });
}
