//! Edits of real grammars, and of those that are hard for a stream: right, and as cheap as they are small.

use std::fmt::Debug;

use fastrand::Rng;
use lexgen_differential::chunks::Chunks;
use lexgen_differential::drive;
use lexgen_runtime::__private::steps;
use lexgen_runtime::{Error, Incremental, Lexer, Source, Span, Streamable};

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

/// The texts are long enough for the copy of the chunks to drop its front several times.
#[test]
fn edits_of_chunks_give_the_items_of_a_fresh_lexer_and_name_just_those_that_differ() {
    fn check<T: Subject<Failure = Error, Mode: PartialEq> + PartialEq>() {
        let source: fn(&[u8]) -> &T::Input = |bytes| T::source(bytes).expect("it was checked");
        let piece = |rng: &mut Rng, most| {
            std::iter::repeat_with(|| T::input(rng, most))
                .find(|it| T::source(it).is_some())
                .unwrap()
        };
        let list = |tokens: &Incremental<T>| -> Vec<(String, Span)> {
            let spell = |(at, (item, span))| (format!("{item:?} {:?}", tokens.mode(at)), span);
            tokens.iter().enumerate().map(spell).collect()
        };
        for seed in 0..24 {
            let rng = &mut Rng::with_seed(seed);
            let pieces = if seed % 12 == 0 { 160 } else { 4 };
            let mut text = Vec::from_iter((0..pieces).map(|_| piece(rng, 60))).concat();
            let mut tokens =
                Incremental::<T>::from_chunks(&Chunks::cut(&text, source)).with_trimming();
            for _ in 0..if pieces > 4 { 3 } else { 20 } {
                let start = source(&text).find_boundary(rng.usize(..=text.len()));
                let end = source(&text).find_boundary(text.len().min(start + rng.usize(..4)));
                let (new, before) = (piece(rng, 2), list(&tokens));
                let new_end = start + new.len();
                text.splice(start..end, new);
                let chunks = Chunks::cut(&text, source);
                let replaced = tokens.edit_chunks(&chunks, start..end, new_end - start);

                let fresh: Vec<_> = Lexer::<T>::new(source(&text)).spanned().collect();
                let fresh = fresh.iter().map(|(item, span)| (item, span.clone()));
                assert!(tokens.iter().eq(fresh), "seed {seed}");

                let after = list(&tokens);
                let pairs = before.iter().zip(&after);
                let leading =
                    pairs.take_while(|(old, new)| old == new && new.1.end <= start).count();
                let pairs = before[leading..].iter().rev().zip(after[leading..].iter().rev());
                let trailing = pairs.take_while(|((old, old_span), (new, span))| {
                    let moved = |at| at - new_end + end;
                    old == new
                        && span.start >= new_end
                        && *old_span == (moved(span.start)..moved(span.end))
                });
                let trailing = trailing.count();
                let expected = (leading..before.len() - trailing, leading..after.len() - trailing);
                assert_eq!((replaced.old, replaced.new), expected, "seed {seed}");
            }
        }
    }
    check::<Text>();
    check::<Binary>();
    check::<Marked>();
}

#[test]
fn a_lexer_resumed_after_any_item_gives_the_same_items_and_extras() {
    fn check<T: Subject<Failure = Error> + PartialEq>() {
        for seed in 0..200 {
            let text = T::input(&mut Rng::with_seed(seed), 60);
            let Some(source) = T::source(&text) else { continue };
            let (mut lexer, mut resumed) = (Lexer::<T>::new(source), Lexer::<T>::new(source));
            loop {
                resumed = Lexer::resume(source, resumed.span().end, resumed.state());
                let item = lexer.next();
                assert_eq!((&resumed.next(), resumed.span()), (&item, lexer.span()), "seed {seed}");
                assert_eq!(resumed.state(), lexer.state(), "seed {seed}");
                let Some(_) = item else { break };
            }
        }
    }
    check::<Text>();
    check::<Binary>();
    check::<Marked>();
}

/// The steps to lex `unit` that many times, contiguous and in chunks, and then those to replace the first
/// byte of one in the middle.
fn costs<T>(unit: &str, times: usize) -> [u64; 2]
where
    T: Streamable<Input = str, State: Default + Clone + PartialEq> + Debug,
{
    let (text, start) = (unit.repeat(times), steps());
    let (mut tokens, middle) = (Incremental::<T>::new(&text), times / 2 * unit.len());
    Incremental::<T>::from_chunks(&Chunks::cut(text.as_bytes(), drive::text));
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
