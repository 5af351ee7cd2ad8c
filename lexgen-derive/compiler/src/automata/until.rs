//! Text in which no match of a delimiter starts.
//!
//! The token's DFA runs beside one copy of the delimiter's for each position that it has passed: a
//! product with a subset construction. A copy that matches ends the text. Those that are still
//! *pending* where the text would end may yet match beyond it, so they become its lookahead. The
//! cost is that of the states, of which there can be exponentially many.

use crate::interner::Interner;
use std::collections::BTreeMap;

use crate::automata::limits::Limit;
use crate::automata::{
    ClassId, Dfa, Encoding, EntryId, Neighbor, Neighbors, Regex, StateId, SymbolSet,
};
use crate::automata::{language, minimize, subset};

/// A pattern as a DFA of one entry. A label says what may come next for a state to match.
pub type Machine = Dfa<Neighbors>;

/// Those of the texts that have the same lookahead.
#[derive(Clone, Debug)]
pub struct Part {
    /// The texts.
    pub text: Machine,
    /// Symbols before which the text is sure to be as good one symbol on. Asking about these first
    /// spares a long lookahead from being read again for each symbol of it.
    pub outdone_before: SymbolSet,
    /// The places in [`Cut::rests`] of what must not follow.
    pub rests: Vec<usize>,
}

/// The texts of a token that stop short of a delimiter.
#[derive(Clone, Debug)]
pub struct Cut {
    /// No two of these have a text in common.
    pub parts: Vec<Part>,
    /// What is left of the delimiter after some start of it.
    pub rests: Vec<Machine>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    token: StateId,
    /// The copy that would start here.
    fresh: StateId,
    pending: Vec<StateId>,
}

/// The matches of `token` in which no match of `delimiter` starts.
pub fn cut(token: &Regex, delimiter: &Regex, encoding: Encoding) -> Result<Cut, Limit> {
    let mut builder = language::builder(encoding);
    for regex in [token, delimiter] {
        let entry = builder.add_entry();
        builder.add_pattern(entry, regex)?;
    }
    let both = subset::determinize(&builder.finish()).map_err(|error| error.limit)?;
    let both = minimize(&both.relabel(|all| all.first().map_or(Neighbors::NONE, |it| it.before)));
    let (product, states) = product(&both)?;

    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for id in product.states().filter(|&id| product.accepts(id)) {
        let state = &states[id.index()];
        groups.entry((&state.pending, outdone(&both, state))).or_default().push(id);
    }
    let pending = groups.iter().flat_map(|((pending, _), _)| *pending).copied();
    let pending = crate::distinct(pending.collect::<Vec<_>>());
    Limit::check_dfa(0, (groups.len() + pending.len()) * product.table.len())?;
    let part = |((own, outdone), members): ((&Vec<StateId>, Vec<bool>), Vec<StateId>)| {
        let mut labels = vec![Neighbors::NONE; product.state_count()];
        members.iter().for_each(|&id| labels[id.index()] = *product.label(id));
        Part {
            text: minimize(&Dfa { labels, ..product.clone() }),
            outdone_before: both.alphabet().symbols(|class| outdone[class.index()]),
            rests: own
                .iter()
                .map(|state| pending.partition_point(|it| it < state))
                .collect::<Vec<_>>(),
        }
    };
    let rest = |&state: &StateId| {
        minimize(&Dfa { starts: vec![[state; Neighbor::ALL.len()]], ..both.clone() })
    };
    Ok(Cut {
        parts: groups.into_iter().map(part).collect::<Vec<_>>(),
        rests: pending.iter().map(rest).collect::<Vec<_>>(),
    })
}

const TOKEN: EntryId = EntryId::new(0);
const DELIMITER: EntryId = EntryId::new(1);

/// The product, and what each of its states stands for.
fn product(both: &Machine) -> Result<(Machine, Interner<State>), Limit> {
    let mut states = Interner::default();
    states.intern(State { token: StateId::DEAD, fresh: StateId::DEAD, pending: Vec::new() });
    let intern = |state: State, states: &mut Interner<State>| match state.token {
        StateId::DEAD => StateId::DEAD,
        _ => StateId::new(states.intern(state)),
    };
    let starts = Neighbor::ALL.map(|after| {
        let (token, fresh) = (both.start(TOKEN, after), both.start(DELIMITER, after));
        intern(State { token, fresh, pending: Vec::new() }, &mut states)
    });
    let (mut table, mut done, mut work) = (Vec::new(), 0, 0);
    while let Some(state) = states.get(done).cloned() {
        for class in both.alphabet().classes() {
            let next = state.after(both, class);
            table.push(next.map_or(StateId::DEAD, |next| intern(next, &mut states)));
        }
        work += both.alphabet().class_count() * (1 + state.pending.len());
        Limit::check_dfa(states.len(), work)?;
        done += 1;
    }
    let labels = states.iter().map(|state| *both.label(state.token)).collect::<Vec<_>>();
    Ok((Dfa { alphabet: both.alphabet().clone(), table, labels, starts: vec![starts] }, states))
}

impl State {
    /// The state after a symbol of `class`, unless a copy of the delimiter has matched by then.
    fn after(&self, both: &Machine, class: ClassId) -> Option<Self> {
        let neighbor = both.alphabet().neighbor(class);
        let copies = || self.pending.iter().chain([&self.fresh]).copied();
        let mut pending = copies().map(|copy| both.next(copy, class)).collect::<Vec<_>>();
        pending.retain(|&copy| copy != StateId::DEAD);
        let pending = crate::distinct(pending);
        let has_matched = copies().any(|copy| both.label(copy).contains(neighbor))
            || pending.iter().any(|&copy| *both.label(copy) == Neighbors::ANY);
        let (token, fresh) = (both.next(self.token, class), both.start(DELIMITER, neighbor));
        (!has_matched).then_some(Self { token, fresh, pending })
    }
}

/// By class, whether the token matches one such symbol on, with only the same copies pending.
fn outdone(both: &Machine, state: &State) -> Vec<bool> {
    let is_outdone = |class| {
        let older = state.pending.iter().map(|&copy| both.next(copy, class)).collect::<Vec<_>>();
        state.after(both, class).is_some_and(|next| {
            *both.label(next.token) == Neighbors::ANY
                && !next.pending.is_empty()
                && next.pending.iter().all(|copy| older.contains(copy))
        })
    };
    both.alphabet().classes().map(is_outdone).collect::<Vec<_>>()
}
