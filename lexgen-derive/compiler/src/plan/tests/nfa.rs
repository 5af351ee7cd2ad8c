//! The NFA of the lazy back end.

use super::engine;
use crate::plan::Engine;

#[test]
fn a_sequence_is_a_node_for_each_symbol_with_the_classes_that_it_reads() {
    let Engine::Lazy(nfa) = engine(&[r#"lexer(backend = "lazy")"#, r#"regex("[ab]b[cd]")"#]) else {
        panic!("there is no NFA");
    };
    let [_entry, symbols @ .., _accept] = &nfa.nodes[..] else { panic!("{:?}", nfa.nodes) };
    let reads = |node: &[u8; 14]| {
        let bits = &nfa.bits[u32::from_le_bytes(node[6..10].try_into().unwrap()) as usize..];
        let class = |&c: &char| usize::from(nfa.classes.bytes[c as usize]);
        ('a'..='z').filter(|c| bits[class(c) / 8] >> (class(c) % 8) & 1 == 1).collect::<String>()
    };
    assert_eq!(symbols.iter().map(reads).collect::<Vec<_>>(), ["ab", "b", "cd"]);
}
