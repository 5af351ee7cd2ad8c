//! Nests a graph as labelled blocks and loops, since Rust has no `goto`.
//!
//! A `loop` round a `match` on the state would cost an indirect jump for every edge. Instead, code
//! nests as the dominator tree does. A node with one way in stands at that edge. A node with
//! several follows a block of its dominator's, which the edges `break` out of. An edge back to a
//! dominator is a `continue`. What fits none of these, or would nest too deep for the compiler, is
//! a *root*, reached through the `match` after all.

/// How deep blocks may nest under one root.
const MAX_DEPTH: usize = 32;

/// How control passes along an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transfer {
    /// The target's code stands here.
    Inline,
    /// Out of the block that the target's code follows.
    Break,
    /// To the top of the target's loop.
    Continue,
    /// Through the `match` on the roots.
    Dispatch,
}

/// The nesting of a graph whose nodes are `0..n`.
pub(super) struct Flow {
    /// The reachable nodes in reverse postorder.
    order: Vec<usize>,
    /// The index of each node in `order`. An edge to a lower rank is a back edge.
    ranks: Vec<usize>,
    /// The immediate dominator of each node. Roots have none.
    parents: Vec<Option<usize>>,
    /// The sources of the edges into each node, once for each edge.
    sources: Vec<Vec<usize>>,
}

impl Flow {
    /// `edges` has the targets of each node. Every one of `starts` becomes a root.
    pub fn new(edges: &[Vec<usize>], starts: &[usize]) -> Self {
        let order = reverse_postorder(edges, starts);
        let mut flow = Self {
            ranks: vec![0; edges.len()],
            parents: vec![None; edges.len()],
            sources: vec![Vec::new(); edges.len()],
            order,
        };
        for (rank, &node) in flow.order.iter().enumerate() {
            flow.ranks[node] = rank;
            edges[node].iter().for_each(|&target| flow.sources[target].push(node));
        }
        let mut is_root = vec![false; edges.len()];
        starts.iter().for_each(|&start| is_root[start] = true);
        loop {
            flow.find_dominators(&is_root);
            let new_roots = flow.new_roots();
            if new_roots.is_empty() {
                return flow;
            }
            new_roots.into_iter().for_each(|node| is_root[node] = true);
        }
    }

    /// The nodes that the `match` can go to.
    pub fn roots(&self) -> impl Iterator<Item = usize> + '_ {
        self.order.iter().copied().filter(|&node| self.is_root(node))
    }

    pub fn is_root(&self, node: usize) -> bool {
        self.parents[node].is_none()
    }

    /// The nodes whose code follows a block of `node`'s, the innermost first.
    pub fn joins(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        let later = self.order[self.ranks[node]..].iter().copied();
        later.filter(move |&other| self.parents[other] == Some(node) && self.is_join(other))
    }

    /// Whether some edge is a `continue` to `node`.
    pub fn is_loop(&self, node: usize) -> bool {
        self.sources[node].iter().any(|&source| self.dominates(node, source))
    }

    /// How control passes along the edge between two nodes.
    pub fn transfer(&self, from: usize, to: usize) -> Transfer {
        match self.parents[to] {
            _ if self.dominates(to, from) => Transfer::Continue,
            None => Transfer::Dispatch,
            Some(_) if self.is_join(to) => Transfer::Break,
            Some(_) => Transfer::Inline,
        }
    }

    fn forward_sources(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        self.sources[node]
            .iter()
            .copied()
            .filter(move |&source| self.ranks[source] < self.ranks[node])
    }

    fn is_join(&self, node: usize) -> bool {
        self.forward_sources(node).nth(1).is_some()
    }

    fn dominates(&self, above: usize, below: usize) -> bool {
        std::iter::successors(Some(below), |&node| self.parents[node]).any(|node| node == above)
    }

    /// Computes `parents`. One pass in order is enough, as back edges are left out. A node whose sources lie under
    /// different roots becomes a root itself.
    fn find_dominators(&mut self, is_root: &[bool]) {
        for rank in 0..self.order.len() {
            let node = self.order[rank];
            let common =
                self.forward_sources(node).map(Some).reduce(|a, b| self.common_dominator(a?, b?));
            self.parents[node] = common.flatten().filter(|_| !is_root[node]);
        }
    }

    fn common_dominator(&self, mut a: usize, mut b: usize) -> Option<usize> {
        while a != b {
            if self.ranks[a] > self.ranks[b] {
                a = self.parents[a]?;
            } else {
                b = self.parents[b]?;
            }
        }
        Some(a)
    }

    /// The nodes that have to become roots, because they nest too deeply or are on an irreducible cycle.
    fn new_roots(&self) -> Vec<usize> {
        let mut blocks = vec![1; self.parents.len()];
        for &node in self.order.iter().filter(|&&node| self.is_join(node)) {
            self.parents[node].into_iter().for_each(|parent| blocks[parent] += 1);
        }
        let mut depths = vec![0; self.parents.len()];
        let mut new_roots = Vec::new();
        for &node in &self.order {
            let Some(parent) = self.parents[node] else { continue };
            let enters_cycle_sideways = |&source: &usize| {
                self.ranks[source] > self.ranks[node] && !self.dominates(node, source)
            };
            if depths[parent] + blocks[parent] > MAX_DEPTH
                || self.sources[node].iter().any(enters_cycle_sideways)
            {
                new_roots.push(node);
            } else {
                depths[node] = depths[parent] + blocks[parent];
            }
        }
        new_roots
    }
}

fn reverse_postorder(edges: &[Vec<usize>], starts: &[usize]) -> Vec<usize> {
    let mut seen = vec![false; edges.len()];
    let mut order = Vec::new();
    let mut stack = vec![(None, starts.iter())];
    while let Some((node, targets)) = stack.last_mut() {
        match targets.find(|&&target| !std::mem::replace(&mut seen[target], true)) {
            Some(&target) => stack.push((Some(target), edges[target].iter())),
            None => {
                order.extend(*node);
                stack.pop();
            }
        }
    }
    order.reverse();
    order
}
