//! `lexgen explain`: prints the NFA, the DFA and the minimal DFA of a pattern as tables, and then a
//! pattern read back from the minimal DFA.

use std::collections::BTreeSet;
use std::io::{self, Write};

use lexgen_compiler::automata::nfa::{Nfa, Node, NodeId};
use lexgen_compiler::automata::{Dfa, StateId, minimize};

use crate::escape;
use crate::host::Host;
use crate::language::{self, Subsets, eliminate};
use crate::outcome::{Outcome, Status};
use crate::picture::edges::{EdgeLabeller, Transition};
use crate::terminal::{Style, count, set, table};

pub fn run(patterns: &[String], style: Style, host: &dyn Host, out: &mut impl Write) -> Outcome {
    let nfa = language::nfa(patterns)?;
    let subsets = Subsets::new(&nfa)?;
    let dfa = subsets.language();
    let minimal = minimize(&dfa);
    let read_back = eliminate::pattern(&minimal).map_err(|bound| format!("gave up at {bound}"));
    let (nfa_states, dfa_states) = (nfa.nodes.len(), dfa.state_count() - 1);
    let min_states = minimal.state_count() - 1;
    if style == Style::Json {
        if let Err(reason) = &read_back {
            host.note(&format!("state elimination {reason}"));
        }
        let regex = escape::json(read_back.as_deref().ok());
        writeln!(
            out,
            r#"{{"nfa_states":{nfa_states},"dfa_states":{dfa_states},"min_states":{min_states},"regex":{regex}}}"#
        )?;
        return Ok(Status::Success);
    }
    let mut tables = StagePrinter { labels: EdgeLabeller::new(&nfa.alphabet), out };
    tables.nfa(&nfa)?;
    tables.subsets(&nfa, &dfa, &subsets.kernels())?;
    tables.merged(&dfa, &minimal)?;
    writeln!(out, "Pattern read back, by state elimination")?;
    writeln!(out, "  {}", read_back.unwrap_or_else(|reason| format!("({reason})")))?;
    Ok(Status::Success)
}

/// Prints each automaton as a table with a row for each state.
struct StagePrinter<'a, Out> {
    labels: EdgeLabeller<'a>,
    out: &'a mut Out,
}

impl<Out: Write> StagePrinter<'_, Out> {
    fn nfa(&mut self, nfa: &Nfa) -> io::Result<()> {
        let row = |(index, node)| {
            let id = NodeId::new(index);
            let is_start = nfa.patterns.iter().any(|pattern| pattern.start == id);
            let edges = self.labels.nfa_edges(nfa, id);
            [name(index, is_start, matches!(node, &Node::Accept)), moves(edges)]
        };
        let rows = nfa.nodes.iter().enumerate().map(row).collect();
        self.write("NFA, by Thompson's construction", ["state", "moves"], rows)
    }

    fn subsets(&mut self, nfa: &Nfa, dfa: &Dfa<bool>, kernels: &[&[NodeId]]) -> io::Result<()> {
        let row = |(state, kernel): (StateId, &&[NodeId])| {
            let [name, moves] = self.state(dfa, state);
            [name, set(kernel.iter().map(|node| node.index())), set(closure(nfa, kernel)), moves]
        };
        let rows = dfa.states().skip(1).zip(kernels).map(row).collect();
        let heads = ["state", "NFA states", "with ε moves", "moves"];
        self.write("DFA, by the subset construction", heads, rows)
    }

    fn merged(&mut self, dfa: &Dfa<bool>, minimal: &Dfa<bool>) -> io::Result<()> {
        let images = images(dfa, minimal);
        let mut members = vec![Vec::new(); minimal.state_count()];
        images.iter().enumerate().for_each(|(index, image)| members[image.index()].push(index));
        let row = |(state, members)| {
            let [name, moves] = self.state(minimal, state);
            [name, set(members), moves]
        };
        let rows = minimal.states().zip(members).skip(1).map(row).collect();
        self.write("Minimal DFA, by Hopcroft's algorithm", ["state", "merges", "moves"], rows)
    }

    fn state(&mut self, dfa: &Dfa<bool>, state: StateId) -> [String; 2] {
        let edges = self.labels.dfa_edges(dfa, state);
        [name(state.index(), state == language::start(dfa), dfa.accepts(state)), moves(edges)]
    }

    fn write<const N: usize>(
        &mut self,
        title: &str,
        heads: [&str; N],
        mut rows: Vec<[String; N]>,
    ) -> io::Result<()> {
        writeln!(self.out, "{title}: {}", count(rows.len(), "state"))?;
        rows.insert(0, heads.map(str::to_owned));
        table(self.out, &rows)?;
        writeln!(self.out)
    }
}

fn name(index: usize, is_start: bool, accepts: bool) -> String {
    let start = if is_start { " start" } else { "" };
    let accept = if accepts { " accept" } else { "" };
    format!("{index}{start}{accept}")
}

fn moves(edges: Vec<Transition>) -> String {
    edges
        .iter()
        .map(|(label, target)| format!("{label} -> {target}"))
        .collect::<Vec<_>>()
        .join(", ")
}

/// The ε-closure of `kernel`. It does not pass through assertions.
fn closure(nfa: &Nfa, kernel: &[NodeId]) -> BTreeSet<usize> {
    let (mut seen, mut stack) = (BTreeSet::new(), kernel.to_vec());
    while let Some(node) = stack.pop() {
        if let (true, Node::Split(targets)) = (seen.insert(node.index()), &nfa.nodes[node.index()])
        {
            stack.extend(targets);
        }
    }
    seen
}

/// For each state of `dfa`, the state of `minimal` that it was merged into. The two automata are
/// run side by side.
fn images(dfa: &Dfa<bool>, minimal: &Dfa<bool>) -> Vec<StateId> {
    let mut images = vec![StateId::DEAD; dfa.state_count()];
    images[language::start(dfa).index()] = language::start(minimal);
    for state in dfa.reachable([language::start(dfa)]) {
        for (target, &image) in dfa.row(state).iter().zip(minimal.row(images[state.index()])) {
            images[target.index()] = image;
        }
    }
    images
}
