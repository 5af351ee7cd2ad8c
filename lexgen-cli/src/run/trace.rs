//! Traces a run: the states that the automaton passed through on the way to each item.

use std::collections::BTreeSet;

use lexgen_compiler::automata::nfa::Nfa;
use lexgen_compiler::automata::{Neighbors, PatternId, liveness};
use lexgen_compiler::grammar::ModeId;
use lexgen_compiler::grammar::action::ActionId;
use lexgen_runtime::__private::{Automaton, DEAD, Input};
use lexgen_runtime::Span;

use crate::terminal;

/// Something that happens on the way to an item.
pub enum Event {
    /// A scan starts in this mode and state.
    Start(ModeId, String),
    /// This text leads to the state with this name, which has this action if it accepts there.
    Enter(Span, String, Option<ActionId>),
    /// The scan stops, because the memo says that an earlier scan found no match from here.
    KnownFailure,
    /// This text was read past the longest match.
    Backtrack(Span),
    /// The text is in the table of keywords.
    Keyword(ActionId),
    /// This text is trailing context.
    GiveBack(Span),
}

/// How a trace names states.
pub enum Trace {
    /// By their numbers in the DFA.
    Dfa,
    /// As sets of NFA states. The runtime's NFA has an extra start node for each entry. For each of
    /// those this holds the states that it stands for, each with the neighbors after which it is live.
    Nfa(Vec<Vec<(usize, Neighbors)>>),
}

impl Trace {
    pub(super) fn of_nfa(nfa: &Nfa) -> Self {
        let live = liveness::live_after(nfa);
        let start = |id: &PatternId| nfa.patterns[id.index()].start.index();
        let starts = |ids: &Vec<_>| ids.iter().map(start).map(|it| (it, live[it])).collect();
        Self::Nfa(nfa.entries.iter().map(starts).collect())
    }

    /// The events of a scan in `mode`, found by running `automaton` again over the text that it `read`.
    pub(super) fn follow(
        &self,
        mut automaton: impl Automaton,
        mode: u8,
        input: &Input,
        read: Span,
    ) -> Vec<Event> {
        let neighbor = automaton.classes().neighbor_before(input.bytes, read.start);
        let (mut state, mut at) = (automaton.start_after(mode.into(), neighbor), read.start);
        let (mut events, mut matched) = (Vec::new(), None);
        if state != DEAD {
            let name = self.name(state, automaton.threads(state), neighbor);
            events.push(Event::Start(ModeId::new(mode.into()), name));
        }
        while let (next, after) = automaton.step(state, input.bytes, at)
            && next != DEAD
        {
            if at == read.end {
                events.push(Event::KnownFailure);
                break;
            }
            let action = automaton.accept(next, input, after).ok().flatten();
            let name = self.name(next, automaton.threads(next), neighbor);
            events.push(Event::Enter(at..after, name, action.map(|it| ActionId::new(it.into()))));
            (state, at, matched) = (next, after, action.map(|_| after).or(matched));
        }
        events.extend(matched.filter(|&end| end < at).map(|end| Event::Backtrack(end..at)));
        events
    }

    /// The name of `state`, which consists of these NFA `nodes`. `neighbor` is the one before the token.
    fn name(&self, state: u32, nodes: impl Iterator<Item = usize>, neighbor: u8) -> String {
        let Self::Nfa(entries) = self else { return state.to_string() };
        let is_live = |(_, after): &&(_, Neighbors)| after.bits() >> neighbor & 1 == 1;
        let states = |node: usize| match entries.get(node) {
            Some(starts) => starts.iter().filter(is_live).map(|&(start, _)| start).collect(),
            None => vec![node - entries.len()],
        };
        terminal::set(nodes.flat_map(states).collect::<BTreeSet<_>>())
    }
}
