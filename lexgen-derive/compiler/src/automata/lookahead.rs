//! Whether some input can meet several lookahead conditions at once.
//!
//! The conditions' automata run side by side over every continuation: a search of their product.

use crate::automata::{Dfa, EntryId, Neighbor, Neighbors, StateId};
use crate::util::Interner;

/// Past this many combinations of states the search stops and answers that they can be met.
const SEARCH_LIMIT: usize = 10_000;

/// A condition on what follows a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    /// A pattern of the entry matches there.
    Matches(EntryId),
    /// No pattern of the entry matches there.
    Fails(EntryId),
}

/// Whether all `conditions` can hold at a position whose next symbol is one of `next`.
pub fn satisfiable(dfa: &Dfa, conditions: &[Condition], next: Neighbors) -> bool {
    let open = |after| -> Vec<(Condition, StateId)> {
        let start = |&condition| match condition {
            Condition::Matches(entry) | Condition::Fails(entry) => {
                (condition, dfa.start(entry, after))
            }
        };
        conditions.iter().map(start).collect::<Vec<_>>()
    };
    let mut stack = Neighbor::ALL[1..].iter().map(|&after| (open(after), next)).collect::<Vec<_>>();
    let mut seen = Interner::default();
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

/// The conditions that a match before `next` does not settle, or `None` if it breaks one.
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
