//! Names the optimisations in a plan, so that a test can tell that the grammars reach them all.

use lexgen_compiler::grammar::action::Actions;
use lexgen_compiler::plan::Plan;
use lexgen_compiler::plan::fast_path::{FastPath, ModePlan, Placement, Shortcut};
use lexgen_compiler::plan::first_byte::FirstByte;
use lexgen_compiler::plan::flow::Transfer;
use lexgen_compiler::plan::speculation::{RunLength, Speculation, SpeculationPlan};
use lexgen_compiler::plan::states::{Accepting, Jump, Start, StateCode};
use lexgen_compiler::plan::vector_scan::ScanSharing;
use lexgen_tables::groups::TagEngine;

fn speculation(mode: &FastPath) -> Option<&SpeculationPlan> {
    if let Shortcut::Speculation(plan) = &mode.shortcut { Some(plan) } else { None }
}

fn speculates(mode: &FastPath) -> bool {
    speculation(mode).is_some()
}

fn speculations(mode: &FastPath) -> Option<impl Iterator<Item = &Speculation>> {
    Some(speculation(mode)?.rows.iter().flatten().flatten())
}

fn is_apart(pair: &[ModePlan]) -> bool {
    pair[1].entry.index() - pair[0].entry.index() > 1
}

fn has_one_byte_tokens(mode: &FastPath) -> bool {
    let is_token = |byte: &FirstByte| matches!(byte, FirstByte::Token(_));
    matches!(&mode.shortcut, Shortcut::FirstByte(table) if table.iter().any(is_token))
}

/// Each optimisation, and whether `plan` has it.
pub fn of(plan: &Plan, actions: &Actions) -> Vec<(&'static str, bool)> {
    let mode = |test: fn(&FastPath) -> Option<bool>| {
        plan.fast_paths().iter().any(|mode| test(mode) == Some(true))
    };
    let states: Vec<_> = plan.modes().flat_map(|(_, mode)| mode.code.states()).collect();
    let state = |test: fn(&StateCode) -> bool| states.iter().any(|state| test(state));
    let transfer = |wanted| {
        let mut jumps = states.iter().flat_map(|state| state.jumps());
        jumps.any(|jump| matches!(jump, Jump::Go(transfer, _) if *transfer == wanted))
    };
    let search = |test: fn(TagEngine) -> bool| {
        let mut automata = plan.groups.keys().filter_map(|&it| plan.group_tables(it)?.automaton);
        automata.any(|automaton| test(automaton.engine))
    };
    vec![
        ("groups in one pass", search(|engine| matches!(engine, TagEngine::OnePass))),
        ("groups by a tagged automaton", search(|engine| matches!(engine, TagEngine::Tagged(_)))),
        ("exact keywords", mode(|mode| Some(mode.keywords.as_ref()?.view().ignored == 0))),
        ("keywords in any case", mode(|mode| Some(mode.keywords.as_ref()?.view().ignored != 0))),
        ("long keywords", mode(|mode| Some(mode.keywords.as_ref()?.view().long.is_some()))),
        (
            "displacements",
            mode(|mode| Some(!mode.keywords.as_ref()?.view().hash.displacements.is_empty())),
        ),
        (
            "skipped bytes with speculation",
            mode(|mode| Some(mode.skipped.is_some() && speculates(mode))),
        ),
        ("skipped bytes alone", mode(|mode| Some(mode.skipped.is_some() && !speculates(mode)))),
        ("speculation alone", mode(|mode| Some(mode.skipped.is_none() && speculates(mode)))),
        ("first-byte table", mode(|mode| Some(has_one_byte_tokens(mode)))),
        ("several kinds of run", mode(|mode| Some(speculation(mode)?.runs.len() > 1))),
        (
            "speculated digits",
            mode(|mode| Some(speculations(mode)?.any(|it| it.length == RunLength::Digit))),
        ),
        (
            "speculated lookahead",
            mode(|mode| {
                Some(speculations(mode)?.any(|it| {
                    it.doubtful_next.contains(0)
                        && it.doubtful_next.contains(b'0')
                        && !it.doubtful_next.contains(b'a')
                }))
            }),
        ),
        ("modes that share bitmaps", mode(|mode| Some(mode.modes.len() > 1))),
        (
            "modes that share keywords",
            mode(|mode| Some(mode.keywords.is_some() && mode.modes.len() > 1)),
        ),
        ("a mode between two that share", mode(|mode| Some(mode.modes.windows(2).any(is_apart)))),
        ("inlined states", mode(|mode| Some(mode.placement == Placement::Inline))),
        (
            "postponed speculation",
            plan.modes().count() == 1
                && mode(|mode| Some(mode.placement == Placement::Inline && speculates(mode))),
        ),
        ("switches without a branch", actions.units().any(|unit| actions.change(unit).is_some())),
        (
            "a special first token",
            plan.modes().any(
                |(_, it)| matches!(it.code.start, Start::In(_, special) if !special.is_empty()),
            ),
        ),
        (
            "lookahead by the next byte",
            state(
                |state| matches!(&state.accepting, Accepting::Conditional(cases) if !cases.is_empty()),
            ),
        ),
        ("states that check the memo", state(|state| state.memo_bits != 0)),
        ("absorbed skips", !plan.finds_skips()),
        ("several starts", plan.modes().any(|(_, it)| it.code.start == Start::ByNeighbor)),
        ("vector scan", state(|state| state.scan.is_some())),
        ("pair scan", state(|state| state.scan.as_ref().is_some_and(|scan| scan.pair.is_some()))),
        (
            "shared scan",
            state(|state| {
                state.scan.as_ref().is_some_and(|scan| scan.sharing == ScanSharing::Shared)
            }),
        ),
        ("edges beyond ASCII", state(|state| !state.wide.is_empty())),
        ("backtracking", state(|state| matches!(state.accepting, Accepting::Fallback(_)))),
        ("conditional match", state(|state| matches!(state.accepting, Accepting::Conditional(_)))),
        ("join", transfer(Transfer::Break)),
        ("loop", transfer(Transfer::Continue)),
        ("irreducible loop", transfer(Transfer::Dispatch)),
        ("memo", plan.dfa().is_some_and(|dfa| dfa.memo_states > 0)),
    ]
}
