//! Compiles a closer that is a pattern, `close = "..."`, and checks that its search is linear.
//!
//! No automaton can match a back-reference. So the pattern is cut into three parts:
//!
//! ```text
//! (?m)^\t*   \k<word>   $
//!  before     string   after
//! ```
//!
//! The *string* holds all the back-references and the literal text around them, and is found by a
//! string search. The two *sides* are regular, and become entries of a small DFA.

use super::checked::{CheckedCloser, Piece};
use crate::automata::syntax::{BackReference, Case, Parsed};
use crate::automata::{
    ClassId, Dfa, Encoding, EntryId, Greed, Neighbors, Regex, StateId, SymbolSet, construct,
    minimize, subset,
};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::grammar::Literal;

/// The most states that the DFA of the sides may have. The search keeps two words on the stack for each.
const MAX_STATES: usize = 256;

/// The entry of the DFA for the side after the string.
const AFTER: usize = lexgen_tables::closer::AFTER_STRING as usize;

/// Compiles the closer `close`, which has been parsed into a pattern and its back-references. `opener`
/// is the pattern of its rule.
pub fn compile(
    close: &Literal,
    (Parsed { regex, greed, .. }, references): (Parsed, Vec<BackReference>),
    opener: &Regex,
    encoding: Encoding,
) -> Fallible<CheckedCloser<String>> {
    let error = |problem: &str, help: &str| Diagnostic::error(close.span(), problem, help);
    if references.is_empty() && !regex.has_look() && !regex.has_no_empty_match() {
        let problem =
            "this closer matches the empty string, so every token would end with its opener";
        return Err(error(problem, "make a part of it required"));
    }
    let case = references.first().map_or(Case::Sensitive, |reference| reference.case);
    let singles_out_nul = regex.singles_out_nul();
    let mut parts = regex.flattened();
    let piece = |part: &Regex| piece(part, &references, case, encoding);
    let string = range_of_string(&parts, |part| piece(part).is_some());
    let mut after = Regex::Concat(parts.split_off(string.end));
    let string_parts = parts.split_off(string.start);
    let before = Regex::Concat(parts);
    if before.has_mark() || after.has_mark() || references.iter().any(|it| it.is_repeated) {
        return Err(error(
            "this closer cannot be searched for in linear time, because its back-references are not one string",
            "put no back-reference in a choice or a repetition, and between two of them only literal text under the same flags; or use a callback that searches `remainder()`",
        ));
    }
    let mut pieces = Vec::new();
    for piece in string_parts.iter().filter_map(piece) {
        match piece {
            Piece::Text(text) => Piece::push_text(&mut pieces, &text),
            group => pieces.push(group),
        }
    }

    if greed == Greed::Lazy {
        after = Regex::First(Box::new(after));
    }
    let sides = sides([before, after], encoding).ok_or_else(|| {
        let problem = format!("this closer is past the limit of {MAX_STATES} states");
        error(&problem, "match something simpler, and test the text in a callback")
    })?;
    if can_read_past_openers(&sides, opener) {
        return Err(error(
            "this closer cannot be searched for in linear time: after a match it may read past any number of further tokens in the hope of a longer one",
            "leave the optional part at its end out, or give that a maximum length",
        ));
    }
    Ok(CheckedCloser { pieces, case, sides: Some(sides), singles_out_nul })
}

/// Returns the range of the `parts` that make up the string: the run of pieces around the first
/// back-reference. In a pattern without any it is the run that the pattern starts with, after its
/// assertions, and may be empty.
fn range_of_string(parts: &[Regex], is_piece: impl Fn(&Regex) -> bool) -> std::ops::Range<usize> {
    let first_reference = parts.iter().position(|part| matches!(part, Regex::Mark(_)));
    let assertions = || parts.iter().take_while(|part| matches!(part, Regex::Look(_))).count();
    let anchor = first_reference.unwrap_or_else(assertions);
    let before = parts[..anchor].iter().rev().take_while(|part| is_piece(part)).count();
    anchor - before..anchor + parts[anchor..].iter().take_while(|part| is_piece(part)).count()
}

/// Returns `part` as a piece of a string that is compared under `case`, if it can be one.
fn piece(
    part: &Regex,
    references: &[BackReference],
    case: Case,
    encoding: Encoding,
) -> Option<Piece<String>> {
    let ignores_case = case != Case::Sensitive;
    match part {
        Regex::Mark(mark) => {
            let BackReference { name, case, .. } = &references[mark.index()];
            ((*case != Case::Sensitive) == ignores_case).then(|| Piece::Group(name.clone()))
        }
        Regex::Set(set) => {
            let symbol = set.symbols().next()?;
            let letter =
                u8::try_from(symbol).ok().filter(|it| ignores_case && it.is_ascii_alphabetic());
            let spellings = [symbol, letter.map_or(symbol, |letter| (letter ^ 0x20).into())];
            (*set == SymbolSet::new(spellings.map(|it| (it, it)))).then(|| {
                let mut text = Vec::new();
                encoding.encode(symbol, &mut text);
                Piece::Text(text)
            })
        }
        _ => None,
    }
}

/// Returns the minimal DFA that has an entry for each of the `sides`, unless that is too large.
fn sides(sides: [Regex; 2], encoding: Encoding) -> Option<Dfa<Neighbors>> {
    let mut nfa = construct::builder(encoding);
    for side in &sides {
        let entry = nfa.add_entry();
        nfa.add_pattern(entry, side).ok()?;
    }
    let dfa = subset::determinize(&nfa.finish()).ok()?;
    let dfa =
        minimize(&dfa.relabel(|matches| matches.first().map_or(Neighbors::NONE, |it| it.before)));
    (dfa.state_count() <= MAX_STATES).then_some(dfa)
}

/// Returns whether the side after the string can match, then read any number of symbols with which
/// `opener` starts, and still not match again. Each of many tokens could then read the same text.
fn can_read_past_openers(sides: &Dfa<Neighbors>, opener: &Regex) -> bool {
    let alphabet = sides.alphabet();
    let is_unsure = |state: StateId| *sides.label(state) != Neighbors::ANY;
    let states = sides.reachable(sides.starts(EntryId::new(AFTER)));
    let after_match = states.into_iter().flat_map(|state| {
        let allows = move |class: &ClassId| sides.label(state).contains(alphabet.neighbor(*class));
        alphabet.classes().filter(allows).map(move |class| sides.next(state, class))
    });
    let mut firsts = Vec::new();
    opener.add_first_symbols(&mut firsts);
    let overlaps = |(low, high)| firsts.iter().any(|&(first, last)| first <= high && low <= last);
    let intervals = alphabet.intervals().filter(|&(low, high, _)| overlaps((low, high)));
    let openers: Vec<_> = intervals.map(|(.., class)| class).collect();
    sides.reachable_within(after_match, is_unsure).into_iter().any(|state| {
        let past_opener = openers.iter().map(|&class| sides.next(state, class));
        sides.reachable_within(past_opener, is_unsure).contains(&state)
    })
}
