//! Works out how to find the named groups of a pattern in a text that the pattern is known to
//! match.
//!
//! Each end of a group is a [mark](super::Regex::Mark). A mark at a fixed distance from an end of
//! the text needs no search. Any other is a *tag*, which records the position at which the
//! preferred path through the NFA passes it.
//!
//! To find the tags, the NFA's empty edges are first removed ([`moves`]). The result is
//! determinized to a [`tagged`] DFA if that stays small, and is otherwise simulated at run time. A
//! long list of words is left out of the search where it does not decide a tag (`relax`).

mod distance;
pub mod moves;
mod relax;
pub mod tagged;

use lexgen_tables::groups::Boundary;

use crate::automata::limits::{self, Limit};
use crate::automata::nfa::Nfa;
use crate::automata::{Alphabet, Encoding, GroupId, MarkId, Regex, construct};
use distance::Distances;
use moves::Moves;
use tagged::Tagged;

/// How to find one group in a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GroupBounds {
    /// The start and the end of the group.
    pub ends: [Boundary; 2],
    /// Whether a match may leave the group out. If so, at least one of its ends is a tag, which
    /// stays unset in such a match.
    pub is_optional: bool,
}

/// The automaton that finds the tags of one pattern, with what a run of it needs.
#[derive(Clone, Debug)]
pub struct Search {
    /// The classes of symbols that the automaton reads.
    pub alphabet: Alphabet,
    /// The number of tags.
    pub tags: usize,
    /// The number of offsets that a run keeps on the stack.
    pub room: usize,
    /// The automaton itself.
    pub automaton: SearchAutomaton,
}

impl Search {
    /// Returns whether the search looks at the symbols before and after the match, which it does if
    /// the pattern has an assertion.
    pub fn has_assertion(&self) -> bool {
        let (SearchAutomaton::Tagged(Tagged { starts, .. })
        | SearchAutomaton::Simulated(Moves { starts, .. })) = &self.automaton;
        starts.len() > 1
    }
}

/// The automaton of a [`Search`].
///
/// Its table has a column for each class, followed by one for the end of the text before each kind
/// of neighbor. A pattern without assertions has only one such column, and one start state.
#[derive(Clone, Debug)]
pub enum SearchAutomaton {
    /// A tagged DFA, which takes one transition for each symbol.
    Tagged(Tagged),
    /// An NFA, which the runtime simulates as a Pike VM does.
    Simulated(Moves),
}

/// Works out where the `wanted` groups of `regex` are, and builds the search for their tags if they
/// have any. `regex` comes from [`syntax::grouped`](super::syntax::grouped).
pub fn locate(
    regex: &Regex,
    encoding: Encoding,
    wanted: &[GroupId],
) -> Result<(Vec<GroupBounds>, Option<Search>), Limit> {
    let nfa = construct::nfa(regex, encoding)?;
    let distances = Distances::new(&nfa);
    let mut tags = Vec::new();
    let group = |group: &GroupId| {
        let marks = group.marks();
        let is_optional = distances.can_avoid(marks[0]);
        let mut fixed = marks.map(|mark| {
            let after_start = distances.after_start(mark).map(Boundary::AfterStart);
            after_start.or_else(|| distances.before_end(mark).map(Boundary::BeforeEnd))
        });
        // Only an unset tag can show that a match left the group out.
        if is_optional && fixed[1].is_some() {
            fixed[0] = None;
        }
        let mut tag = |mark| {
            tags.push(mark);
            Boundary::Tag(tags.len() - 1)
        };
        let ends = [0, 1].map(|side| fixed[side].unwrap_or_else(|| tag(marks[side])));
        GroupBounds { ends, is_optional }
    };
    let groups: Vec<_> = wanted.iter().map(group).collect();
    if tags.is_empty() {
        return Ok((groups, None));
    }
    let relaxed = relax::word_lists(regex);
    let search = match relaxed.and_then(|relaxed| one_pass_search(&relaxed, encoding, &tags)) {
        Some(search) => search,
        None => exact_search(nfa, &tags)?,
    };
    Ok((groups, Some(search)))
}

/// Builds the search for a [relaxed](relax) pattern, which is valid only if that is one-pass.
fn one_pass_search(relaxed: &Regex, encoding: Encoding, tags: &[MarkId]) -> Option<Search> {
    let nfa = construct::nfa(relaxed, encoding).ok()?;
    let moves = Moves::new(&nfa, tags).ok().filter(Moves::is_one_pass)?;
    let tagged = Tagged::new(&moves, tags.len(), tagged::SMALL)?;
    let room = tagged.registers;
    Some(Search {
        alphabet: nfa.alphabet,
        tags: tags.len(),
        room,
        automaton: SearchAutomaton::Tagged(tagged),
    })
}

/// Builds the search for `nfa`. A small tagged DFA is best. A simulation is slower but has small
/// tables. Where that would need too much stack, a large tagged DFA is the last resort.
fn exact_search(nfa: Nfa, tags: &[MarkId]) -> Result<Search, Limit> {
    let moves = Moves::new(&nfa, tags)?;
    let simulation_room = moves.room(tags.len());
    let can_simulate = simulation_room <= limits::GROUP_ROOM;
    let budget = if can_simulate { tagged::SMALL } else { tagged::LARGE };
    let (room, automaton) = match Tagged::new(&moves, tags.len(), budget) {
        Some(tagged) => (tagged.registers, SearchAutomaton::Tagged(tagged)),
        None if can_simulate => (simulation_room, SearchAutomaton::Simulated(moves)),
        None => return Err(Limit::Groups),
    };
    Ok(Search { alphabet: nfa.alphabet, tags: tags.len(), room, automaton })
}
