//! Thompson's construction: regular expressions to an NFA, in time linear in the NFA's size.
//!
//! Intersection and complement have no such construction. They become a DFA first, as
//! [`language`](crate::automata::language) arranges, and that DFA is laid into the NFA.

use std::ops::Range;

use crate::interner::Interner;
use std::collections::BTreeMap;

use crate::automata::limits::{self, Limit};
use crate::automata::nfa::{Nfa, Node, NodeId, Paths, Pattern, SetId};
use crate::automata::regex::BuildPart;
use crate::automata::{
    Alphabet, Dfa, Encoding, EntryId, Greed, Neighbor, Neighbors, PatternId, Regex,
};
use crate::automata::{Assertion, MarkId, SymbolSet, minimize};

/// An NFA under construction.
pub struct Builder {
    encoding: Encoding,
    build_part: BuildPart,
    nodes: Vec<Node>,
    owners: Vec<PatternId>,
    marks: BTreeMap<NodeId, MarkId>,
    sets: Interner<SymbolSet>,
    looks: Vec<Assertion>,
    patterns: Vec<Pattern>,
    entries: Vec<Vec<PatternId>>,
}

/// The automaton of a subexpression. Its `end` is a split that has no edges yet.
#[derive(Clone, Copy)]
struct Fragment {
    start: NodeId,
    end: NodeId,
}

impl Builder {
    /// An NFA without patterns.
    pub(crate) fn new(encoding: Encoding, build_part: BuildPart) -> Self {
        Self {
            encoding,
            build_part,
            nodes: Vec::new(),
            owners: Vec::new(),
            marks: BTreeMap::default(),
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

    /// Adds a pattern to `entry`. After an error the NFA is as it was before.
    pub fn add_pattern(&mut self, entry: EntryId, regex: &Regex) -> Result<PatternId, Limit> {
        let (regex, paths) = match regex {
            Regex::First(regex) => (&**regex, Paths::LeftmostFirst),
            _ => (regex, Paths::All),
        };
        let fragment = self.fragment(regex);
        self.add(entry, fragment, paths)
    }

    /// The same for a pattern that is a DFA already.
    pub fn add_machine(
        &mut self,
        entry: EntryId,
        dfa: &Dfa<Neighbors>,
    ) -> Result<PatternId, Limit> {
        let fragment = self.embed(dfa);
        self.add(entry, fragment, Paths::All)
    }

    fn add(
        &mut self,
        entry: EntryId,
        fragment: Result<Fragment, Limit>,
        paths: Paths,
    ) -> Result<PatternId, Limit> {
        let Fragment { start, end } = fragment.inspect_err(|_| {
            self.nodes.truncate(self.owners.len());
            self.marks.retain(|node, _| node.index() < self.owners.len());
        })?;
        let id = PatternId::new(self.patterns.len());
        self.nodes[end.index()] = Node::Accept;
        self.owners.resize(self.nodes.len(), id);
        self.patterns.push(Pattern { start, paths });
        self.entries[entry.index()].push(id);
        Ok(id)
    }

    /// Works out the alphabet and hands over the NFA.
    pub fn finish(self) -> Nfa {
        let alphabet = Alphabet::new(self.encoding, &self.sets, &Neighbor::sets(&self.looks));
        Nfa {
            sets: self.sets.iter().map(|set| alphabet.classes_in(set)).collect::<Vec<_>>(),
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
        let (start, end) = (self.split()?, self.split()?);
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
            // The regex crate has one state for this loop, which shows in what a loop round it prefers.
            (None, Some(_)) if min == 0 && body.has_no_empty_match() => self.link(tail, start),
            (None, Some(last)) => self.nodes[tail.index()] = choice(last.start),
            _ => self.link(tail, end),
        }
        Ok(Fragment { start, end })
    }

    /// `count` unconnected automata for `body`. Only the first is built; the rest are moved copies.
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
                Node::Split(nexts) => Node::Split(nexts.iter().map(moved).collect::<Vec<_>>()),
                Node::Accept => Node::Accept,
            })?;
        }
        Ok(Fragment { start: moved(&original.start), end: moved(&original.end) })
    }

    fn embed(&mut self, dfa: &Dfa<Neighbors>) -> Result<Fragment, Limit> {
        let nodes = dfa.states().map(|_| self.split()).collect::<Result<Vec<_>, _>>()?;
        let end = self.split()?;
        for state in dfa.states() {
            for target in dfa.successors(state) {
                let symbols = dfa.alphabet().symbols(|class| dfa.next(state, class) == target);
                let edge = Node::Symbol(self.intern(&symbols), nodes[target.index()]);
                let edge = self.push(edge)?;
                self.link(nodes[state.index()], edge);
            }
            self.link_between(nodes[state.index()], [Neighbors::ANY, *dfa.label(state)], end)?;
        }
        let entry = EntryId::new(0);
        if let [only] = dfa.starts(entry)[..] {
            return Ok(Fragment { start: nodes[only.index()], end });
        }
        let start = self.split()?;
        for state in dfa.starts(entry) {
            let after = Neighbors::ANY.filter(|after| dfa.start(entry, after) == state);
            self.link_between(start, [after, Neighbors::ANY], nodes[state.index()])?;
        }
        Ok(Fragment { start, end })
    }

    /// Adds an empty edge that is open between the neighbors on these `sides`.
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

    fn split(&mut self) -> Result<NodeId, Limit> {
        self.push(Node::Split(Vec::new()))
    }

    fn link(&mut self, from: NodeId, to: NodeId) {
        match &mut self.nodes[from.index()] {
            Node::Split(nexts) => nexts.push(to),
            _ => unreachable!("empty edges are only added to splits"),
        }
    }
}
