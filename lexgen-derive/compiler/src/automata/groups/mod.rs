//! Where the groups of a pattern lie in a text that it is known to match.
//!
//! Each end of a group is a [mark](crate::automata::Regex::Mark). One at a fixed distance from an end of the
//! text needs no search. The others are *tags*, which the preferred way through the NFA sets as it
//! passes them. Its [moves] are made deterministic if that gives a small [tagged] automaton, and are
//! else left to be simulated.

mod distance;
pub mod moves;
mod relax;
pub mod tagged;

use distance::Distances;
use moves::Moves;
use tagged::Tagged;

use crate::automata::limits::{self, Limit};
use crate::automata::nfa::Nfa;
use crate::automata::{Alphabet, Encoding, MarkId, Regex, construct};

crate::id! {
    /// A name of groups in a pattern.
    GroupId
}

impl GroupId {
    /// The marks at its start and its end.
    pub(crate) fn marks(self) -> [MarkId; 2] {
        [0, 1].map(|side| MarkId::new(2 * self.index() + side))
    }
}

/// Where one end of a group is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// This many bytes after the start of the text.
    AfterStart(usize),
    /// This many before its end.
    BeforeEnd(usize),
    /// Where the search leaves this tag.
    Tag(usize),
}

/// How to find one group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group {
    /// Its start and its end.
    pub ends: [Place; 2],
    /// Whether a match may leave it out. Then one of its ends is a tag, which stays unset.
    pub is_optional: bool,
}

/// What sets the tags.
#[derive(Clone, Debug)]
pub struct Search {
    /// The classes of symbols.
    pub alphabet: Alphabet,
    /// The number of tags.
    pub tags: usize,
    /// The offsets that a run has to keep.
    pub room: usize,
    /// The automaton.
    pub machine: Machine,
}

impl Search {
    /// Whether it looks at the symbols either side of the text.
    pub fn has_assertion(&self) -> bool {
        let (Machine::Tagged(Tagged { starts, .. }) | Machine::Simulated(Moves { starts, .. })) =
            &self.machine;
        starts.len() > 1
    }
}

/// An automaton with a column for each class, and then one for the end of the text before each
/// neighbor. If no assertion asks about neighbors there is one such column, and one start.
#[derive(Clone, Debug)]
pub enum Machine {
    /// One that is deterministic.
    Tagged(Tagged),
    /// One that is not.
    Simulated(Moves),
}

/// The `wanted` groups of a [grouped](crate::automata::syntax::grouped) expression, and any search they need.
pub fn locate(
    regex: &Regex,
    encoding: Encoding,
    wanted: &[GroupId],
) -> Result<(Vec<Group>, Option<Search>), Limit> {
    let nfa = construct::nfa(regex, encoding)?;
    let (distances, mut tags) = (Distances::new(&nfa), Vec::new());
    let group = |group: &GroupId| {
        let marks = group.marks();
        let is_optional = distances.can_avoid(marks[0]);
        let mut fixed = marks.map(|mark| distances.place(mark));
        if is_optional && fixed[1].is_some() {
            fixed[0] = None;
        }
        let mut tag = |mark| {
            tags.push(mark);
            Place::Tag(tags.len() - 1)
        };
        let ends = [0, 1].map(|side| fixed[side].unwrap_or_else(|| tag(marks[side])));
        Group { ends, is_optional }
    };
    let groups = wanted.iter().map(group).collect::<Vec<_>>();
    if tags.is_empty() {
        return Ok((groups, None));
    }
    let search = match relax::word_lists(regex).and_then(|it| one_pass_search(&it, encoding, &tags))
    {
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
        machine: Machine::Tagged(tagged),
    })
}

/// Builds the search for `nfa`. A small tagged DFA is best. A simulation is slower but has small
/// tables. Where that would need too much stack, a large tagged DFA is the last resort.
fn exact_search(nfa: Nfa, tags: &[MarkId]) -> Result<Search, Limit> {
    let moves = Moves::new(&nfa, tags)?;
    let simulation_room = moves.room(tags.len());
    let can_simulate = simulation_room <= limits::GROUP_ROOM;
    let budget = if can_simulate { tagged::SMALL } else { tagged::LARGE };
    let (room, machine) = match Tagged::new(&moves, tags.len(), budget) {
        Some(tagged) => (tagged.registers, Machine::Tagged(tagged)),
        None if can_simulate => (simulation_room, Machine::Simulated(moves)),
        None => return Err(Limit::Groups),
    };
    Ok(Search { alphabet: nfa.alphabet, tags: tags.len(), room, machine })
}
