//! The hard-coded states of a mode, as a tree that has the shape of their code.

use crate::automata::{ClassId, EntryId, Neighbor, StateId};
use crate::util::Interner;

use super::byte_set::ByteSet;
use super::byte_view::ByteView;
use super::flow::{Flow, Transfer};
use super::next_byte::{self, Settled};
use super::shared_scan;
use super::vector_scan::VectorScan;
use crate::grammar::action::ActionId;

/// The states beyond this many, counted from the start, are left to the interpreter. Compile time
/// grows faster than the size of a function.
pub const MOST_STATES: usize = 1500;

/// The code of one mode.
pub struct Code {
    /// The state that it starts in.
    pub start: Start,
    /// The states that are reached through a `match` on the state.
    pub roots: Vec<State>,
}

/// The state in which a mode starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// This one. A token that starts the input with one of these bytes is left to the interpreter,
    /// so that a rule with `\A` costs the later tokens nothing.
    In(StateId, ByteSet),
    /// That depends on the symbol before.
    ByNeighbor,
}

/// The code of one state.
pub struct State {
    /// The state.
    pub id: StateId,
    /// Whether an edge comes back to it from within its code.
    pub is_loop: bool,
    /// The bits of the memo for whose failures it leaves the token to the interpreter.
    pub wary_of: u64,
    /// How it first skips the bytes that leave it as it is.
    pub scan: Option<VectorScan>,
    /// What the text up to here is.
    pub standing: Standing,
    /// Its edges on single bytes.
    pub narrow: Vec<(ByteSet, Jump)>,
    /// Its edges on characters beyond ASCII.
    pub wide: Vec<(Vec<ClassId>, Jump)>,
    /// The states whose code follows a block of this one's, the innermost first.
    pub joins: Vec<State>,
}

/// What the text that led to a state is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Standing {
    /// No match.
    Incomplete,
    /// A match, and so is the text one symbol on.
    Match(ActionId),
    /// A match that the lexer may have to back up to.
    Fallback(ActionId),
    /// A match or not, depending on what follows. These next bytes settle it.
    Conditional(Vec<Settled>),
}

/// Where an edge leads.
pub enum Jump {
    /// To a match that nothing can extend.
    Accept(ActionId),
    /// To a state whose code stands here.
    Inline(Box<State>),
    /// To a state whose code stands elsewhere.
    Go(Transfer, StateId),
    /// To a state that has no code.
    GiveUp,
}

impl Code {
    /// `regions` are those of the overrun states.
    pub(super) fn new(view: &ByteView, entry: EntryId, regions: &[u64]) -> Self {
        let start = Start::new(view, entry);
        let mut starts = match start {
            Start::In(state, _) => vec![state],
            Start::ByNeighbor => view.dfa.starts(entry),
        };
        starts.retain(|&start| start != StateId::DEAD);
        let mut states = view.dfa.reachable(starts.iter().copied());
        states.retain(|&state| view.final_action(state).is_none());
        states.truncate(MOST_STATES);
        let mut nodes = Interner::default();
        states.iter().for_each(|&state| _ = nodes.intern(state));
        let mut drafts = states.iter().map(|&state| Draft::new(view, state)).collect::<Vec<_>>();
        shared_scan::share(drafts.iter_mut().filter_map(|draft| draft.scan.as_mut()));
        let edges: Vec<Vec<_>> = drafts
            .iter()
            .map(|draft| draft.targets().filter_map(|to| nodes.find(&to)).collect::<Vec<_>>())
            .collect::<Vec<_>>();
        let flow =
            Flow::new(&edges, &starts.iter().map(|&start| nodes.intern(start)).collect::<Vec<_>>());
        let builder = Builder { view, regions, nodes, drafts, flow };
        Self {
            roots: builder.flow.roots().map(|node| builder.state(node)).collect::<Vec<_>>(),
            start,
        }
    }

    /// Every state that has code.
    pub fn states(&self) -> Vec<&State> {
        let mut states = self.roots.iter().collect::<Vec<_>>();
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

impl State {
    /// Where its edges lead.
    pub fn jumps(&self) -> impl Iterator<Item = &Jump> {
        self.narrow.iter().map(|(_, jump)| jump).chain(self.wide.iter().map(|(_, jump)| jump))
    }
}

/// A state with the edges that its scan leaves over.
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

    fn targets(&self) -> impl Iterator<Item = StateId> {
        self.narrow.iter().map(|edge| edge.0).chain(self.wide.iter().map(|edge| edge.0))
    }
}

struct Builder<'a> {
    view: &'a ByteView<'a>,
    regions: &'a [u64],
    nodes: Interner<StateId>,
    drafts: Vec<Draft>,
    flow: Flow,
}

impl Builder<'_> {
    fn state(&self, node: usize) -> State {
        let (dfa, draft) = (self.view.dfa, &self.drafts[node]);
        let standing = match dfa.label(draft.id).sure() {
            Some(action) if draft.targets().all(|next| dfa.label(next).always_matches()) => {
                Standing::Match(action)
            }
            Some(action) => Standing::Fallback(action),
            None if dfa.accepts(draft.id) => {
                Standing::Conditional(next_byte::settle(self.view, draft.id))
            }
            None => Standing::Incomplete,
        };
        // Every cycle has one of these, and without a cycle a scan does not get far.
        let is_loop = self.flow.is_loop(node);
        let may_repeat = is_loop || draft.scan.is_some() || self.flow.is_root(node);
        let region = self.regions.get(draft.id.index() - 1).filter(|_| may_repeat);
        State {
            id: draft.id,
            is_loop,
            wary_of: region.copied().unwrap_or(0),
            scan: draft.scan.clone(),
            standing,
            narrow: draft
                .narrow
                .iter()
                .map(|&(target, bytes)| (bytes, self.jump(node, target)))
                .collect::<Vec<_>>(),
            wide: draft
                .wide
                .iter()
                .map(|(target, classes)| (classes.clone(), self.jump(node, *target)))
                .collect::<Vec<_>>(),
            joins: self.flow.joins(node).map(|join| self.state(join)).collect::<Vec<_>>(),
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
