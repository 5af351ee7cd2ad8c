//! The transitions of a state, with their labels written as patterns.

use std::collections::HashMap;

use lexgen_compiler::automata::nfa::{Nfa, Node, NodeId};
use lexgen_compiler::automata::{
    Alphabet, Assertion, ClassId, Dfa, Look, Neighbor, Neighbors, StateId,
};

use crate::class;

/// An edge that leaves a state: its label, and the number of its target state.
pub type Transition = (String, usize);

/// Labels transitions. It caches the label of each set of classes, since printing a Unicode class
/// is slow.
pub struct EdgeLabeller<'a> {
    alphabet: &'a Alphabet,
    known: HashMap<Vec<ClassId>, String>,
}

impl<'a> EdgeLabeller<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        Self { alphabet, known: HashMap::new() }
    }

    pub fn nfa_edges(&mut self, nfa: &Nfa, node: NodeId) -> Vec<Transition> {
        match &nfa.nodes[node.index()] {
            Node::Symbol(set, to) => vec![(self.label(nfa.sets[set.index()].clone()), to.index())],
            Node::Look(look, to) => vec![(assertion(*look), to.index())],
            Node::Split(targets) => targets.iter().map(|to| ("ε".to_owned(), to.index())).collect(),
            Node::Accept => Vec::new(),
        }
    }

    /// One transition for each target of `state` but the dead state, ordered by their smallest
    /// symbols.
    pub fn dfa_edges<Label>(&mut self, dfa: &Dfa<Label>, state: StateId) -> Vec<Transition> {
        let classes_to = |to| -> (Vec<_>, _) {
            (self.alphabet.classes().filter(|&class| dfa.next(state, class) == to).collect(), to)
        };
        let mut edges: Vec<_> = dfa.successors(state).into_iter().map(classes_to).collect();
        edges.sort_unstable();
        edges.into_iter().map(|(classes, to)| (self.label(classes), to.index())).collect()
    }

    fn label(&mut self, classes: Vec<ClassId>) -> String {
        let spell = |classes: &Vec<ClassId>| {
            let set = self.alphabet.symbols(|class| classes.binary_search(&class).is_ok());
            let label = class::spell(&set, self.alphabet.encoding());
            // A literal Greek epsilon must not look like an ε-transition.
            if label == "ε" { "[ε]".to_owned() } else { label }
        };
        self.known.entry(classes).or_insert_with_key(spell).clone()
    }
}

/// The label of a start arrow that applies only if the preceding character is one of `neighbors`.
pub fn after(neighbors: &[Neighbor]) -> String {
    let name = |neighbor: &Neighbor| match neighbor {
        Neighbor::Edge => "start",
        Neighbor::LineFeed => r"\n",
        Neighbor::CarriageReturn => r"\r",
        Neighbor::AsciiWord => r"ASCII \w",
        Neighbor::UnicodeWord => r"other \w",
        Neighbor::Other => "the rest",
    };
    if neighbors.contains(&Neighbor::Other) {
        return "otherwise".to_owned();
    }
    format!("after {}", neighbors.iter().map(name).collect::<Vec<_>>().join(", "))
}

/// The label of an NFA edge that tests an assertion.
fn assertion(assertion: Assertion) -> String {
    const NAMES: [&str; 6] = ["the edge", r"\n", r"\r", r"(?-u:\w)", r"other \w", "the rest"];
    let side = |word: &str, side: Neighbors| {
        let members = Neighbor::ALL.into_iter().zip(NAMES).filter(|&(it, _)| side.contains(it));
        format!("{word} {}", members.map(|(_, name)| name).collect::<Vec<_>>().join(", "))
    };
    match assertion {
        Assertion::Written(look) => written(look).to_owned(),
        Assertion::Between(before, Neighbors::ANY) => side("after", before),
        Assertion::Between(_, after) => side("before", after),
    }
}

fn written(look: Look) -> &'static str {
    match look {
        Look::Start => "^",
        Look::End => "$",
        Look::StartLF => "(?m:^)",
        Look::EndLF => "(?m:$)",
        Look::StartCRLF => "(?mR:^)",
        Look::EndCRLF => "(?mR:$)",
        Look::WordAscii => r"(?-u:\b)",
        Look::WordAsciiNegate => r"(?-u:\B)",
        Look::WordUnicode => r"\b",
        Look::WordUnicodeNegate => r"\B",
        Look::WordStartAscii => r"(?-u:\<)",
        Look::WordEndAscii => r"(?-u:\>)",
        Look::WordStartUnicode => r"\<",
        Look::WordEndUnicode => r"\>",
        Look::WordStartHalfAscii => r"(?-u:\b{start-half})",
        Look::WordEndHalfAscii => r"(?-u:\b{end-half})",
        Look::WordStartHalfUnicode => r"\b{start-half}",
        Look::WordEndHalfUnicode => r"\b{end-half}",
    }
}
