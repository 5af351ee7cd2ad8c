//! Traces a run: the states that the automaton passed through on the way to each item.

use std::collections::BTreeSet;

use lexgen_compiler::grammar::ModeId;
use lexgen_compiler::grammar::action::ActionId;
use lexgen_runtime::__private::{Automaton, DEAD, Input};
use lexgen_runtime::Span;

use super::kind::Kind;
use crate::terminal;

/// Something that happens on the way to an item.
pub enum Event {
    /// This is the previous item, in a grammar whose rules depend on that.
    After(Kind),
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
    /// As sets of NFA states. The runtime numbers those after a start node for each of the `entries`.
    Nfa { entries: usize },
}

impl Trace {
    /// The events of a scan in `mode`, found by running `automaton` again over the text that it `read`.
    pub(super) fn follow(
        &self,
        mut automaton: impl Automaton,
        mode: u8,
        input: &Input,
        read: Span,
    ) -> Vec<Event> {
        let (mut state, mut at) =
            (automaton.start(mode.into(), input.bytes, read.start), read.start);
        let (mut events, mut matched) = (Vec::new(), None);
        if state != DEAD {
            let name = self.name(state, automaton.threads(state));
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
            let name = self.name(next, automaton.threads(next));
            events.push(Event::Enter(at..after, name, action.map(|it| ActionId::new(it.into()))));
            (state, at, matched) = (next, after, action.map(|_| after).or(matched));
        }
        events.extend(matched.filter(|&end| end < at).map(|end| Event::Backtrack(end..at)));
        events
    }

    /// The name of `state`, which consists of these NFA `nodes`.
    fn name(&self, state: u32, nodes: impl Iterator<Item = usize>) -> String {
        let Self::Nfa { entries } = self else { return state.to_string() };
        terminal::set(nodes.map(|node| node - entries).collect::<BTreeSet<_>>())
    }
}
