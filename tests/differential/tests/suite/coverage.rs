//! The random grammars reach what they are meant to test.

use lexgen_differential::generate;
use lexgen_differential::inputs::Inputs;
use lexgen_runtime::Error;

use crate::subjects::{OPTIMISATIONS, SUBJECTS};

#[test]
fn every_optimisation_is_in_several_plans() {
    for name in OPTIMISATIONS {
        let plans = SUBJECTS.iter().filter(|subject| subject.optimisations.contains(name)).count();
        assert!(plans >= 2, "{plans} plans have {name}");
    }
}

#[test]
fn every_argument_is_in_several_grammars() {
    let arguments = [
        "utf8 = false",
        "first_wins",
        "skip(",
        "nested(",
        "ignore(case)",
        "ignore(ascii_case)",
        " followed_by",
        "not_followed_by",
        "trailing",
        "except",
        "and =",
        "push =",
        "switch =",
        ", pop",
        "::bump",
        "::unread",
        "::length",
        "&'s",
        "(?<g1>",
        "|_, g0",
        "{ g0:",
        "body:",
        "{g0}",
        "until =",
        "#[unmatched",
        "#[eof",
        "mode(*)",
        "default_modes",
        "indentation(",
        " after(",
        "not_after(",
        "when =",
        "close =",
        r"\k<",
        "#[lexer(trivia)]",
        "blank =",
        "::recover",
        "::keep_first",
        "::skip_even_column",
        "::panic_on_three",
        "*?",
        r"\b",
    ];
    for argument in arguments {
        let grammars = SUBJECTS.iter().filter(|subject| subject.source.contains(argument)).count();
        assert!(grammars >= 2, "{grammars} grammars have `{argument}`");
    }
}

#[test]
fn the_inputs_meet_every_sort_of_error() {
    use Error::*;
    let mut missing = vec![
        UnexpectedCharacter,
        UnexpectedEnd,
        Rejected,
        ModeStackEmpty,
        NoProgress,
        UnknownMargin,
    ];
    for subject in SUBJECTS {
        let grammar = generate::grammar(subject.recipe);
        let mut inputs = Inputs::new(&grammar, subject.recipe.seed);
        for _ in 0..10 {
            let items = (subject.ways[0].run)(&grammar.encoding.encode(&inputs.text(50)));
            missing.retain(|&error| items.iter().all(|item| item.0 != Err(error)));
        }
    }
    assert_eq!(missing, []);
}
