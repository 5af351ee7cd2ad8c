//! The NFA of the lazy back end.

use lexgen_tables::nfa::Edges;

use super::engine;
use crate::plan::Engine;

#[test]
fn a_sequence_is_a_node_for_each_symbol_with_the_classes_that_it_reads() {
    let Engine::Lazy(nfa) = engine(&[r#"lexer(backend = "lazy")"#, r#"regex("[ab]b[cd]")"#]) else {
        panic!("there is no NFA");
    };
    let nfa = nfa.view();
    let reads = |id: usize| {
        let Edges::Symbol { classes, .. } = nfa.node(id as u32).edges else { panic!("node {id}") };
        let is_read = |&c: &char| nfa.set_contains(classes, nfa.classes.bytes[c as usize].into());
        ('a'..='z').filter(is_read).collect::<String>()
    };
    // The first node is the entry, and the last one accepts.
    assert_eq!((1..nfa.nodes.len() - 1).map(reads).collect::<Vec<_>>(), ["ab", "b", "cd"]);
}
