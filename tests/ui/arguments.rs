//! Mistakes in the arguments of a rule.

use lexgen_runtime::Lexer;

const PLUS: &str = "+";

#[derive(Lexer)]
#[lexer(skip())]
enum Patterns {
    #[token]
    #[token = "a"]
    #[token()]
    #[token('a')]
    #[token(PLUS)]
    #[regex("a" "b")]
    #[regex("a", "b")]
    #[regex("a" priority = 3)]
    #[nested("(")]
    Unit,
    #[token("b")]
    Pair(u8, u8),
    #[token("c")]
    Named { field: u8 },
}

#[derive(Lexer)]
enum Arguments {
    #[token("a", priorty = 3)]
    #[token("b", priority = -1)]
    #[token("c", priority = 1, priority = 2)]
    #[token("d", ignore(cas))]
    #[token("e", priority 3)]
    #[token("f", priority = 1, |_| ())]
    #[token("g", priority = 1, lexgen_runtime::skip)]
    #[token("h", priority = 1, skip)]
    #[token("i", followed_by = 'a')]
    #[token("j", push = Text)]
    #[token("k", |lex|)]
    #[token("l", |lex| lex.slice() priority = 3)]
    #[token("m", |lex, more| ())]
    Unit,
}

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Modes {
    #[token("a", mode = Txet)]
    #[token("b", push = ModesMode::Text)]
    #[token("c", push = Text, pop)]
    #[token("d", pop = Text)]
    Unit,
}

fn main() {
    let _ = (Patterns::lexer(PLUS), Arguments::lexer(""), Modes::lexer(""));
}
