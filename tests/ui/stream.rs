//! An enum that borrows from its source has no stream, and the message says what to do.

use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Payload<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
}

#[derive(Lexer)]
#[lexer(extras = Vec<&'s str>)]
enum Extras {
    #[regex("[a-z]+", |lex| lex.extras.push(lex.slice()))]
    Word,
}

fn main() {
    let _ = Payload::stream(std::io::stdin());
    let _ = Extras::stream(std::io::stdin());
}

fn edits(text: &str) {
    #[derive(Lexer)]
    enum Borrowing<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    lexgen_runtime::Incremental::<Borrowing>::new(text);
}
