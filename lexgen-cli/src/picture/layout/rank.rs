//! Assigns each vertex a rank (a layer), so that no edge stays within a rank and few point
//! backwards.
//!
//! Only the back edges of a depth-first search point backwards. The other edges form an acyclic
//! graph, and a vertex's rank is the length of the longest path to it in that graph.

use crate::picture::graph::{Graph, VertexId};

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

/// The vertices in depth-first postorder. It uses an explicit stack, since an automaton can be
/// deep.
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
