//! Plans the hard-coded states of each mode, as a tree that has the shape of their code.

use std::collections::HashSet;

use lexgen_tables::conditions::Enabled;

use super::budget::{Budget, StateSize};
use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::conditions::OwnedConditionBits;
use super::flow::{Flow, Transfer};
use super::next_byte::{self, NextByteCase};
use super::shared_scan;
use super::vector_scan::VectorScan;
use crate::automata::{ClassId, EntryId, Neighbor, StateId};
use crate::grammar::action::ActionId;
use crate::util::Interner;

/// The hard-coded states of one mode.
pub struct Code {
    /// The state in which a token starts.
    pub start: Start,
    /// The states that are reached through a `match` on the state. All others are nested in these.
    pub roots: Vec<StateCode>,
}

/// The state in which the tokens of a mode start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// Always this state, except that a token which starts the input with one of these bytes is left
    /// to the interpreter. A rule with `\A` then costs the later tokens nothing.
    In(StateId, ByteSet),
    /// The state depends on the symbol before the token.
    ByNeighbor,
}

/// The code of one state.
pub struct StateCode {
    /// The state of the DFA.
    pub id: StateId,
    /// Whether an edge comes back to this state from within its own code.
    pub is_loop: bool,
    /// If the memo has a failure in one of these bits, the state leaves the token to the interpreter.
    pub memo_bits: u64,
    /// The vector scan with which it first skips the bytes that lead back to itself.
    pub scan: Option<VectorScan>,
    /// Whether the text that led here is a match.
    pub accepting: Accepting,
    /// The edges on single bytes.
    pub narrow: Vec<(ByteSet, Jump)>,
    /// The edges on characters beyond ASCII.
    pub wide: Vec<(Vec<ClassId>, Jump)>,
    /// The states whose code follows a labelled block of this one's, the innermost first.
    pub joins: Vec<StateCode>,
}

/// Whether the text that led to a state is a match, and whether the code has to record that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Accepting {
    /// The text is no match.
    Incomplete,
    /// The text is a match. So is the text after any edge, so the lexer never backtracks to here.
    Match(ActionId),
    /// The text is a match to which the lexer may have to backtrack.
    Fallback(ActionId),
    /// It depends on what follows. In these cases the next byte is enough to tell.
    Conditional(Vec<NextByteCase>),
}

/// Where an edge leads.
pub enum Jump {
    /// To a match that nothing can extend.
    Accept(ActionId),
    /// To a state whose code stands at this edge.
    Inline(Box<StateCode>),
    /// To a state whose code stands elsewhere.
    Go(Transfer, StateId),
    /// To a state that has no code, so the interpreter has to take over.
    GiveUp,
}

/// The code of each of the modes `entries`, as far as `budget` goes. `regions` has the bits of the
/// memo that matter in each state which the memo tracks.
pub(super) fn plan(
    view: &ByteView,
    entries: &[EntryId],
    regions: &[u64],
    budget: Budget,
) -> Vec<Code> {
    let starts: Vec<_> = entries.iter().map(|&entry| Start::new(view, entry)).collect();
    let start_states = |mode: usize| match starts[mode] {
        Start::In(state, _) => vec![state],
        Start::ByNeighbor => view.dfa.starts(entries[mode]),
    };
    // Generated code does not know which conditions hold. It leaves a token to the interpreter where
    // one decides on a match, or where only rules with conditions can go on.
    let live = OwnedConditionBits::of_dfa(view.dfa).live(view.dfa);
    let is_unconditional = |state: StateId| {
        live.get(state.index()).is_none_or(|live| Enabled(live.here_or_later).contains(0))
            && !view.dfa.label(state).has_rule_conditions()
    };
    let candidates = |mode| {
        let states = view.dfa.reachable_within(start_states(mode), is_unconditional).into_iter();
        let mut entered = HashSet::new();
        states.filter(|&state| view.final_action(state).is_none()).map(move |state| {
            let draft = Draft::new(view, state);
            let cost = draft.size(view, &mut entered).cost();
            (draft, cost)
        })
    };
    let drafts = budget.take_states((0..entries.len()).map(candidates).collect());
    let code = |(mode, drafts)| {
        let builder = Builder::new(view, regions, drafts, &start_states(mode));
        let roots = builder.flow.roots().map(|node| builder.state(node)).collect();
        Code { start: starts[mode], roots }
    };
    drafts.into_iter().enumerate().map(code).collect()
}

impl Code {
    /// Every state that has code.
    pub fn states(&self) -> Vec<&StateCode> {
        let mut states: Vec<_> = self.roots.iter().collect();
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            states.extend(state.jumps().filter_map(|jump| {
                if let Jump::Inline(inner) = jump { Some(&**inner) } else { None }
            }));
            states.extend(&state.joins);
            done += 1;
        }
        states
    }
}

impl Start {
    fn new(view: &ByteView, entry: EntryId) -> Self {
        let [edge, usual, others @ ..] = Neighbor::ALL.map(|after| view.dfa.start(entry, after));
        if others.iter().any(|&other| other != usual) {
            return Self::ByNeighbor;
        }
        let differ = |class| view.dfa.next(edge, class) != view.dfa.next(usual, class);
        let narrow = view.narrow_classes().iter().filter(|&&(class, _)| differ(class));
        let is_wide = view.wide_edges(edge) != view.wide_edges(usual);
        let wide = if is_wide { ByteSet::HIGH } else { ByteSet::EMPTY };
        Self::In(usual, narrow.fold(wide, |set, &(_, bytes)| set | bytes))
    }
}

impl StateCode {
    /// Where the edges of this state lead.
    pub fn jumps(&self) -> impl Iterator<Item = &Jump> {
        self.narrow.iter().map(|(_, jump)| jump).chain(self.wide.iter().map(|(_, jump)| jump))
    }
}

/// A state before it is nested: its vector scan, and the edges that the scan does not cover.
struct Draft {
    id: StateId,
    scan: Option<VectorScan>,
    narrow: Vec<(StateId, ByteSet)>,
    wide: Vec<(StateId, Vec<ClassId>)>,
}

impl Draft {
    fn new(view: &ByteView, id: StateId) -> Self {
        let (mut narrow, mut wide) = (view.narrow_edges(id), view.wide_edges(id));
        let scan = VectorScan::new(view, id);
        if let Some(scan) = &scan {
            narrow.retain(|&(target, _)| target != id);
            wide.retain(|_| scan.stops.bytes.contains(u8::MAX));
        }
        Self { id, scan, narrow, wide }
    }

    /// The size of its code. `entered` has the targets of all earlier edges, and gets those of this state.
    fn size(&self, view: &ByteView, entered: &mut HashSet<StateId>) -> StateSize {
        let ranges = self.narrow.iter().map(|(_, bytes)| bytes.ranges().len());
        StateSize {
            comparisons: ranges.chain(self.wide.iter().map(|(_, classes)| classes.len())).sum(),
            merging_edges: self.targets().filter(|&to| !entered.insert(to)).count(),
            has_wide_edges: !self.wide.is_empty(),
            has_vector_scan: self.scan.is_some(),
            is_conditional: view.dfa.accepts(self.id) && view.dfa.label(self.id).sure().is_none(),
        }
    }

    fn targets(&self) -> impl Iterator<Item = StateId> {
        self.narrow.iter().map(|edge| edge.0).chain(self.wide.iter().map(|edge| edge.0))
    }
}

/// Nests the drafts of one mode. A *node* is the index of a draft.
struct Builder<'a> {
    view: &'a ByteView<'a>,
    regions: &'a [u64],
    nodes: Interner<StateId>,
    drafts: Vec<Draft>,
    flow: Flow,
}

impl<'a> Builder<'a> {
    fn new(
        view: &'a ByteView<'a>,
        regions: &'a [u64],
        mut drafts: Vec<Draft>,
        starts: &[StateId],
    ) -> Self {
        shared_scan::share(drafts.iter_mut().filter_map(|draft| draft.scan.as_mut()));
        let mut nodes = Interner::default();
        drafts.iter().for_each(|draft| _ = nodes.intern(draft.id));
        let targets = |draft: &Draft| draft.targets().filter_map(|to| nodes.find(&to)).collect();
        let edges: Vec<Vec<_>> = drafts.iter().map(targets).collect();
        // A start that is dead, or for which the budget had no room, is no node.
        let starts: Vec<_> = starts.iter().filter_map(|start| nodes.find(start)).collect();
        Self { view, regions, flow: Flow::new(&edges, &starts), nodes, drafts }
    }

    fn state(&self, node: usize) -> StateCode {
        let (dfa, draft) = (self.view.dfa, &self.drafts[node]);
        let accepting = match dfa.label(draft.id).sure() {
            Some(action) if draft.targets().all(|next| dfa.label(next).always_matches()) => {
                Accepting::Match(action)
            }
            Some(action) => Accepting::Fallback(action),
            None if dfa.accepts(draft.id) => {
                Accepting::Conditional(next_byte::cases(self.view, draft.id))
            }
            None => Accepting::Incomplete,
        };
        // A scan can get far only by going round a cycle, and every cycle has a state of one of these
        // kinds. So only they need to check the memo.
        let is_loop = self.flow.is_loop(node);
        let may_repeat = is_loop || draft.scan.is_some() || self.flow.is_root(node);
        let region = self.regions.get(draft.id.index() - 1).filter(|_| may_repeat);
        let narrow = draft.narrow.iter().map(|&(to, bytes)| (bytes, self.jump(node, to)));
        let wide = draft.wide.iter().map(|(to, classes)| (classes.clone(), self.jump(node, *to)));
        StateCode {
            id: draft.id,
            is_loop,
            memo_bits: region.copied().unwrap_or(0),
            scan: draft.scan.clone(),
            accepting,
            narrow: narrow.collect(),
            wide: wide.collect(),
            joins: self.flow.joins(node).map(|join| self.state(join)).collect(),
        }
    }

    fn jump(&self, from: usize, target: StateId) -> Jump {
        match self.nodes.find(&target).map(|to| (to, self.flow.transfer(from, to))) {
            Some((to, Transfer::Inline)) => Jump::Inline(Box::new(self.state(to))),
            Some((_, transfer)) => Jump::Go(transfer, target),
            None => self.view.final_action(target).map_or(Jump::GiveUp, Jump::Accept),
        }
    }
}
