//! Finds the next match by running the DFA from its tables. This is the definition of what a lexer
//! does; the faster ways hand over to it whenever they meet anything unusual.

use super::action::{END, UNEXPECTED_CHARACTER, UNEXPECTED_END};
use super::classes::BOM;
use super::cursor::Found;
use super::input::Input;
use super::memo::{FREE_OVERRUN, Memo, StateSet};
use super::tables::{DEAD, Tables, Undecided};

/// Where a run of the DFA stands.
#[derive(Clone, Copy)]
struct Run {
    state: u16,
    at: usize,
    /// The longest match so far, and the state in which it ended.
    best: Option<(Found, u16)>,
}

/// The item at `start`, which is before the end of the input, and where that item starts: a byte
/// order mark may be passed over.
#[inline(always)]
pub fn scan<States: StateSet>(
    tables: &Tables,
    entry: u16,
    input: &Input,
    start: usize,
    memo: &mut Memo<States>,
) -> (usize, Found) {
    let [mut probe, mut scratch] = [States::EMPTY; 2];
    let mut scanner = Scanner {
        tables,
        input,
        memo: Memo { at: memo.at, states: memo.states.as_mut() },
        probe: Memo { at: 0, states: probe.as_mut() },
        scratch: scratch.as_mut(),
    };
    let item = scanner.item(entry, start);
    memo.at = scanner.memo.at;
    item
}

struct Scanner<'a> {
    tables: &'a Tables<'a>,
    input: &'a Input<'a>,
    memo: Memo<&'a mut [u64]>,
    /// A copy of the memo that runs ahead with the scan.
    probe: Memo<&'a mut [u64]>,
    scratch: &'a mut [u64],
}

impl Scanner<'_> {
    #[inline(never)]
    fn item(&mut self, entry: u16, start: usize) -> (usize, Found) {
        let (tables, bytes) = (self.tables, self.input.bytes());
        let mut run = Run { state: tables.start(entry, bytes, start), at: start, best: None };
        if start == bytes.len() || self.run(&mut run).is_err() {
            return (start, Found { action: END, end: start });
        }
        if let Some((found, state)) = run.best {
            if run.at - found.end > FREE_OVERRUN {
                self.memo.learn(state, found.end, tables, bytes, self.scratch);
            }
            (start, found)
        } else if start == 0 && tables.classes.is_text() && bytes.starts_with(BOM) {
            self.item(entry, BOM.len())
        } else if run.at == bytes.len() {
            (start, Found { action: UNEXPECTED_END, end: run.at })
        } else {
            let end = run.at.max(start + tables.classes.at(bytes, start).1);
            (start, Found { action: UNEXPECTED_CHARACTER, end })
        }
    }

    /// Reads on until no rule can.
    fn run(&mut self, run: &mut Run) -> Result<(), Undecided> {
        let (tables, input) = (self.tables, self.input);
        if self.memo.at != 0 {
            self.memo.advance(run.at, tables, input.bytes(), self.scratch);
            self.probe.states.copy_from_slice(self.memo.states);
        }
        self.probe.at = self.memo.at;
        let mut outcome = Ok(());
        loop {
            let (state, at) = tables.step(run.state, input.bytes(), run.at);
            if state == DEAD {
                let could_go_on = input.is_unknown(run.at) && tables.can_go_on(run.state);
                return if could_go_on { Err(Undecided) } else { outcome };
            }
            (run.state, run.at) = (state, at);
            match tables.accept(state, input, at) {
                Ok(Some(action)) => {
                    (run.best, outcome) = (Some((Found { action, end: at }, state)), Ok(()))
                }
                Ok(None) => {}
                Err(Undecided) => outcome = Err(Undecided),
            }
            // Without a match, the run has to go on to find how far the error reaches.
            if self.probe.at != 0 && run.best.is_some() {
                self.probe.advance(at, tables, input.bytes(), self.scratch);
                if self.probe.knows(state, at) {
                    return outcome;
                }
            }
        }
    }
}
