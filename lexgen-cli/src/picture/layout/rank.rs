//! Ranks the vertices so that no edge stays within a rank and few point back.
//!
//! The edges that close a cycle in a depth-first search are the ones that point back. A vertex's
//! rank is then the longest path to it over the rest.

use crate::picture::{Graph, VertexId};

pub fn ranks(graph: &Graph) -> Vec<usize> {
    let mut targets = vec![Vec::new(); graph.vertices.len()];
    graph.edges.iter().for_each(|edge| targets[edge.from.index()].push(edge.to));
    let mut ranks = vec![0; targets.len()];
    let mut is_ranked = vec![false; targets.len()];
    for vertex in postorder(&targets).into_iter().rev() {
        is_ranked[vertex.index()] = true;
        for target in targets[vertex.index()].iter().filter(|it| !is_ranked[it.index()]) {
            ranks[target.index()] = ranks[target.index()].max(ranks[vertex.index()] + 1);
        }
    }
    ranks
}

fn postorder(targets: &[Vec<VertexId>]) -> Vec<VertexId> {
    let all: Vec<_> = (0..targets.len()).map(VertexId::new).collect();
    let (mut seen, mut order) = (vec![false; targets.len()], Vec::new());
    let mut stack = vec![(None, all.iter())];
    while let Some((vertex, onward)) = stack.last_mut() {
        match onward.find(|next| !std::mem::replace(&mut seen[next.index()], true)) {
            Some(&next) => stack.push((Some(next), targets[next.index()].iter())),
            None => {
                order.extend(*vertex);
                stack.pop();
            }
        }
    }
    order
}
