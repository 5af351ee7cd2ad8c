//! The automaton and the back end for a DFA that was built at compile time.

use lexgen_tables::classes::Classes;
use lexgen_tables::conditions::{ConditionBits, Enabled};
use lexgen_tables::dfa::{Acceptance, DEAD, DfaTables, LiveConditions, State, encode_edge};

use super::automaton::{Automaton, ExpectedToken, Undecided};
use super::backend::Backend;
use super::memo::{self, Failures, Memo};
use super::{context, run};
use crate::scan::outcome::Match;
use crate::text::bytes::input::Input;
use crate::text::bytes::steps;

/// The code and table back ends keep only the memo, whose [`DfaTables::memo_bits`] fill `WORDS` words.
impl<const WORDS: usize> Backend for Failures<[u64; WORDS]> {
    type Program<'t> = DfaTables<'t>;

    const NEW: Self = Self { at: 0, threads: [0; WORDS] };

    #[inline(always)]
    fn conditions<'a>(tables: &'a DfaTables<'_>) -> &'a ConditionBits<'a> {
        &tables.candidates.conditions
    }

    #[inline(always)]
    fn automaton<'a, 't: 'a>(
        &'a mut self,
        tables: &'a DfaTables<'t>,
        enabled: Enabled,
    ) -> impl Automaton {
        TableDfa::<true> { tables, enabled }
    }

    #[inline(always)]
    fn scan(
        &mut self,
        tables: &DfaTables,
        entry: u16,
        enabled: Enabled,
        input: &Input,
        at: usize,
    ) -> Match {
        let (mut probe, mut scratch) = (Self::NEW, [0; WORDS]);
        let memo = Memo::new(self, &mut probe, &mut scratch);
        if tables.live_conditions.is_empty() {
            scan(tables, entry, input, at, memo)
        } else {
            scan_enabled(TableDfa { tables, enabled }, entry, input, at, memo)
        }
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

/// The interpreter for DFA tables without conditions. It is not generic, so that no user's crate has to
/// compile it.
#[inline(never)]
fn scan(tables: &DfaTables, entry: u16, input: &Input, start: usize, memo: Memo) -> Match {
    run::scan(TableDfa::new(tables), entry, input, start, memo, |_| ())
}

/// The same for tables with conditions.
#[inline(never)]
fn scan_enabled(dfa: TableDfa<true>, entry: u16, input: &Input, start: usize, memo: Memo) -> Match {
    run::scan(dfa, entry, input, start, memo, |_| ())
}

/// The action that the accept list with the number `list` gives to a match that ends at `at`.
#[inline(never)]
fn choose(
    tables: &DfaTables,
    enabled: Enabled,
    list: u16,
    input: &Input,
    at: usize,
) -> Result<Option<u16>, Undecided> {
    let candidates = tables.accept_list(list).filter(|it| enabled.contains(it.enabled_by));
    context::choose(&mut TableDfa::new(tables), &tables.candidates, candidates, input, at)
}

/// The automaton of the `enabled` rules of `tables`: a state from which none of them can match counts
/// as dead. That check is compiled in only if the tables `MAY_HAVE_CONDITIONS`.
///
/// A thread is a state together with a condition that is live in it, and stands for that condition's
/// rules alone. So a failure in the memo stays true when other rules are switched on. The thread of
/// state `n + 1` and the condition with bit `c` has the number `c * memo_stride + n`.
#[derive(Clone, Copy)]
pub struct TableDfa<'a, const MAY_HAVE_CONDITIONS: bool> {
    tables: &'a DfaTables<'a>,
    enabled: Enabled,
}

impl<'a> TableDfa<'a, false> {
    /// The automaton of `tables`, for entries and states that have no conditions.
    #[inline(always)]
    pub fn new(tables: &'a DfaTables<'a>) -> Self {
        Self { tables, enabled: Enabled::UNCONDITIONAL }
    }
}

impl<const MAY_HAVE_CONDITIONS: bool> TableDfa<'_, MAY_HAVE_CONDITIONS> {
    /// The live conditions of `state`, or `None` if the tables have no conditions.
    #[inline(always)]
    fn live(&self, state: State) -> Option<LiveConditions> {
        let has_conditions = MAY_HAVE_CONDITIONS && !self.tables.live_conditions.is_empty();
        if has_conditions { Some(self.tables.live(state)) } else { None }
    }

    /// `state`, or the dead state if no enabled rule can match from it.
    #[inline(always)]
    fn if_enabled(&self, state: State) -> State {
        match self.live(state) {
            Some(live) if live.here_or_later & self.enabled.0 == 0 => DEAD,
            _ => state,
        }
    }

    /// The threads of `state` for those of the `conditions` that are live in it.
    #[inline]
    fn threads_among(self, state: State, conditions: u64) -> impl Iterator<Item = usize> {
        let is_tracked = (1..=self.tables.memo_states).contains(&state);
        let live = self.live(state).map_or(1, |live| live.here_or_later & conditions);
        memo::ones(if is_tracked { live } else { 0 })
            .map(move |bit| bit * self.tables.memo_stride() + state as usize - 1)
    }

    /// The state of `thread`, and the set that has only its condition.
    #[inline]
    fn parts_of(&self, thread: usize) -> (State, u64) {
        let stride = if MAY_HAVE_CONDITIONS { self.tables.memo_stride() } else { usize::MAX };
        ((thread % stride) as State + 1, 1 << (thread / stride))
    }
}

impl<const MAY_HAVE_CONDITIONS: bool> Automaton for TableDfa<'_, MAY_HAVE_CONDITIONS> {
    #[inline(always)]
    fn classes(&self) -> &Classes<'_> {
        &self.tables.classes
    }

    #[inline(always)]
    fn start_after(&mut self, entry: u16, neighbor: u8) -> State {
        self.if_enabled(self.tables.start(entry, neighbor))
    }

    #[inline(always)]
    fn next_state(&mut self, state: State, class: u16) -> State {
        steps::count();
        self.if_enabled(self.tables.next(state, class))
    }

    /// This is quicker than a move for each byte, since no load waits for the one before.
    #[inline(always)]
    fn skip_self_loop(&self, state: State, bytes: &[u8], mut at: usize) -> usize {
        let (record, classes) = (self.tables.state(state), self.tables.classes.bytes);
        if let Acceptance::Conditional(_) = record.acceptance() {
            return at;
        }
        let (row, own_edge) = (&self.tables.edges[record.row()..], encode_edge(state, state));
        while at < bytes.len()
            && (bytes[at] as usize) < classes.len()
            && u32::from_le_bytes(row[classes[bytes[at] as usize] as usize]) == own_edge
        {
            steps::count();
            at += 1;
        }
        at
    }

    #[inline(always)]
    fn can_go_on(&mut self, state: State) -> bool {
        match self.live(state) {
            Some(live) => live.later & self.enabled.0 != 0,
            None => self.tables.state(state).row() != 0,
        }
    }

    #[inline(always)]
    fn accept(&mut self, state: State, input: &Input, at: usize) -> Result<Option<u16>, Undecided> {
        match self.tables.state(state).acceptance() {
            Acceptance::Never => Ok(None),
            Acceptance::Always(action) => Ok(Some(action)),
            Acceptance::Conditional(list) => choose(self.tables, self.enabled, list, input, at),
        }
    }

    fn expected_token(&mut self, state: State) -> ExpectedToken {
        ExpectedToken::OfState(state, self.enabled)
    }

    #[inline]
    fn threads(&self, state: State) -> impl Iterator<Item = usize> {
        self.threads_among(state, self.enabled.0)
    }

    fn skip_thread_loop(&self, threads: &[u64], bytes: &[u8], at: usize) -> usize {
        let mut threads = memo::members(threads);
        let only = threads.next().filter(|_| threads.next().is_none());
        only.map_or(at, |thread| self.skip_self_loop(self.parts_of(thread).0, bytes, at))
    }

    fn step_threads(&mut self, threads: &[u64], bytes: &[u8], at: usize, next: &mut [u64]) {
        let (class, _) = self.tables.classes.at(bytes, at);
        for thread in memo::members(threads) {
            steps::count();
            let (state, condition) = self.parts_of(thread);
            let state = self.tables.next(state, class);
            self.threads_among(state, condition).for_each(|thread| memo::insert(next, thread));
        }
    }
}
