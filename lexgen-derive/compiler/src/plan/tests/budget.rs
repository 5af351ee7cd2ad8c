//! What gets code, and what is left to the interpreter, when a grammar is large.

use super::{code, engine, fast_paths};
use crate::plan::Engine;
use crate::plan::states::{Code, Jump};

/// How many edges of `code` hand over to the interpreter.
fn give_ups(code: &Code) -> usize {
    let jumps = code.states().into_iter().flat_map(|state| state.jumps());
    jumps.filter(|jump| matches!(jump, Jump::GiveUp)).count()
}

#[test]
fn a_chain_is_coded_up_to_the_budget_and_hands_over_there() {
    let short = code(&[r#"regex("[ab]{100}")"#]);
    assert_eq!((short.states().len(), give_ups(&short)), (100, 0));
    let long = code(&[r#"regex("[ab]{3000}")"#]);
    assert!((100..3000).contains(&long.states().len()));
    assert_eq!(give_ups(&long), 1);
}

#[test]
fn fewer_states_fit_when_each_takes_more_code() {
    let count = |rule| code(&[rule]).states().len();
    let simple = count(r#"regex("[ab]{3000}")"#);
    let complex = count(r#"regex(r"\w{1,64}@[\w.-]{1,64}\.\p{L}{2,24}")"#);
    assert!(complex * 4 < simple, "{complex} against {simple}");
}

#[test]
fn a_small_mode_is_coded_whole_after_large_ones() {
    let paths = fast_paths(&[
        "lexer(modes(A, B, C, Small))",
        r#"regex("[ab]{3000}", mode = A)"#,
        r#"regex("[cd]{3000}", mode = B)"#,
        r#"regex("[ef]{3000}", mode = C)"#,
        r#"regex("[gh]{50}", mode = Small)"#,
    ]);
    let mut modes: Vec<_> = paths.iter().flat_map(|path| &path.modes).collect();
    modes.sort_by_key(|mode| mode.entry);
    assert_eq!(modes.iter().map(|mode| give_ups(&mode.code)).collect::<Vec<_>>(), [1, 1, 1, 0]);
}

#[test]
fn the_last_of_very_many_modes_are_interpreted() {
    let names: Vec<_> = (0..200).map(|number| format!("M{number}")).collect();
    let mut attributes = vec![format!("lexer(modes({}))", names.join(", "))];
    for (number, name) in names.iter().enumerate() {
        // Each mode skips other bytes, so that no two share a fast path.
        let (first, second) = (1 + number % 20, 33 + number / 20);
        attributes
            .push(format!(r#"lexer(skip(r"[\x{first:02x}\x{second:02x}]+", mode = {name}))"#));
        attributes.push(format!(r#"regex("[a-z]+", mode = {name})"#));
    }
    let attributes: Vec<_> = attributes.iter().map(String::as_str).collect();
    let Engine::Code(_, code) = engine(&attributes) else { panic!("there is no code") };
    let coded = code.paths.iter().map(|path| path.modes.len()).sum::<usize>();
    assert!((1..200).contains(&coded), "{coded}");
    let interpreted: Vec<_> = code.interpreted.iter().map(|mode| mode.entry.index()).collect();
    assert_eq!(interpreted, (coded..200).collect::<Vec<_>>());
}
