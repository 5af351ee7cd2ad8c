//! The DFA as generated code sees it. A *narrow* edge reads a symbol of one byte. In a lexer of text,
//! a *wide* edge reads a character beyond ASCII.

use crate::automata::{ClassId, Dfa, Encoding, StateId, SymbolSet};

use super::byte_set::ByteSet;
use crate::check::AcceptList;
use crate::grammar::action::ActionId;

/// A DFA whose edges are given as sets of bytes.
pub(crate) struct ByteView<'a> {
    pub dfa: &'a Dfa<AcceptList>,
    /// The classes that hold a symbol of one byte, each with those bytes.
    narrow: Vec<(ClassId, ByteSet)>,
    /// The classes that hold a symbol of several bytes.
    wide: Vec<ClassId>,
}

impl<'a> ByteView<'a> {
    pub fn new(dfa: &'a Dfa<AcceptList>) -> Self {
        let alphabet = dfa.alphabet();
        let (last_narrow, wide) = match alphabet.encoding() {
            Encoding::Text => {
                (0x7F, alphabet.classes_in(&SymbolSet::new([(0x80, char::MAX.into())])))
            }
            Encoding::Bytes => (0xFF, Vec::new()),
        };
        let classes = (0..=last_narrow)
            .map(|byte| (alphabet.class_of(byte.into()), ByteSet::from_iter([byte])));
        Self { dfa, narrow: grouped(classes, |set, more| *set = *set | more), wide }
    }

    /// Each live target of `state` with the one-byte symbols that lead to it.
    pub fn narrow_edges(&self, state: StateId) -> Vec<(StateId, ByteSet)> {
        let row = self.dfa.row(state);
        let edges = self.narrow.iter().map(|&(class, bytes)| (row[class.index()], bytes));
        grouped(edges.filter(|&(target, _)| target != StateId::DEAD), |set, more| {
            *set = *set | more
        })
    }

    /// Each live target of `state` with the wide classes that lead to it.
    pub fn wide_edges(&self, state: StateId) -> Vec<(StateId, Vec<ClassId>)> {
        let edges = self.wide.iter().map(|&class| (self.dfa.next(state, class), vec![class]));
        grouped(edges.filter(|&(target, _)| target != StateId::DEAD), Extend::extend)
    }

    /// The narrow edges of `state`, with the bytes from 0x80 on added if all wide characters have the
    /// same target. That edge is taken once for a whole character, so it may be followed byte by byte
    /// only where the target loops on those bytes too.
    pub fn byte_edges(&self, state: StateId) -> Vec<(StateId, ByteSet)> {
        let mut edges = self.narrow_edges(state);
        if let [(target, classes)] = &self.wide_edges(state)[..]
            && classes.len() == self.wide.len()
        {
            edges.push((*target, ByteSet::HIGH));
        }
        grouped(edges, |set, more| *set = *set | more)
    }

    /// The bytes on which `state` is sure to lead back to itself.
    pub fn loop_bytes(&self, state: StateId) -> ByteSet {
        let own = self.byte_edges(state).into_iter().find(|&(target, _)| target == state);
        own.map_or(ByteSet::EMPTY, |(_, bytes)| bytes)
    }

    /// The bytes with which some edge of `state` starts.
    pub fn live_bytes(&self, state: StateId) -> ByteSet {
        let wide = if self.wide_edges(state).is_empty() { ByteSet::EMPTY } else { ByteSet::HIGH };
        self.narrow_edges(state).into_iter().fold(wide, |set, (_, bytes)| set | bytes)
    }

    /// The action of `state`, if it is a match that nothing can extend.
    pub fn final_action(&self, state: StateId) -> Option<ActionId> {
        self.dfa.label(state).sure().filter(|_| self.dfa.successors(state).is_empty())
    }

    /// The classes that hold a symbol of one byte, each with those bytes.
    pub fn narrow_classes(&self) -> &[(ClassId, ByteSet)] {
        &self.narrow
    }

    /// The bytes that are symbols by themselves.
    pub fn narrow_bytes(&self) -> ByteSet {
        if self.wide.is_empty() { !ByteSet::EMPTY } else { !ByteSet::HIGH }
    }
}

/// Merges the values that have the same key, keeping the order of first appearance.
pub(super) fn grouped<K: PartialEq, V>(
    pairs: impl IntoIterator<Item = (K, V)>,
    merge: impl Fn(&mut V, V),
) -> Vec<(K, V)> {
    let mut groups: Vec<(K, V)> = Vec::new();
    for (key, value) in pairs {
        match groups.iter_mut().rfind(|(other, _)| *other == key) {
            Some((_, group)) => merge(group, value),
            None => groups.push((key, value)),
        }
    }
    groups
}
