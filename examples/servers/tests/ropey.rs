//! Random edits of a real rope give the items of a fresh lexer, and the lines that the rope counts.

use std::fmt::Debug;

use fastrand::Rng;
use lexgen_runtime::{Error, Incremental, Lexer, LineIndex, Position, Streamable};
use lexgen_servers::RopeText;
use ropey::Rope;

#[path = "../../grammars/js.rs"]
mod js;
#[path = "../../grammars/rust.rs"]
mod rust;

const PIECES: [&str; 16] =
    ["", "x", " ", "\n", "\r", "\r\n", "/*", "*/", "//", "\"", "`", "${", "}", "r#\"", "é", "🦀"];

fn check<T>(sample: &str)
where
    T: Streamable<Input = str, Failure = Error, State = ()> + PartialEq + Debug,
{
    let (rng, text) = (&mut Rng::with_seed(0), sample.repeat(20_000 / sample.len()));
    let (mut rope, mut lines) = (Rope::from_str(&text), LineIndex::new(&text));
    assert!(rope.chunks().count() > 10);
    let mut tokens = Incremental::<T>::from_chunks(&RopeText(&rope));
    for round in 0..200 {
        let start = rng.usize(..=rope.len_chars());
        let end = rope.len_chars().min(start + rng.choice([0, 0, 1, 9, 200]).unwrap());
        let range = rope.char_to_byte(start)..rope.char_to_byte(end);
        let new = rng.choice(PIECES).unwrap().repeat(rng.choice([1, 1, 1, 50]).unwrap());
        rope.remove(start..end);
        rope.insert(start, &new);
        lines.edit(range.clone(), &new);
        tokens.edit_chunks(&RopeText(&rope), range, new.len());

        let text = rope.to_string();
        let fresh: Vec<_> = Lexer::<T>::new(&text).spanned().collect();
        assert!(tokens.iter().eq(fresh.iter().map(|(item, span)| (item, span.clone()))), "{round}");
        let line = rng.usize(..rope.len_lines());
        assert_eq!(lines.offset(Position { line: line + 1, column: 1 }), rope.line_to_byte(line));
    }
}

#[test]
fn a_grammar_whose_callbacks_look_ahead() {
    check::<rust::Token>(include_str!("../src/bin/redis.rs"));
}

#[test]
fn a_grammar_with_modes() {
    check::<js::Token>(include_str!("../../samples/greet.js"));
}
