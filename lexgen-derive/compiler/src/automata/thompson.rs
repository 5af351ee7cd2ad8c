//! Thompson's construction, which turns regular expressions into an NFA in time linear in the size
//! of the NFA.
//!
//! It has no rule for intersection or complement. Such a subexpression is first made a DFA, as
//! [`construct`](super::construct) arranges, and that DFA is copied into the NFA.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::automata::dfa::Outcome;
use crate::automata::limits::{self, Limit};
use crate::automata::nfa::{Nfa, NfaPattern, Node, NodeId, Paths, SetId};
use crate::automata::regex::BuildPart;
use crate::automata::{
    Alphabet, Assertion, ClassId, Dfa, Encoding, EntryId, Greed, MarkId, Neighbor, Neighbors,
    PatternId, Regex, StateId, SymbolSet, minimize,
};
use crate::util::Interner;

/// An NFA under construction. Get one from [`construct::builder`](super::construct::builder).
pub struct NfaBuilder {
    encoding: Encoding,
    build_part: BuildPart,
    nodes: Vec<Node>,
    owners: Vec<PatternId>,
    marks: BTreeMap<NodeId, MarkId>,
    sets: Interner<SymbolSet>,
    /// The distinct assertions so far, which decide what the alphabet has to tell apart.
    looks: Vec<Assertion>,
    patterns: Vec<NfaPattern>,
    entries: Vec<Vec<PatternId>>,
}

/// The NFA of a subexpression. Its `end` is a [`Node::Split`] that has no edges yet.
#[derive(Clone, Copy)]
struct Fragment {
    start: NodeId,
    end: NodeId,
}

impl NfaBuilder {
    /// Returns a builder without patterns. `build_part` builds the subexpressions that have to
    /// become a DFA first.
    pub(crate) fn new(encoding: Encoding, build_part: BuildPart) -> Self {
        Self {
            encoding,
            build_part,
            nodes: Vec::new(),
            owners: Vec::new(),
            marks: BTreeMap::new(),
            sets: Interner::default(),
            looks: Vec::new(),
            patterns: Vec::new(),
            entries: Vec::new(),
        }
    }

    /// Adds an entry that has no patterns yet.
    pub fn add_entry(&mut self) -> EntryId {
        self.entries.push(Vec::new());
        EntryId::new(self.entries.len() - 1)
    }

    /// Adds `regex` as a new pattern of `entry`. After an error the builder has the same patterns
    /// and states as before.
    pub fn add_pattern(&mut self, entry: EntryId, regex: &Regex) -> Result<PatternId, Limit> {
        let (regex, paths) = match regex {
            Regex::First(regex) => (&**regex, Paths::LeftmostFirst),
            _ => (regex, Paths::All),
        };
        let Fragment { start, end } = self.fragment(regex).inspect_err(|_| {
            self.nodes.truncate(self.owners.len());
            self.marks.retain(|node, _| node.index() < self.owners.len());
        })?;
        let id = PatternId::new(self.patterns.len());
        self.nodes[end.index()] = Node::Accept;
        self.owners.resize(self.nodes.len(), id);
        self.patterns.push(NfaPattern { start, paths });
        self.share_pattern(entry, id);
        Ok(id)
    }

    /// Makes `pattern`, which has been added to some other entry, a member of `entry` too. The
    /// entries then share its states, here and in the DFA.
    pub fn share_pattern(&mut self, entry: EntryId, pattern: PatternId) {
        self.entries[entry.index()].push(pattern);
    }

    /// Adds to `entry` one pattern for each of the `count` outcomes of `dfa`, and returns the id of
    /// the first. That one owns all the states but the others' accepting ones, so it is the only
    /// one that an entry has to list.
    pub fn add_outcomes(
        &mut self,
        entry: EntryId,
        dfa: &Dfa<Outcome>,
        count: usize,
    ) -> Result<PatternId, Limit> {
        let first = PatternId::new(self.patterns.len());
        let accepts = (0..count).map(|_| self.push(Node::Accept)).collect::<Result<Vec<_>, _>>()?;
        self.owners.extend((0..count).map(|index| PatternId::new(first.index() + index)));
        let nodes = self.embed_states(dfa)?;
        self.embed_edges(dfa, &nodes, |outcome| (accepts[outcome.index], outcome.before))?;
        let start = self.embed_start(dfa, &nodes, EntryId::new(0))?;
        self.owners.resize(self.nodes.len(), first);
        self.patterns.extend((0..count).map(|_| NfaPattern { start, paths: Paths::All }));
        self.share_pattern(entry, first);
        Ok(first)
    }

    /// Adds an entry with one pattern for each entry of `dfa`, and returns the new entries. The
    /// first of the patterns owns all the states, so it is the one that matches for all of them.
    pub fn add_entries(&mut self, dfa: &Dfa<Neighbors>) -> Result<Vec<EntryId>, Limit> {
        let first = PatternId::new(self.patterns.len());
        let mut entries = Vec::new();
        if dfa.entries().next().is_none() {
            return Ok(entries);
        }
        let nodes = self.embed_states(dfa)?;
        let accept = self.push(Node::Accept)?;
        self.embed_edges(dfa, &nodes, |&before| (accept, before))?;
        for embedded in dfa.entries() {
            let start = self.embed_start(dfa, &nodes, embedded)?;
            let entry = self.add_entry();
            self.share_pattern(entry, PatternId::new(self.patterns.len()));
            self.patterns.push(NfaPattern { start, paths: Paths::All });
            entries.push(entry);
        }
        self.owners.resize(self.nodes.len(), first);
        Ok(entries)
    }

    /// Computes the alphabet and returns the finished NFA.
    pub fn finish(mut self) -> Nfa {
        // The subset construction relies on kernels that list their states in the order of the
        // patterns.
        self.entries.iter_mut().for_each(|patterns| patterns.sort_unstable());
        let alphabet = Alphabet::new(self.encoding, &self.sets, &Neighbor::sets(&self.looks));
        Nfa {
            sets: self.sets.iter().map(|set| alphabet.classes_in(set)).collect(),
            alphabet,
            nodes: self.nodes,
            owners: self.owners,
            marks: self.marks,
            patterns: self.patterns,
            entries: self.entries,
        }
    }

    fn fragment(&mut self, regex: &Regex) -> Result<Fragment, Limit> {
        match regex {
            Regex::Set(set) => {
                let set = self.intern(set);
                self.edge(|end| Node::Symbol(set, end))
            }
            &Regex::Look(look) => self.assertion(look.into()),
            &Regex::Mark(mark) => {
                let only = self.split()?;
                self.marks.insert(only, mark);
                Ok(Fragment { start: only, end: only })
            }
            Regex::Concat(parts) => self.concat(parts),
            Regex::Alt(branches) => self.alt(branches),
            Regex::Repeat { body, min, max, greed } => self.repeat(body, *min, *max, *greed),
            Regex::And(_) | Regex::Not(_) | Regex::First(_) => {
                let label =
                    |&matches: &bool| if matches { Neighbors::ANY } else { Neighbors::NONE };
                self.embed(&minimize(&(self.build_part)(regex, self.encoding)?.relabel(label)))
            }
        }
    }

    /// Adds a fragment of one edge. `node` makes its start state from its end state.
    fn edge(&mut self, node: impl Fn(NodeId) -> Node) -> Result<Fragment, Limit> {
        let end = NodeId::new(self.nodes.len() + 1);
        Ok(Fragment { start: self.push(node(end))?, end: self.split()? })
    }

    fn assertion(&mut self, look: Assertion) -> Result<Fragment, Limit> {
        if !self.looks.contains(&look) {
            self.looks.push(look);
        }
        self.edge(|end| Node::Look(look, end))
    }

    fn concat(&mut self, parts: &[Regex]) -> Result<Fragment, Limit> {
        let Some((first, rest)) = parts.split_first() else {
            let only = self.split()?;
            return Ok(Fragment { start: only, end: only });
        };
        let Fragment { start, mut end } = self.fragment(first)?;
        for part in rest {
            let next = self.fragment(part)?;
            self.link(end, next.start);
            end = next.end;
        }
        Ok(Fragment { start, end })
    }

    fn alt(&mut self, branches: &[Regex]) -> Result<Fragment, Limit> {
        let start = self.split()?;
        let end = self.split()?;
        for branch in branches {
            let branch = self.fragment(branch)?;
            self.link(start, branch.start);
            self.link(branch.end, end);
        }
        Ok(Fragment { start, end })
    }

    fn repeat(
        &mut self,
        body: &Regex,
        min: u32,
        max: Option<u32>,
        greed: Greed,
    ) -> Result<Fragment, Limit> {
        let start = self.split()?;
        let rounds = self.copies(body, max.unwrap_or(min.max(1)))?;
        let end = self.split()?;
        let choice = |again| match greed {
            Greed::Greedy => Node::Split(vec![again, end]),
            Greed::Lazy => Node::Split(vec![end, again]),
        };
        let mut tail = start;
        for (done, round) in (0..).zip(&rounds) {
            if done < min {
                self.link(tail, round.start);
            } else {
                self.nodes[tail.index()] = choice(round.start);
            }
            tail = round.end;
        }
        match (max, rounds.last()) {
            // The `regex` crate compiles such a `*` to a single choice state. An enclosing
            // repetition can tell the difference by what it prefers, so the same shape is needed
            // here.
            (None, Some(_)) if min == 0 && body.has_no_empty_match() => self.link(tail, start),
            (None, Some(last)) => self.nodes[tail.index()] = choice(last.start),
            _ => self.link(tail, end),
        }
        Ok(Fragment { start, end })
    }

    /// Adds `count` unconnected fragments for `body`. Only the first is built from the expression
    /// and the others are copied, since building may involve a whole DFA.
    fn copies(&mut self, body: &Regex, count: u32) -> Result<Vec<Fragment>, Limit> {
        if count == 0 {
            return Ok(Vec::new());
        }
        let first = self.nodes.len();
        let original = self.fragment(body)?;
        let nodes = first..self.nodes.len();
        if nodes.len().saturating_mul(count as usize) > limits::NFA_STATES {
            return Err(Limit::NfaStates);
        }
        let mut copies = vec![original];
        for _ in 1..count {
            copies.push(self.copy(original, nodes.clone())?);
        }
        Ok(copies)
    }

    /// Appends a copy of the fragment `original`, whose states are `nodes`.
    fn copy(&mut self, original: Fragment, nodes: Range<usize>) -> Result<Fragment, Limit> {
        let distance = self.nodes.len() - nodes.start;
        let moved = |node: &NodeId| NodeId::new(node.index() + distance);
        let marks = self.marks.range(NodeId::new(nodes.start)..NodeId::new(nodes.end));
        for (node, mark) in Vec::from_iter(marks.map(|(&node, &mark)| (node, mark))) {
            self.marks.insert(moved(&node), mark);
        }
        for at in nodes {
            self.push(match &self.nodes[at] {
                Node::Symbol(set, next) => Node::Symbol(*set, moved(next)),
                Node::Look(look, next) => Node::Look(*look, moved(next)),
                Node::Split(nexts) => Node::Split(nexts.iter().map(moved).collect()),
                Node::Accept => Node::Accept,
            })?;
        }
        Ok(Fragment { start: moved(&original.start), end: moved(&original.end) })
    }

    /// Copies `dfa`, which has one entry, into the NFA.
    fn embed(&mut self, dfa: &Dfa<Neighbors>) -> Result<Fragment, Limit> {
        let nodes = self.embed_states(dfa)?;
        let end = self.split()?;
        self.embed_edges(dfa, &nodes, |&before| (end, before))?;
        Ok(Fragment { start: self.embed_start(dfa, &nodes, EntryId::new(0))?, end })
    }

    /// Adds an NFA state without edges for each state of `dfa`.
    fn embed_states<Label>(&mut self, dfa: &Dfa<Label>) -> Result<Vec<NodeId>, Limit> {
        dfa.states().map(|_| self.split()).collect()
    }

    /// Connects `nodes` as the states of `dfa` are connected. `exit` says, from the label of an
    /// accepting state, where its empty edge leads and before which neighbors that edge is open.
    fn embed_edges<Label: Default + PartialEq>(
        &mut self,
        dfa: &Dfa<Label>,
        nodes: &[NodeId],
        exit: impl Fn(&Label) -> (NodeId, Neighbors),
    ) -> Result<(), Limit> {
        // Turning classes into symbols walks the whole alphabet, so it is done once for each list.
        let mut class_lists = Interner::<Vec<ClassId>>::default();
        let mut sets = Vec::new();
        let mut classes_to = vec![Vec::new(); dfa.state_count()];
        for state in dfa.states() {
            for (class, &target) in dfa.row(state).iter().enumerate() {
                if target != StateId::DEAD {
                    classes_to[target.index()].push(ClassId::new(class));
                }
            }
            for target in dfa.successors(state) {
                let classes = &mut classes_to[target.index()];
                let list = class_lists.intern_clone(classes);
                if list == sets.len() {
                    let is_listed = |class| classes.binary_search(&class).is_ok();
                    sets.push(self.intern(&dfa.alphabet().symbols(is_listed)));
                }
                classes.clear();
                let edge = self.push(Node::Symbol(sets[list], nodes[target.index()]))?;
                self.link(nodes[state.index()], edge);
            }
            if dfa.accepts(state) {
                let (end, before) = exit(dfa.label(state));
                self.link_between(nodes[state.index()], [Neighbors::ANY, before], end)?;
            }
        }
        Ok(())
    }

    /// Returns the NFA state in which `entry` of the embedded `dfa` starts. If that depends on the
    /// preceding symbol, it is a new state whose assertions choose among the `nodes`.
    fn embed_start<Label>(
        &mut self,
        dfa: &Dfa<Label>,
        nodes: &[NodeId],
        entry: EntryId,
    ) -> Result<NodeId, Limit> {
        if let [only] = dfa.starts(entry)[..] {
            return Ok(nodes[only.index()]);
        }
        let start = self.split()?;
        for state in dfa.starts(entry) {
            let after = Neighbors::ANY.filter(|after| dfa.start(entry, after) == state);
            self.link_between(start, [after, Neighbors::ANY], nodes[state.index()])?;
        }
        Ok(start)
    }

    /// Adds an empty edge that can be taken where the previous and the next symbol are in the two
    /// `sides`.
    fn link_between(
        &mut self,
        from: NodeId,
        sides: [Neighbors; 2],
        to: NodeId,
    ) -> Result<(), Limit> {
        match sides {
            [_, Neighbors::NONE] => {}
            [Neighbors::ANY, Neighbors::ANY] => self.link(from, to),
            [before, after] => {
                let Fragment { start, end } = self.assertion(Assertion::Between(before, after))?;
                self.link(from, start);
                self.link(end, to);
            }
        }
        Ok(())
    }

    fn intern(&mut self, set: &SymbolSet) -> SetId {
        SetId::new(self.sets.intern_clone(set))
    }

    fn push(&mut self, node: Node) -> Result<NodeId, Limit> {
        if self.nodes.len() >= limits::NFA_STATES {
            return Err(Limit::NfaStates);
        }
        self.nodes.push(node);
        Ok(NodeId::new(self.nodes.len() - 1))
    }

    /// Adds a state without edges.
    fn split(&mut self) -> Result<NodeId, Limit> {
        self.push(Node::Split(Vec::new()))
    }

    /// Adds an empty edge, which is less preferred than those that `from` already has.
    fn link(&mut self, from: NodeId, to: NodeId) {
        match &mut self.nodes[from.index()] {
            Node::Split(nexts) => nexts.push(to),
            _ => unreachable!("empty edges are only added to splits"),
        }
    }
}
