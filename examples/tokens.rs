//! Prints the tokens of a C file, or of a small sample if none is given.
//!
//! ```sh
//! cargo run --example tokens -- main.c
//! ```

#[path = "../grammars/c.rs"]
mod c;

fn main() {
    let source = include_str!("samples/hello.c");
    for (item, span) in c::Token::lexer(source).spanned() {
        println!("{item:?} {:?}", &source[span]);
    }
}
