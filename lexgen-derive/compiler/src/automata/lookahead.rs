//! Decides whether some input meets several lookahead conditions at once. Two rules whose
//! conditions exclude each other do not tie.
//!
//! The automata of the conditions run side by side over every possible continuation, which is a
//! depth-first search of their product.

use crate::automata::{Dfa, EntryId, Neighbor, Neighbors, StateId};
use crate::util::FastSet;

/// After this many states of the product, the search stops and assumes that the conditions can be
/// met.
const SEARCH_LIMIT: usize = 10_000;

/// A condition on the text that follows a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    /// Some pattern of the entry matches a prefix of that text.
    Matches(EntryId),
    /// No pattern of the entry matches any prefix of that text.
    Fails(EntryId),
}

/// Returns whether all `conditions` can hold at one position whose next symbol is of a kind in
/// `next`.
pub fn satisfiable(dfa: &Dfa, conditions: &[Condition], next: Neighbors) -> bool {
    let open = |after| -> Vec<(Condition, StateId)> {
        let start = |&condition| match condition {
            Condition::Matches(entry) | Condition::Fails(entry) => {
                (condition, dfa.start(entry, after))
            }
        };
        conditions.iter().map(start).collect()
    };
    let mut stack: Vec<_> = Neighbor::ALL[1..].iter().map(|&after| (open(after), next)).collect();
    let mut seen = FastSet::default();
    while let Some((open, next)) = stack.pop() {
        if !seen.insert((open.clone(), next)) {
            continue;
        }
        let is_owed =
            |(condition, _): &(Condition, StateId)| matches!(condition, Condition::Matches(_));
        let at_end =
            still_open(dfa, &open, Neighbor::Edge).filter(|_| next.contains(Neighbor::Edge));
        if seen.len() > SEARCH_LIMIT || at_end.is_some_and(|open| !open.iter().any(is_owed)) {
            return true;
        }
        for class in dfa.alphabet().classes() {
            let neighbor = dfa.alphabet().neighbor(class);
            if let Some(mut open) =
                still_open(dfa, &open, neighbor).filter(|_| next.contains(neighbor))
            {
                open.iter_mut().for_each(|(_, state)| *state = dfa.next(*state, class));
                stack.push((open, Neighbors::ANY));
            }
        }
    }
    false
}

/// Returns the conditions in `open` that are still undecided when the next symbol is of the kind
/// `next`, or `None` if a negative one has matched.
fn still_open(
    dfa: &Dfa,
    open: &[(Condition, StateId)],
    next: Neighbor,
) -> Option<Vec<(Condition, StateId)>> {
    let mut left = Vec::new();
    for &(condition, state) in open {
        match (dfa.label(state).iter().any(|found| found.before.contains(next)), condition) {
            (true, Condition::Fails(_)) => return None,
            (true, Condition::Matches(_)) => {}
            (false, _) => left.push((condition, state)),
        }
    }
    Some(left)
}
