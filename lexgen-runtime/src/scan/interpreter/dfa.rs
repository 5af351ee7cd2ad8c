//! The automaton and the back end for a DFA that was built at compile time.

use lexgen_tables::classes::Classes;
use lexgen_tables::dfa::{Acceptance, DfaTables, State, encode_edge};

use super::automaton::{Automaton, ExpectedToken, Undecided};
use super::backend::Backend;
use super::memo::{self, Failures, Memo};
use super::{context, run};
use crate::scan::outcome::Match;
use crate::text::bytes::input::Input;
use crate::text::bytes::steps;

/// The code and table back ends keep only the memo. It has a bit for each of
/// [`DfaTables::memo_states`], in `WORDS` words.
impl<const WORDS: usize> Backend for Failures<[u64; WORDS]> {
    type Program<'t> = DfaTables<'t>;

    const NEW: Self = Self { at: 0, threads: [0; WORDS] };

    #[inline(always)]
    fn automaton<'a, 't: 'a>(&'a mut self, tables: &'a DfaTables<'t>) -> impl Automaton {
        tables
    }

    #[inline(always)]
    fn scan(&mut self, tables: &DfaTables, entry: u16, input: &Input, at: usize) -> Match {
        let (mut probe, mut scratch) = (Self::NEW, [0; WORDS]);
        scan(tables, entry, input, at, Memo::new(self, &mut probe, &mut scratch))
    }

    #[inline]
    fn has_failures(&self) -> bool {
        self.at != 0
    }

    #[inline(always)]
    fn forget(&mut self) {
        *self = Self::NEW;
    }
}

/// The interpreter for DFA tables. It is not generic, so that no user's crate has to compile it.
#[inline(never)]
fn scan(tables: &DfaTables, entry: u16, input: &Input, start: usize, memo: Memo) -> Match {
    run::scan(tables, entry, input, start, memo, |_| ())
}

/// The action that the accept list with the number `list` gives to a match that ends at `at`.
#[inline(never)]
fn choose(
    tables: &DfaTables,
    list: u16,
    input: &Input,
    at: usize,
) -> Result<Option<u16>, Undecided> {
    context::choose(&mut { tables }, &tables.candidates, tables.accept_list(list), input, at)
}

/// Thread `n` of this automaton is state `n + 1`.
impl Automaton for &DfaTables<'_> {
    #[inline(always)]
    fn classes(&self) -> &Classes<'_> {
        &self.classes
    }

    #[inline(always)]
    fn start_after(&mut self, entry: u16, neighbor: u8) -> State {
        DfaTables::start(self, entry, neighbor)
    }

    #[inline(always)]
    fn next_state(&mut self, state: State, class: u16) -> State {
        steps::count();
        self.next(state, class)
    }

    /// This is quicker than a move for each byte, since no load waits for the one before.
    #[inline(always)]
    fn skip_self_loop(&self, state: State, bytes: &[u8], mut at: usize) -> usize {
        let (record, classes) = (self.state(state), self.classes.bytes);
        if let Acceptance::Conditional(_) = record.acceptance() {
            return at;
        }
        let (row, own_edge) = (record.row(), encode_edge(state, state));
        while at < bytes.len()
            && (bytes[at] as usize) < classes.len()
            && u32::from_le_bytes(self.edges[row + classes[bytes[at] as usize] as usize])
                == own_edge
        {
            steps::count();
            at += 1;
        }
        at
    }

    #[inline(always)]
    fn can_go_on(&mut self, state: State) -> bool {
        self.state(state).row() != 0
    }

    #[inline(always)]
    fn accept(&mut self, state: State, input: &Input, at: usize) -> Result<Option<u16>, Undecided> {
        match self.state(state).acceptance() {
            Acceptance::Never => Ok(None),
            Acceptance::Always(action) => Ok(Some(action)),
            Acceptance::Conditional(list) => choose(self, list, input, at),
        }
    }

    fn expected_token(&mut self, state: State) -> ExpectedToken {
        ExpectedToken::OfState(state)
    }

    #[inline]
    fn threads(&self, state: State) -> impl Iterator<Item = usize> {
        (1..=self.memo_states).contains(&state).then(|| state as usize - 1).into_iter()
    }

    fn skip_thread_loop(&self, threads: &[u64], bytes: &[u8], at: usize) -> usize {
        let mut threads = memo::members(threads);
        let only = threads.next().filter(|_| threads.next().is_none());
        only.map_or(at, |thread| self.skip_self_loop(thread as State + 1, bytes, at))
    }

    fn step_threads(&mut self, threads: &[u64], bytes: &[u8], at: usize, next: &mut [u64]) {
        let (class, _) = self.classes.at(bytes, at);
        for thread in memo::members(threads) {
            let state = self.next_state(thread as State + 1, class);
            self.threads(state).for_each(|thread| memo::insert(next, thread));
        }
    }
}
