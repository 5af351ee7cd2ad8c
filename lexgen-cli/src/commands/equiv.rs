//! `lexgen equiv`: decides whether two patterns match the same strings.

use std::io::Write;

use lexgen_compiler::automata::{Encoding, minimize};

use crate::escape;
use crate::language::equivalence::{self, Comparison, Operand};
use crate::language::{self, Subsets};
use crate::outcome::{Failure, Outcome, Status};

pub fn run(patterns: &[String; 2], out: &mut impl Write) -> Outcome {
    // Exit code 1 means "different", so an invalid pattern is reported as wrong usage.
    let [first, second] = patterns.each_ref().map(|pattern| {
        let subsets = language::nfa(std::slice::from_ref(pattern)).and_then(|it| Subsets::new(&it));
        subsets.map(|it| minimize(&it.language())).map_err(|error| Failure::Usage(error.0))
    });
    match equivalence::compare(&first?, &second?) {
        Comparison::Same => {
            writeln!(out, "equivalent: both match the same strings")?;
            Ok(Status::Success)
        }
        Comparison::Only(side, symbols) => {
            let (which, pattern) = match side {
                Operand::First => ("first", &patterns[0]),
                Operand::Second => ("second", &patterns[1]),
            };
            let string = escape::quoted_symbols(&symbols, Encoding::Text);
            let pattern = escape::lines(pattern);
            writeln!(out, "different: {string} is matched only by the {which}, {pattern}")?;
            Ok(Status::Finding)
        }
        Comparison::TooLarge => Err(Failure::Usage(format!(
            "comparing these patterns goes past the limit of {} pairs of states",
            equivalence::MAX_PAIRS
        ))),
    }
}
