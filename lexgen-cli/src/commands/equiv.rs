//! `lexgen equiv`: whether two patterns stand for the same language.

use std::io::Write;

use lexgen_compiler::automata::{Encoding, minimize};

use crate::escape;
use crate::language::equivalence::{self, Comparison, Side};
use crate::language::{self, Subsets};
use crate::outcome::{Failure, Outcome, Status};

pub fn run(patterns: &[String; 2], out: &mut impl Write) -> Outcome {
    // Exit code 1 means "different", so a pattern with a mistake has to be wrong usage here.
    let [first, second] = patterns.each_ref().map(|pattern| {
        let subsets = language::nfa(std::slice::from_ref(pattern)).and_then(|it| Subsets::new(&it));
        subsets.map(|it| minimize(&it.language())).map_err(|mistake| Failure::Usage(mistake.0))
    });
    match equivalence::compare(&first?, &second?) {
        Comparison::Same => {
            writeln!(out, "equivalent: both match the same strings")?;
            Ok(Status::Success)
        }
        Comparison::Only(side, symbols) => {
            let (which, pattern) = match side {
                Side::First => ("first", &patterns[0]),
                Side::Second => ("second", &patterns[1]),
            };
            let string = escape::quoted_symbols(&symbols, Encoding::Text);
            let pattern = escape::lines(pattern);
            writeln!(out, "different: {string} is matched only by the {which}, {pattern}")?;
            Ok(Status::Finding)
        }
        Comparison::TooLarge => Err(Failure::Usage(format!(
            "comparing these patterns goes past the limit of {} pairs of states",
            equivalence::MOST_PAIRS
        ))),
    }
}
