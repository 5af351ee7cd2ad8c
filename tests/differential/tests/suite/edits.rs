//! Edits of real grammars, and of those that are hard for a stream: right, and as cheap as they are small.

use std::fmt::Debug;

use fastrand::Rng;
use lexgen_differential::drive;
use lexgen_runtime::__private::steps;
use lexgen_runtime::{Error, Incremental, Lexer, Streamable};

use crate::c;
use crate::cut_lexers::{Binary, Marked, Subject, Text};

#[path = "../../../../examples/grammars/js.rs"]
mod js;
#[path = "../../../../examples/grammars/python.rs"]
mod python;
#[path = "../../../../examples/grammars/rust.rs"]
mod rust;

/// Rust, which the others take for what it looks like.
const SOURCE: &str = include_str!("cut_lexers.rs");

#[test]
fn random_edits_of_source_code_give_the_items_of_a_fresh_lexer() {
    let pieces = [
        "", "x", " ", "\n", "/*", "*/", "//", "\"", "'", "`", "${", "}", "(", "r#\"", "\"#", "é",
        "1.",
    ];
    let (rng, mut text) = (&mut Rng::with_seed(0), String::new());
    let edit = |number| {
        let boundary =
            |at: usize| (0..=at.min(text.len())).rfind(|&it| text.is_char_boundary(it)).unwrap();
        let start = boundary(rng.usize(..=text.len()));
        let range = start..boundary(start + [0, 0, 1, 9][rng.usize(..4)]);
        let new = if number == 0 { &SOURCE[..2500] } else { rng.choice(pieces).unwrap() };
        text.replace_range(range.clone(), new);
        (range, text.clone().into_bytes())
    };
    let edits: Vec<_> = (0..150).map(edit).collect();
    drive::edit::<c::Token>(&edits, drive::text).unwrap();
    drive::edit::<js::Token>(&edits, drive::text).unwrap();
    drive::edit::<python::Token>(&edits, drive::text).unwrap();
    drive::edit::<rust::Token>(&edits, drive::text).unwrap();
}

#[test]
fn callbacks_that_look_ahead_and_keep_extras_give_the_items_of_a_fresh_lexer() {
    fn check<T: Subject<Failure = Error> + PartialEq>() {
        for seed in 0..60 {
            let (rng, mut text) = (&mut Rng::with_seed(seed), Vec::new());
            let mut tokens = Incremental::<T>::new(T::source(b"").unwrap());
            for round in 0..30 {
                let start = rng.usize(..=text.len());
                let range = start..text.len().min(start + rng.usize(..4));
                let new = T::input(rng, if round % 10 == 0 { 60 } else { 2 });
                let edited = [&text[..start], &new, &text[range.end..]].concat();
                let is_whole = [&text[..start], &new].iter().all(|it| T::source(it).is_some());
                let Some(source) = T::source(&edited).filter(|_| is_whole) else { continue };
                tokens.edit(source, range.clone(), new.len());
                let fresh: Vec<_> = Lexer::<T>::new(source).spanned().collect();
                let is_same =
                    tokens.iter().eq(fresh.iter().map(|(item, span)| (item, span.clone())));
                assert!(
                    is_same,
                    "{range:?} of {} gives {}",
                    text.escape_ascii(),
                    edited.escape_ascii()
                );
                text = edited;
            }
        }
    }
    check::<Text>();
    check::<Binary>();
    check::<Marked>();
}

/// The steps to lex `unit` that many times, and then to replace the first byte of one in the middle.
fn costs<T>(unit: &str, times: usize) -> [u64; 2]
where
    T: Streamable<Input = str, State: Default + Clone + PartialEq> + Debug,
{
    let (text, start) = (unit.repeat(times), steps());
    let (mut tokens, middle) = (Incremental::<T>::new(&text), times / 2 * unit.len());
    let made = steps();
    tokens.edit(&text, middle..middle + 1, 1);
    [made - start, steps() - made]
}

#[test]
fn an_edit_takes_no_more_steps_in_a_longer_text() {
    for costs in [costs::<c::Token>, costs::<js::Token>, costs::<rust::Token>] {
        let [short, long] = [100, 1000].map(|times| costs("f(\"a\", 1.5); /* b */ {}\n", times)[1]);
        assert_eq!(short, long);
    }
}

#[test]
fn the_first_lexing_is_linear_on_hostile_input() {
    #[derive(Lexer, Debug)]
    enum Prose {
        #[unmatched]
        Text,
        #[regex(r"\[[^\]]*\]|;|/|/\*[^!]*!")]
        Mark,
    }
    let cases = [
        (costs::<c::Token> as fn(&str, usize) -> _, "/* "),
        (costs::<Prose>, "[x;"),
        (costs::<Prose>, "x/*"),
        (costs::<Prose>, "["),
        (costs::<Prose>, "[[ some line here;"),
    ];
    for (costs, unit) in cases {
        let [short, long] = [500, 5000].map(|times| costs(unit, times)[0]);
        assert!(long <= 15 * short, "{unit}: {short} steps, then {long}");
    }
}
