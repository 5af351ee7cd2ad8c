//! Every way of running a grammar gives the oracle's kinds, payloads, spans and errors, and every
//! back end the same reports.

use std::panic::catch_unwind;

use lexgen_differential::grammar::Grammar;
use lexgen_differential::inputs::Inputs;
use lexgen_differential::oracle::Oracle;
use lexgen_differential::{Editor, Item, Subject, Way, generate};

use crate::subjects::SUBJECTS;

/// This takes longest of all tests, so its halves run side by side.
#[test]
fn whole_input_gives_the_items_of_the_oracle() {
    std::thread::scope(|scope| {
        for half in SUBJECTS.chunks(SUBJECTS.len().div_ceil(2)) {
            scope.spawn(|| compare_on_whole_input(half));
        }
    });
}

fn compare_on_whole_input(subjects: &[Subject]) {
    for_each_of(subjects, |subject, grammar| {
        let mut oracle = Oracle::new(grammar);
        let mut inputs = Inputs::new(grammar, subject.recipe.seed).all();
        inputs.sort_by_key(Vec::len);
        for input in inputs {
            let (expected, bytes) = (oracle.lex(&input), grammar.encoding.encode(&input));
            for way in subject.ways.iter().filter(|way| !way.is_partial) {
                compare(way, &bytes, &run(way, &bytes)?, &expected)?;
            }
        }
        Ok(())
    });
}

#[test]
fn every_prefix_of_partial_input_gives_a_prefix_of_the_items() {
    let mut settled = 0;
    for_each_of(SUBJECTS, |subject, grammar| {
        let mut oracle = Oracle::new(grammar);
        let mut inputs = Inputs::new(grammar, subject.recipe.seed);
        for input in [5, 10, 20, 20, 40, 40, 140].map(|length| inputs.text(length)) {
            let (expected, whole) = (oracle.lex(&input), grammar.encoding.encode(&input));
            for cut in 0..=input.len() {
                let prefix = grammar.encoding.encode(&input[..cut]);
                for way in subject.ways.iter().filter(|way| way.is_partial) {
                    let mut found = run(way, &prefix)?;
                    found.pop_if(|item| item.1.end == prefix.len() && grammar.may_bump());
                    compare(way, &whole, &found, &expected[..found.len().min(expected.len())])
                        .map_err(|failure| format!("cut at {}, {failure}", prefix.len()))?;
                    settled += found.len();
                }
            }
        }
        Ok(())
    });
    assert!(settled > 100 * SUBJECTS.len(), "partial input gave only {settled} items");
}

#[test]
fn the_back_ends_give_the_same_reports() {
    let mut begun = 0;
    for_each_of(SUBJECTS, |subject, grammar| {
        let mut inputs = Inputs::new(grammar, subject.recipe.seed);
        let [(first, expected), others @ ..] = subject.reporters else { panic!("no back end") };
        let texts = [(); 12].map(|()| inputs.text(6));
        for input in texts.iter().flat_map(|it| (1..=it.len().min(20)).map(|cut| &it[..cut])) {
            let input = grammar.encoding.encode(input);
            let expected = expected(&input);
            begun += expected.iter().filter(|it| it.to_string().contains(" inside ")).count();
            for (backend, reports) in others {
                let found = reports(&input);
                if let Some((found, expected)) = found.iter().zip(&expected).find(|(a, b)| a != b) {
                    let input = input.escape_ascii();
                    return Err(format!(
                        "on \"{input}\"\n{backend}: {found:?}\n{first}: {expected:?}"
                    ));
                }
            }
        }
        Ok(())
    });
    assert!(begun > SUBJECTS.len(), "only {begun} reports name a token that was begun");
}

#[test]
fn after_each_edit_the_items_are_those_of_a_fresh_lexer() {
    for_each_of(SUBJECTS, |subject, grammar| {
        let mut inputs = Inputs::new(grammar, subject.recipe.seed);
        let edit = |(backend, edit): &Editor| {
            edit(&inputs.edits(40)).map_err(|it| format!("{backend}: {it}"))
        };
        subject.editors.iter().try_for_each(edit)
    });
}

/// Reports how many grammars fail, and the shortest of them.
fn for_each_of(
    subjects: &[Subject],
    mut test: impl FnMut(&Subject, &Grammar) -> Result<(), String>,
) {
    let failure = |subject: &Subject| {
        let failure = test(subject, &generate::grammar(subject.recipe)).err()?;
        Some(format!("{:?}\n{}{failure}\n", subject.recipe, subject.source))
    };
    let mut failures: Vec<_> = subjects.iter().filter_map(failure).collect();
    failures.sort_by_key(String::len);
    let count = failures.len();
    assert!(count == 0, "{count} grammars fail:\n\n{}", failures[..count.min(3)].join("\n"));
}

/// The input gets an allocation of exactly its size, so that a sanitizer sees a read beyond it.
fn run(way: &Way, input: &[u8]) -> Result<Vec<Item>, String> {
    catch_unwind(|| (way.run)(&Box::<[u8]>::from(input)))
        .map_err(|_| format!("{}: a panic on \"{}\"", way.name, input.escape_ascii()))
}

fn compare(way: &Way, input: &[u8], found: &[Item], expected: &[Item]) -> Result<(), String> {
    if found == expected {
        return Ok(());
    }
    let at = found.iter().zip(expected).take_while(|(a, b)| a == b).count();
    let start = expected[..at].last().map_or(0, |item| item.1.end);
    let (done, rest) = (input[..start].escape_ascii(), input[start..].escape_ascii());
    let (found, expected) = (found.get(at), expected.get(at));
    Err(format!(
        "{}: after \"{done}\"\nat \"{rest}\"\nfound {found:?}\nnot   {expected:?}",
        way.name
    ))
}
