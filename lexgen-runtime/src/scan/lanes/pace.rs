//! Decides where in an input the lanes pay.
//!
//! The lanes cost the same for every byte, and the ordinary scanner chiefly for every token. So they
//! lose on long tokens, and wherever their matches are of no use. An account of estimated costs tells
//! how they are doing. It reads no clock, so a run can be repeated exactly.
//!
//! - With nothing in the account, the lanes pause for a sample of searches. They start if its tokens
//!   were short enough.
//! - With a profit, they go on, in batches that grow with it.
//! - A loss brings a pause so long that the loss is about 2% of its time. That pause covers at least
//!   as many bytes as a wasted batch had, so time stays linear.
//!
//! The unit of cost is a sixth or so of a processor cycle. The constants come from the benchmark's
//! section `lanes`.

use lexgen_tables::lanes::LaneTables;

use crate::text::bytes::vector::kernel::{BATCH, Kernel};

/// The cost of starting a batch, whatever its length.
const PER_BATCH: i32 = 16_000;
/// The cost of allocating the memory for batches.
const ALLOCATION: i32 = 30_000;
/// The cost of a step of stitching, which has to wait for the step before.
const PER_STITCH: i32 = 40;
/// The cost for each token of looking names up among the keywords.
const KEYWORDS: i32 = 12;
/// The cost for each token of following changes of mode. The ordinary scanner is also quicker in such a
/// grammar than its size suggests, as the mode tells much about the next token.
const MODES: i32 = 40;
/// The cost of finding the lexer's place in a batch again.
const PER_RECOVERY: i32 = 300;
/// The most profit that is kept, so that the lanes soon stop if the input changes its nature.
const MAX_BALANCE: i32 = 600_000;

/// The searches of the first sample, and of the longest.
const SAMPLES: [u32; 2] = [64, 1024];
/// The bytes for each token in the densest of real inputs, such as minified JavaScript.
const DENSEST: i32 = 3;
/// No batch is shorter.
const SHORTEST_BATCH: usize = 4096;

/// How the owner of a batch takes the matches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Taking {
    /// One at a time.
    Singly,
    /// In runs where it can.
    InRuns,
    /// One at a time, where the ordinary scanner would also have to measure how far it has read.
    Measured,
}

/// The account of the lanes on one input, and their current pause.
#[derive(Clone, Copy)]
pub struct Pace {
    pub taking: Taking,
    /// The searches that are left of the pause.
    pub pause_left: u32,
    /// Whether the gain on a match can cover its bytes. It is taken to until the costs are known.
    pub may_pay: bool,
    /// If the pause is a sample: the index at which it began, and its number of searches.
    sample: Option<(usize, u32)>,
    /// What the lanes have gained.
    balance: i32,
    /// The balance at which the current batch is given up.
    least_balance: i32,
    /// The gain on a match that is taken singly.
    per_match: i32,
    /// The further gain on a match that is taken as part of a run.
    run_bonus: i32,
}

impl Pace {
    pub const fn new(taking: Taking) -> Self {
        Self {
            taking,
            pause_left: 0,
            may_pay: true,
            sample: None,
            balance: 0,
            least_balance: 0,
            per_match: 0,
            run_bonus: 0,
        }
    }

    /// The length of the batch to start at index `at`, where this many bytes are `left`. If none would
    /// pay, a pause begins. `has_memory` says that a batch needs no allocation.
    pub fn next_batch(
        &mut self,
        tables: &LaneTables,
        kernel: &Kernel,
        at: usize,
        left: usize,
        has_memory: bool,
    ) -> Option<usize> {
        if let Some(is_wanted) = forced() {
            self.pause_left = if is_wanted { 0 } else { u32::MAX };
            return is_wanted.then_some(left.min(BATCH));
        }
        if self.balance < 0 {
            self.pay_for_loss();
            return None;
        }
        let keywords = if tables.keywords.is_some() { KEYWORDS } else { 0 };
        let modes = if tables.between_tokens.len() > 1 { MODES } else { 0 };
        let searches = if self.taking == Taking::Measured { 3 } else { 1 };
        self.per_match = searches * i32::from(tables.search_cost)
            - kernel.costs.per_token
            - keywords
            - modes
            - kernel.costs.of_single;
        self.run_bonus = kernel.costs.of_single;
        let has_runs = self.taking == Taking::InRuns && tables.units_keep_state;
        let per_match = self.per_match + if has_runs { self.run_bonus } else { 0 };
        self.may_pay = per_match > DENSEST * kernel.costs.per_byte;
        self.balance = self.balance.min(MAX_BALANCE);
        let length = (SHORTEST_BATCH * (2 + self.balance as usize / PER_BATCH as usize))
            .min(BATCH)
            .min(left);
        let cost =
            PER_BATCH + kernel.costs.per_byte * length.next_multiple_of(SHORTEST_BATCH) as i32;

        let sample = self.sample.take();
        let is_promising = |(from, searches): (usize, u32)| {
            // If the index has gone back, a stream has dropped text, and the sample says nothing.
            let matches = length * searches as usize / at.wrapping_sub(from).max(searches as usize);
            let allocation = if has_memory || left > BATCH { 0 } else { ALLOCATION };
            // A sample is small, and a wrong estimate on a short input cannot be made up for.
            let margin = if left > BATCH { 0 } else { cost / 4 };
            matches as i32 * per_match > cost + margin + allocation
        };
        if length >= SHORTEST_BATCH && (self.balance > 0 || sample.is_some_and(is_promising)) {
            self.balance -= cost;
            self.least_balance = self.balance.min(0) - cost / 2;
            return Some(length);
        }
        self.pause_left = sample.map_or(SAMPLES[0], |(_, searches)| SAMPLES[1].min(2 * searches));
        self.sample = Some((at, self.pause_left));
        None
    }

    /// Begins the pause that makes up for the loss in the account.
    pub fn pay_for_loss(&mut self) {
        self.pause_left = SAMPLES[0] + core::mem::take(&mut self.balance).unsigned_abs() / 2;
    }

    /// Takes note that stitching a batch took this many `steps`.
    pub fn note_stitching(&mut self, steps: usize) {
        self.balance -= PER_STITCH * steps as i32;
    }

    /// Takes note that the lexer has taken this `count` of matches, in runs or not.
    #[inline]
    pub fn note_taken(&mut self, count: usize) {
        self.balance = self.balance.saturating_add(self.per_match * count as i32);
        #[cfg(feature = "__lanes")]
        super::control::TAKEN.set(super::control::TAKEN.get() + count as u64);
    }

    /// Takes note that this `count` of those matches were one run.
    #[inline]
    pub fn note_run(&mut self, count: usize) {
        self.balance = self.balance.saturating_add(self.run_bonus * (count as i32 - 4));
    }

    /// Takes note of a search that was not simply for the next match. Returns whether the batch has now
    /// lost too much to go on with.
    #[inline]
    pub fn note_recovery(&mut self) -> bool {
        self.balance = self.balance.saturating_sub(PER_RECOVERY);
        self.balance < self.least_balance && forced().is_none()
    }
}

/// Whether this many bytes can fill a batch.
#[inline]
pub fn is_long_enough(length: usize) -> bool {
    forced().unwrap_or(length > SHORTEST_BATCH)
}

/// Whether a test wants batches everywhere or nowhere, if it wants either.
#[inline]
fn forced() -> Option<bool> {
    #[cfg(feature = "__lanes")]
    return match super::control::USAGE.get() {
        super::control::Usage::WherePaying => None,
        usage => Some(usage == super::control::Usage::Always),
    };
    #[cfg(not(feature = "__lanes"))]
    None
}
