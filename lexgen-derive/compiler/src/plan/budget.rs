//! Bounds the code that one enum expands to, so that any grammar builds in a few seconds.
//!
//! The optimiser's time grows faster than the code that it is given, and tables cost it nothing. So
//! an enum has a fixed budget for code, and whatever does not fit is left to the interpreter:
//!
//! 1. Modes get a fast path in the order of their declaration, until half of the budget is spent. Any
//!    later modes are interpreted.
//! 2. The rest goes to states. Each mode takes its states in breadth-first order, since short tokens
//!    are the common ones. A token that reaches a state without code is scanned again by the
//!    interpreter.
//!
//! A unit of cost is about one comparison and branch. The weights come from timing release builds;
//! the benchmark's `build` section has patterns that exhaust the budget in different ways.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The budget of an enum. The lexers of real languages cost 1,000 to 2,000.
const TOTAL: usize = 20_000;

/// The most that the states of one mode may cost. They are one function, so it is chiefly their time
/// that grows faster than their size. A WebAssembly engine also refuses a function with more than 50,000
/// locals, and an unoptimised build makes five to seven for each unit of cost.
const PER_MODE: usize = 6_000;

/// The cost of a fast path apart from its modes: its shortcut, and its copy of the scanner's code.
const FAST_PATH: usize = 150;
/// The cost of a mode apart from its states.
const MODE: usize = 10;
/// The cost of a state apart from its edges: a bounds check, a load, and the way out.
const STATE: usize = 5;
/// The further cost of an edge to a state that another edge leads to as well. A tree of states is
/// cheap to optimise. It is where paths merge that the optimiser has to reconcile all it knows on each.
const MERGING_EDGE: usize = 12;
/// The further cost of a state that decodes characters beyond ASCII, which takes a call.
const WIDE_STATE: usize = 10;
/// The further cost of a state that has a vector scan.
const VECTOR_SCAN: usize = 30;
/// The further cost of a state whose match depends on what follows.
const CONDITIONAL: usize = 60;

/// What the code of one state consists of.
pub(super) struct StateSize {
    /// The ranges of bytes, and the classes of wider characters, that it tells apart.
    pub comparisons: usize,
    /// Its edges to states that an earlier edge already leads to.
    pub merging_edges: usize,
    pub has_wide_edges: bool,
    pub has_vector_scan: bool,
    pub is_conditional: bool,
}

impl StateSize {
    pub fn cost(&self) -> usize {
        STATE
            + self.comparisons
            + MERGING_EDGE * self.merging_edges
            + WIDE_STATE * usize::from(self.has_wide_edges)
            + VECTOR_SCAN * usize::from(self.has_vector_scan)
            + CONDITIONAL * usize::from(self.is_conditional)
    }
}

/// What is left of the budget of one enum.
pub(super) struct Budget {
    left: usize,
}

impl Budget {
    pub fn new() -> Self {
        Self { left: TOTAL }
    }

    /// Pays for one more mode, and for its fast path if `is_new_path`. Returns whether that fits.
    pub fn admit_mode(&mut self, is_new_path: bool) -> bool {
        let cost = MODE + if is_new_path { FAST_PATH } else { 0 };
        let fits = self.left >= TOTAL / 2 + cost;
        if fits {
            self.left -= cost;
        }
        fits
    }

    /// Spends the rest on the states of `modes`, each of which yields its states with their costs.
    /// Returns the states of each mode that fit.
    ///
    /// The mode that has had least always goes next. So a small mode gets all its states whatever its
    /// place, and large modes share what remains equally.
    pub fn take_states<S>(
        mut self,
        mut modes: Vec<impl Iterator<Item = (S, usize)>>,
    ) -> Vec<Vec<S>> {
        let mut taken: Vec<_> = modes.iter().map(|_| Vec::new()).collect();
        let mut turns: BinaryHeap<_> = (0..modes.len()).map(|mode| Reverse((0, mode))).collect();
        while let Some(Reverse((spent, mode))) = turns.pop() {
            if let Some((state, cost)) = modes[mode].next()
                && cost <= self.left.min(PER_MODE - spent)
            {
                self.left -= cost;
                taken[mode].push(state);
                turns.push(Reverse((spent + cost, mode)));
            }
        }
        taken
    }
}
