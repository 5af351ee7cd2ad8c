//! Keeps the retries of one token linear.
//!
//! A retry reads the token again from its start. Retrying after every small read would take quadratic
//! time, but waiting for more input than is needed could leave a peer without its answer. So a token is
//! retried as soon as that could succeed, for as long as its retries have cost little. After that,
//! each retry waits until the input has doubled.

use crate::text::Offset;

/// Why a token has to be tried again.
#[derive(Clone, Copy)]
pub enum RetryReason {
    /// It lacked a known number of bytes.
    KnownLength,
    /// Its callback took everything there was, as it would after searching in vain for a delimiter.
    TookEverything,
    /// Its callback looked at the remainder and refused the match, perhaps after searching in vain.
    Refused,
}

/// What the retries of the current token have cost.
#[derive(Default)]
pub struct RetryBudget {
    /// Where that token starts.
    token: Offset,
    /// The bytes that its tries were shown, for each [`RetryReason`]. They are counted separately so
    /// that a search which has at last succeeded is followed up promptly, however long it took.
    spent: [usize; 3],
}

impl RetryBudget {
    /// Records a try at `token` that was shown `seen` bytes and cannot succeed with fewer than `needed`.
    /// Returns how many bytes to wait for. All three lengths count from the start of the token.
    pub fn charge(
        &mut self,
        token: Offset,
        seen: usize,
        needed: usize,
        reason: RetryReason,
    ) -> usize {
        if self.token != token {
            *self = Self { token, ..Self::default() };
        }
        let spent = &mut self.spent[reason as usize];
        *spent = spent.saturating_add(seen);
        let doubled = seen.saturating_mul(2);
        let allowance = match reason {
            RetryReason::KnownLength | RetryReason::TookEverything => {
                doubled.saturating_add(64 << 10)
            }
            RetryReason::Refused => 8 << 10,
        };
        if *spent <= allowance { needed } else { needed.max(doubled) }
    }
}
