//! Names the optimisations in a plan, so that a test can tell that the grammars reach them all.

use lexgen_codegen::plan::flow::Transfer;
use lexgen_codegen::plan::states::{Jump, Standing, State};
use lexgen_codegen::plan::{ModePlan, Plan};

/// Each optimisation, and whether `plan` has it.
pub fn of(plan: &Plan) -> Vec<(&'static str, bool)> {
    let mode = |test: fn(&ModePlan) -> Option<bool>| {
        plan.modes.iter().any(|mode| test(mode) == Some(true))
    };
    let states: Vec<_> = plan.modes.iter().flat_map(|mode| mode.code.states()).collect();
    let state = |test: fn(&State) -> bool| states.iter().any(|state| test(state));
    let transfer = |wanted| {
        let mut jumps = states.iter().flat_map(|state| state.jumps());
        jumps.any(|jump| matches!(jump, Jump::Go(transfer, _) if *transfer == wanted))
    };
    vec![
        ("exact keywords", mode(|mode| Some(mode.hash.as_ref()?.cases.is_empty()))),
        ("keywords in any case", mode(|mode| Some(!mode.hash.as_ref()?.cases.is_empty()))),
        ("long keywords", mode(|mode| Some(mode.hash.as_ref()?.long.len() > 1))),
        ("displacements", mode(|mode| Some(!mode.hash.as_ref()?.displacements.is_empty()))),
        ("block index of gaps", mode(|mode| Some(!mode.index.as_ref()?.gaps.bytes.is_empty()))),
        ("block index of words", mode(|mode| Some(!mode.index.as_ref()?.words.bytes.is_empty()))),
        ("no block index", mode(|mode| Some(mode.index.is_none()))),
        ("several starts", mode(|mode| Some(mode.code.start.is_none()))),
        ("vector scan", state(|state| state.scan.is_some())),
        ("pair scan", state(|state| state.scan.as_ref().is_some_and(|scan| scan.pair.is_some()))),
        ("edges beyond ASCII", state(|state| !state.wide.is_empty())),
        ("backing up", state(|state| matches!(state.standing, Standing::Fallback(_)))),
        ("conditional match", state(|state| state.standing == Standing::Conditional)),
        ("join", transfer(Transfer::Break)),
        ("loop", transfer(Transfer::Continue)),
        ("irreducible loop", transfer(Transfer::Dispatch)),
        ("memo", plan.overrun_states > 0),
    ]
}
