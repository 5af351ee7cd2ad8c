//! The automata for `until`: the matches of a token in which no match of a delimiter starts.
//!
//! The token's DFA runs beside one copy of the delimiter's DFA for each position that it has
//! passed, which is a product construction over a subset construction. A copy that matches ends the
//! token. A copy that is still *pending* where the token would end may yet match beyond it, so it
//! becomes a negative lookahead.
//!
//! For a list of words the product is the Aho-Corasick automaton, with one state for each prefix of
//! a word. In general it can have exponentially many states.

use std::collections::BTreeMap;

use crate::automata::dfa::Outcome;
use crate::automata::limits::Limit;
use crate::automata::{
    ClassId, Dfa, Encoding, EntryId, Neighbor, Neighbors, Regex, StateId, SymbolSet, construct,
    minimize, subset,
};
use crate::util::{Interner, sorted_set};

/// A token with its `until` clause applied.
#[derive(Clone, Debug)]
pub struct Until {
    /// Matches the token. The outcome of an accepting state is an index into `lookaheads`.
    pub token: Dfa<Outcome>,
    /// The distinct conditions under which a match of `token` stands.
    pub lookaheads: Vec<UntilLookahead>,
    /// Has an entry for each state in which a copy of the delimiter can be pending at the end of
    /// the token. That entry matches the rest of the delimiter.
    pub suffixes: Dfa<Neighbors>,
}

/// What must not follow a match of an [`Until::token`].
#[derive(Clone, Debug)]
pub struct UntilLookahead {
    /// The symbols before which the token also matches one symbol further on, with no new copy of
    /// the delimiter pending. Testing for these first keeps a delimiter such as `\s*%>` from being
    /// read again for each of its symbols.
    pub extends_over: SymbolSet,
    /// The entries of [`Until::suffixes`] that must not match.
    pub suffixes: Vec<EntryId>,
}

/// A state of the product automaton. Its fields are states of the DFA that holds both patterns.
#[derive(Clone, PartialEq, Eq, Hash)]
struct ProductState {
    token: StateId,
    /// The start state of the copy of the delimiter that would begin at this position.
    fresh: StateId,
    /// The live copies that began earlier, sorted.
    pending: Vec<StateId>,
}

const TOKEN: EntryId = EntryId::new(0);
const DELIMITER: EntryId = EntryId::new(1);

/// Builds the automata for the matches of `token` in which no match of `delimiter` starts.
pub fn build(token: &Regex, delimiter: &Regex, encoding: Encoding) -> Result<Until, Limit> {
    let mut builder = construct::builder(encoding);
    for regex in [token, delimiter] {
        let entry = builder.add_entry();
        builder.add_pattern(entry, regex)?;
    }
    let both = subset::determinize(&builder.finish()).map_err(|error| error.limit)?;
    let both = minimize(&both.relabel(|all| all.first().map_or(Neighbors::NONE, |it| it.before)));
    let (product, states) = product(&both)?;

    // Accepting states with the same lookahead share an outcome.
    let mut outcomes = BTreeMap::<_, Vec<_>>::new();
    for id in product.states().filter(|&id| product.accepts(id)) {
        let extends = extending_classes(&both, &product, &states, id);
        outcomes.entry((&states[id.index()].pending, extends)).or_default().push(id);
    }
    let pending = sorted_set(outcomes.keys().flat_map(|(pending, _)| *pending).copied());
    let suffix = |state: &StateId| EntryId::new(pending.partition_point(|it| it < state));
    let mut labels = vec![Outcome::default(); product.state_count()];
    let mut lookaheads = Vec::new();
    for ((own_pending, extends), members) in outcomes {
        for id in members {
            labels[id.index()] = Outcome { index: lookaheads.len(), before: *product.label(id) };
        }
        lookaheads.push(UntilLookahead {
            extends_over: both.alphabet().symbols(|class| extends[class.index()]),
            suffixes: own_pending.iter().map(suffix).collect(),
        });
    }
    let Dfa { alphabet, table, starts, .. } = product;
    let token = minimize(&Dfa { alphabet, table, labels, starts });
    let starts = pending.iter().map(|&state| [state; Neighbor::ALL.len()]).collect();
    Ok(Until { token, lookaheads, suffixes: minimize(&Dfa { starts, ..both }) })
}

/// Builds the product automaton, and returns with it what each of its states stands for.
fn product(both: &Dfa<Neighbors>) -> Result<(Dfa<Neighbors>, Vec<ProductState>), Limit> {
    let mut states = Interner::default();
    states.intern(ProductState { token: StateId::DEAD, fresh: StateId::DEAD, pending: Vec::new() });
    let intern = |state: ProductState, states: &mut Interner<ProductState>| match state.token {
        StateId::DEAD => StateId::DEAD,
        _ => StateId::new(states.intern(state)),
    };
    let starts = Neighbor::ALL.map(|after| {
        let token = both.start(TOKEN, after);
        let fresh = both.start(DELIMITER, after);
        intern(ProductState { token, fresh, pending: Vec::new() }, &mut states)
    });
    let mut table = Vec::new();
    let mut labels = Vec::new();
    let mut work = 0;
    while let Some(state) = states.get(labels.len()).cloned() {
        for class in both.alphabet().classes() {
            let next = state.next(both, class);
            table.push(next.map_or(StateId::DEAD, |next| intern(next, &mut states)));
        }
        work += both.alphabet().class_count() * (1 + state.pending.len());
        Limit::check_dfa(states.len(), work)?;
        labels.push(*both.label(state.token));
    }
    let dfa = Dfa { alphabet: both.alphabet().clone(), table, labels, starts: vec![starts] };
    Ok((dfa, states.into_vec()))
}

impl ProductState {
    /// Returns the state after a symbol of `class`, or `None` if a copy of the delimiter has
    /// matched by then.
    fn next(&self, both: &Dfa<Neighbors>, class: ClassId) -> Option<Self> {
        let neighbor = both.alphabet().neighbor(class);
        let mut pending = Vec::new();
        for &copy in self.pending.iter().chain([&self.fresh]) {
            let next = both.next(copy, class);
            if both.label(copy).contains(neighbor) || *both.label(next) == Neighbors::ANY {
                return None;
            } else if next != StateId::DEAD {
                pending.push(next);
            }
        }
        pending.sort_unstable();
        pending.dedup();
        let token = both.next(self.token, class);
        Some(Self { token, fresh: both.start(DELIMITER, neighbor), pending })
    }
}

/// For each class, whether it belongs in the [`UntilLookahead::extends_over`] of the state `id`.
fn extending_classes(
    both: &Dfa<Neighbors>,
    product: &Dfa<Neighbors>,
    states: &[ProductState],
    id: StateId,
) -> Vec<bool> {
    let pending = &states[id.index()].pending;
    let extends = |class| {
        let next = product.next(id, class);
        let next_pending = &states[next.index()].pending;
        let is_old = |copy: &StateId| pending.iter().any(|&old| both.next(old, class) == *copy);
        *product.label(next) == Neighbors::ANY
            && !next_pending.is_empty()
            && next_pending.iter().all(is_old)
    };
    both.alphabet().classes().map(extends).collect()
}
