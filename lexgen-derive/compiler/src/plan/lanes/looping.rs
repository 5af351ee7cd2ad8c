//! Builds the looping automaton: a DFA over bytes that goes on to the next token where the lexer's DFA
//! would die.
//!
//! A state is a state of the DFA together with the mode. When a token ends, the automaton goes on in
//! the mode that the token's rule asks for. That is only a prediction, as a callback or a `pop` may do
//! otherwise, and the runtime checks it.
//!
//! The automaton must never give a wrong match, but it may give up on one. It does so in two ways. A
//! token that ends in a state which does not accept has no action. And where one byte cannot tell
//! what the DFA would do, the edge leads to the state [`Node::Between`], which has no action either.

use std::collections::BTreeSet;

use lexgen_tables::conditions::Enabled;
use lexgen_tables::dfa::LiveConditions;

use crate::automata::{ClassId, Encoding, EntryId, Neighbor, StateId, SymbolSet};
use crate::grammar::ModeChange;
use crate::grammar::action::{ActionId, Actions};
use crate::plan::byte_view::ByteView;
use crate::plan::conditions::OwnedConditionBits;
use crate::plan::fast_path::FastPath;
use crate::plan::{DfaPlan, next_byte};
use crate::util::Interner;

/// The most states that are explored, in breadth-first order. The automaton gives up at the others.
const MAX_EXPLORED: usize = 256;

/// The modes that the automaton is to have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Modes {
    /// Only the first.
    First,
    /// Also those that its rules lead to.
    Reachable,
}

/// An edge of the looping automaton.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Edge<Target = usize> {
    pub target: Target,
    /// Whether a token starts with the byte of this edge.
    pub starts: bool,
}

/// What is known of a token that ends in some state.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Label {
    /// Its action, unless the automaton gives up on it.
    pub action: Option<ActionId>,
    /// The row of the table of keywords in which to look it up, if it may be a keyword.
    pub row: Option<u8>,
}

/// The looping automaton. State 0 is the one between two tokens of the first mode.
pub struct Looping {
    /// The column of `edges` for each byte.
    pub column_of_byte: [usize; 256],
    /// For each state, its edge in each column.
    pub edges: Vec<Vec<Edge>>,
    pub labels: Vec<Label>,
    /// For each mode up to the last that some state is in, its state between two tokens, if it has one.
    pub between_tokens: Vec<Option<usize>>,
}

/// A state of the automaton before minimization.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    /// The next byte starts a token of this mode.
    Between(EntryId),
    /// No token of this mode starts with the last byte.
    Error(EntryId),
    /// Within a token of this mode, in this state of the DFA.
    Within(EntryId, StateId),
}

impl Looping {
    pub fn new(plan: &DfaPlan, actions: &Actions, path: &FastPath, modes: Modes) -> Self {
        let view = ByteView::new(&plan.dfa);
        let mut columns = Interner::default();
        let column_of_byte =
            std::array::from_fn(|byte| columns.intern(classes_of(&view, byte as u8)));
        let live = OwnedConditionBits::of_dfa(&plan.dfa).live(&plan.dfa);
        let builder = Builder { view, live, plan, actions, path, modes };
        let mut nodes = Interner::default();
        nodes.intern(Node::Between(EntryId::new(0)));
        let (mut edges, mut labels) = (Vec::new(), Vec::new());
        while let Some(&node) = nodes.get(edges.len()) {
            let (label, row) = builder.state(node, &columns);
            let mut number = |node| match nodes.len() {
                ..MAX_EXPLORED => nodes.intern(node),
                _ => nodes.find(&node).unwrap_or(0),
            };
            number(Node::Between(node.mode()));
            let edge = |Edge { target, starts }| Edge { target: number(target), starts };
            edges.push(row.into_iter().map(edge).collect());
            labels.push(label);
        }
        let between = |mode| nodes.find(&Node::Between(EntryId::new(mode)));
        let last_mode = nodes.iter().map(|node| node.mode().index()).max().unwrap_or(0);
        let between_tokens = (0..=last_mode).map(between).collect();
        let mut looping = Self { column_of_byte, edges, labels, between_tokens };

        if looping.between_tokens.len() > 1 {
            looping.minimize();
        }
        looping
    }

    /// The actions that some state has.
    pub fn actions(&self) -> BTreeSet<ActionId> {
        self.labels.iter().filter_map(|label| label.action).collect()
    }

    /// Keeps only the first `count` states, and gives up where an edge led to another.
    pub fn truncate(&mut self, count: usize) {
        self.edges.truncate(count);
        self.labels.truncate(count);
        for edge in self.edges.iter_mut().flatten().filter(|edge| edge.target >= count) {
            edge.target = 0;
        }
        self.between_tokens.iter_mut().for_each(|state| *state = state.filter(|&it| it < count));
    }

    /// Merges equivalent states, by Moore's algorithm. Modes often share most of their rules.
    fn minimize(&mut self) {
        let mut labels = Interner::default();
        let mut parts: Vec<_> = self.labels.iter().map(|&label| labels.intern(label)).collect();
        let mut count = 0;
        loop {
            let mut signatures = Interner::default();
            let signature = |(row, &part): (&Vec<Edge>, &usize)| {
                let row = row.iter().map(|it| 2 * parts[it.target] + usize::from(it.starts));
                signatures.intern((part, row.collect::<Vec<_>>()))
            };
            parts = self.edges.iter().zip(&parts).map(signature).collect();
            if std::mem::replace(&mut count, signatures.len()) == signatures.len() {
                break;
            }
        }
        // Parts are numbered in the order of their first states, which stays breadth-first.
        let (mut edges, mut labels) = (Vec::new(), Vec::new());
        for (state, &part) in parts.iter().enumerate() {
            if part == edges.len() {
                let rename = |edge: &Edge| Edge { target: parts[edge.target], ..*edge };
                edges.push(self.edges[state].iter().map(rename).collect());
                labels.push(self.labels[state]);
            }
        }
        (self.edges, self.labels) = (edges, labels);
        self.between_tokens.iter_mut().flatten().for_each(|state| *state = parts[*state]);
    }
}

impl Node {
    fn mode(self) -> EntryId {
        let (Self::Between(mode) | Self::Error(mode) | Self::Within(mode, _)) = self;
        mode
    }
}

/// The classes of the symbols that start with `byte`. There are none for a byte that goes on with a
/// character, or that UTF-8 does not have.
fn classes_of(view: &ByteView, byte: u8) -> Vec<ClassId> {
    let (alphabet, bits) = (view.dfa.alphabet(), u32::from(byte));
    if byte.is_ascii() || alphabet.encoding() == Encoding::Bytes {
        return vec![alphabet.class_of(bits)];
    }
    let (least, first, later_bits) = match byte {
        0xC2..=0xDF => (0x80, bits & 0x1F, 6),
        0xE0..=0xEF => (0x800, bits & 0x0F, 12),
        0xF0..=0xF4 => (0x1_0000, bits & 0x07, 18),
        _ => return Vec::new(),
    };
    // The surrogates, from U+D800 on, are no characters.
    let greatest = if byte == 0xED { 0xD7FF } else { char::MAX.into() };
    let last = ((first + 1) << later_bits) - 1;
    alphabet.classes_in(&SymbolSet::new([(least.max(first << later_bits), last.min(greatest))]))
}

struct Builder<'a> {
    view: ByteView<'a>,
    /// For each state, the conditions under which it can lead to a match. It is empty if there are none.
    live: Vec<LiveConditions>,
    plan: &'a DfaPlan,
    actions: &'a Actions,
    /// The fast path whose table of keywords the lanes use.
    path: &'a FastPath,
    modes: Modes,
}

impl Builder<'_> {
    /// The label of `node`, and its edge for each of the `columns`.
    fn state(&self, node: Node, columns: &[Vec<ClassId>]) -> (Label, Vec<Edge<Node>>) {
        let mode = node.mode();
        let (action, guess) = match node {
            Node::Between(_) => (None, None),
            Node::Error(_) => (None, self.sole_long_state(mode)),
            Node::Within(_, state) => (self.usual_action(state), None),
        };
        let next_mode = action.map_or(mode, |action| self.mode_after(mode, action));
        let on_class = |&class: &ClassId| match (node, guess) {
            (Node::Within(_, state), _) => self.edge(mode, state, action, next_mode, class),
            (_, Some(state)) if self.view.dfa.next(state, class) != StateId::DEAD => {
                Edge { target: Node::Within(mode, self.view.dfa.next(state, class)), starts: true }
            }
            _ => self.first_edge(mode, class),
        };
        let give_up = |a: Edge<Node>, b: Edge<Node>| match a == b {
            true => a,
            false => Edge { target: Node::Between(next_mode), starts: a.starts && b.starts },
        };
        let stay = Edge { target: node, starts: false };
        let row = columns.iter().map(|it| it.iter().map(on_class).reduce(give_up).unwrap_or(stay));
        (action.map_or(Label::default(), |action| self.label(mode, action)), row.collect())
    }

    /// The edge on `class` from `state`, in which a token of `mode` usually ends with `action`.
    fn edge(
        &self,
        mode: EntryId,
        state: StateId,
        action: Option<ActionId>,
        next_mode: EntryId,
        class: ClassId,
    ) -> Edge<Node> {
        let next = self.view.dfa.next(state, class);
        if next != StateId::DEAD {
            return Edge { target: self.within(mode, next), starts: false };
        }
        let is_usual = action.is_none()
            || self.view.dfa.label(state).sure().is_some()
            || next_byte::before(&self.view, state, class) == Some(action);
        match is_usual {
            true => self.first_edge(next_mode, class),
            false => Edge { target: Node::Between(mode), starts: false },
        }
    }

    /// The edge with which a token of `mode` starts on `class`. The automaton does not know the symbol
    /// before, so it gives up where that matters. It never runs at the start of the input.
    fn first_edge(&self, mode: EntryId, class: ClassId) -> Edge<Node> {
        let dfa = self.view.dfa;
        let usual = dfa.start(mode, Neighbor::Other);
        let next = dfa.next(usual, class);
        let differs = |&after: &Neighbor| {
            let start = dfa.start(mode, after);
            start != usual && dfa.next(start, class) != next
        };
        let target = match next {
            _ if Neighbor::ALL[1..].iter().any(differs) => Node::Between(mode),
            StateId::DEAD => Node::Error(mode),
            _ => self.within(mode, next),
        };
        Edge { target, starts: true }
    }

    /// The node for `state`. The automaton does not know which conditions hold, so it gives up where
    /// only rules with one can go on. Following a rule that is off would lead it further astray.
    fn within(&self, mode: EntryId, state: StateId) -> Node {
        let is_unconditional = |live: &LiveConditions| Enabled(live.here_or_later).contains(0);
        match self.live.get(state.index()).is_none_or(is_unconditional) {
            true => Node::Within(mode, state),
            false => Node::Between(mode),
        }
    }

    /// The action of a token that ends in `state`. If that depends on the next byte, it is the one for
    /// the most bytes.
    fn usual_action(&self, state: StateId) -> Option<ActionId> {
        self.view.dfa.label(state).sure().or_else(|| {
            let cases = next_byte::cases(&self.view, state).into_iter();
            cases.filter(|it| it.action.is_some()).max_by_key(|it| it.bytes.len())?.action
        })
    }

    /// The label for `action` in `mode`. Modes with the same keywords get the same row, so that their
    /// states can merge.
    fn label(&self, mode: EntryId, action: ActionId) -> Label {
        let keywords = &self.plan.keywords[mode.index()];
        if !keywords.hosts.contains(&action) {
            return Label { action: Some(action), row: None };
        }
        let rows = self.path.modes.iter().map(|it| &self.plan.keywords[it.entry.index()].words);
        match rows.into_iter().position(|words| *words == keywords.words) {
            Some(row) => Label { action: Some(action), row: Some(row as u8) },
            None => Label::default(),
        }
    }

    /// The mode that is likely to follow a token of `mode` with `action`.
    fn mode_after(&self, mode: EntryId, action: ActionId) -> EntryId {
        match self.actions.change(action).filter(|_| self.modes == Modes::Reachable) {
            None => mode,
            Some(ModeChange::Pop) => EntryId::new(0),
            Some(
                ModeChange::Push(next)
                | ModeChange::Switch(next)
                | ModeChange::SwitchAndPush(_, next),
            ) => EntryId::new(next.index()),
        }
    }

    /// The state of `mode` that loops on most of ASCII, if there is exactly one.
    ///
    /// A lane that meets an error has most likely started within such a token, so the automaton goes on
    /// there. Otherwise a lane that started within a string of JSON would never find out.
    fn sole_long_state(&self, mode: EntryId) -> Option<StateId> {
        let dfa = self.view.dfa;
        let is_long = |&state: &StateId| {
            let classes = self.view.narrow_classes().iter();
            let looping = classes.filter(|&&(class, _)| dfa.next(state, class) == state);
            looping.map(|(_, bytes)| bytes.len()).sum::<usize>() > 80
        };
        let states = dfa.reachable([dfa.start(mode, Neighbor::Other)]);
        let mut long = states.into_iter().take(MAX_EXPLORED).filter(is_long);
        long.next().filter(|_| long.next().is_none())
    }
}
