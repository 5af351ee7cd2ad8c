//! Lexes the rest of a source into the arrays of a buffer.
//!
//! Two loops take turns. One takes its matches from batches, and stores a run of unit tokens without
//! the driver. The other is the iterator's own loop, for wherever the lanes do not pay.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem::take;

use crate::driver::next::{next, next_by};
use crate::driver::source::TokenSource;
use crate::scan::lanes::{Batch, Taking};
use crate::scan::outcome::{Match, ReturnedMatch};
use crate::sources::lexer::lex::{Lex, Lexer, start_condition};
use crate::sources::report::Circumstances;
use crate::text::Span;
use crate::text::source::Source;

/// A new buffer starts with room for one token in this many bytes, so a short source takes only one
/// allocation.
const BYTES_PER_TOKEN: usize = 3;
/// For a long source that estimate could waste much memory, and growing costs little.
const MAX_INITIAL_CAPACITY: usize = 1024;

/// An error, with what it takes to put it in order and to report it.
#[derive(Clone)]
pub struct StoredError<E> {
    pub error: E,
    pub span: [u32; 2],
    /// How many tokens come before the error.
    pub tokens_before: usize,
    pub circumstances: Circumstances,
}

/// The arrays of a buffer while it is filled. They are passed by value, so that their lengths can stay
/// in registers.
pub struct Arrays<T, E> {
    pub tokens: Vec<T>,
    pub spans: Vec<[u32; 2]>,
    pub errors: Vec<StoredError<E>>,
}

/// Appends the items that `lexer` has left to `arrays`, which are empty. `batch` is the memory of the
/// lanes, if an earlier source has needed it.
#[inline(always)]
pub fn fill<'s, T: Lex<'s>>(
    mut arrays: Arrays<T, T::Error>,
    lexer: &mut Lexer<'s, T>,
    batch: &mut Option<Box<Batch>>,
) -> Arrays<T, T::Error> {
    let (source, to_lex) = (lexer.source, lexer.cursor.end..lexer.source.len());
    if arrays.spans.capacity() == 0 {
        let likely = (to_lex.len() / BYTES_PER_TOKEN + 1).min(MAX_INITIAL_CAPACITY);
        (arrays.tokens, arrays.spans) = (Vec::with_capacity(likely), Vec::with_capacity(likely));
    }
    if const { !Batch::serves(T::__LANES) } || !Batch::is_long_enough(to_lex.len()) {
        return fill_by_searches(arrays, lexer, &to_lex, usize::MAX).0;
    }
    let batch = batch.get_or_insert_with(|| Box::new(Batch::new(Taking::InRuns)));
    batch.reset(Taking::InRuns);
    loop {
        let (pause, has_ended);
        (arrays, pause) = fill_from_batches(arrays, lexer, batch, source, to_lex.clone());
        if pause == 0 {
            return arrays;
        }
        let pause = if batch.may_pay() { pause } else { usize::MAX };
        (arrays, has_ended) = fill_by_searches(arrays, lexer, &to_lex, pause);
        if has_ended {
            return arrays;
        }
    }
}

/// Appends items by the ordinary scanner, up to `count` tokens. Also returns whether the source has ended.
///
/// It is not inlined, so that the compiler knows that nothing else in the loop can reach the lexer.
#[inline(never)]
fn fill_by_searches<'s, T: Lex<'s>>(
    mut arrays: Arrays<T, T::Error>,
    lexer: &mut Lexer<'s, T>,
    to_lex: &Span,
    count: usize,
) -> (Arrays<T, T::Error>, bool) {
    let last = arrays.spans.len().saturating_add(count);
    while let Some(item) = next(lexer) {
        arrays.store(item, lexer, to_lex);
        if arrays.spans.len() == last {
            return (arrays, false);
        }
    }
    (arrays, true)
}

/// Appends items until the lanes pause. Also returns the length of the pause, which is 0 at the end.
#[inline(never)]
fn fill_from_batches<'s, T: Lex<'s>>(
    mut arrays: Arrays<T, T::Error>,
    lexer: &mut Lexer<'s, T>,
    batch: &mut Batch,
    source: &'s T::Source,
    to_lex: Span,
) -> (Arrays<T, T::Error>, usize) {
    let tables = || T::__LANES.expect("the grammar has lanes");
    // A callback may replace the lexer by one over another source, of which the batch knows nothing.
    let is_same_source = |lexer: &Lexer<'s, T>| core::ptr::eq(source, lexer.source);
    while is_same_source(lexer) {
        let cursor = &mut lexer.cursor;
        if tables().units_keep_state
            && let Some(run) =
                batch.take_run(tables(), cursor.end, cursor.state.mode(), T::__UNIT_ACTIONS)
        {
            let (origin, count) = (run.origin, run.spans.len());
            [cursor.start, cursor.end] = run.spans[count - 1].map(|it| origin + usize::from(it));
            reserve(&mut arrays.tokens, count, &to_lex, cursor.end);
            reserve(&mut arrays.spans, count, &to_lex, cursor.end);
            arrays.tokens.extend(run.actions.iter().map(|&action| T::__unit_token(action)));
            arrays
                .spans
                .extend(run.spans.iter().map(|span| span.map(|it| origin as u32 + u32::from(it))));
        }
        let item = next_by(
            lexer,
            #[inline(always)]
            |lexer| {
                let (at, mode) = (lexer.cursor.end, lexer.cursor.state.mode());
                if is_same_source(lexer)
                    && let Some(found) = batch.find(tables, source.__bytes(), at, mode)
                {
                    let start = start_condition::<T>(&lexer.cursor.state, &lexer.extras);
                    return Match { action: T::__choose(found.action, start), ..found };
                }
                find_alone(lexer).into()
            },
        );
        let Some(item) = item else { return (arrays, 0) };
        arrays.store(item, lexer, &to_lex);
        if let pause @ 1.. = batch.take_pause() {
            return (arrays, pause as usize);
        }
    }
    (arrays, usize::MAX)
}

/// The ordinary search, out of line so that it takes no registers from the loop over a batch.
#[inline(never)]
fn find_alone<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> ReturnedMatch {
    TokenSource::find(lexer).into()
}

impl<T, E> Arrays<T, E> {
    /// Appends `item`, which is the current one of `lexer`.
    #[inline(always)]
    fn store<'s>(&mut self, item: Result<T, E>, lexer: &Lexer<'s, T>, to_lex: &Span)
    where
        T: Lex<'s>,
    {
        let span = [lexer.cursor.start as u32, lexer.cursor.end as u32];
        match item {
            Ok(token) => {
                push(&mut self.tokens, token, to_lex, span[1]);
                push(&mut self.spans, span, to_lex, span[1]);
            }
            Err(error) => {
                let (tokens_before, circumstances) = (self.tokens.len(), lexer.circumstances());
                self.errors.push(StoredError { error, span, tokens_before, circumstances });
            }
        }
    }
}

/// `Vec::push` for an item that ends at index `end` of the range `to_lex`.
#[inline(always)]
fn push<I>(items: &mut Vec<I>, item: I, to_lex: &Span, end: u32) {
    while items.len() == items.capacity() {
        *items = grown(take(items), 1, to_lex, end as usize);
    }
    items.push(item);
}

/// `Vec::reserve` for `more` items that end at index `end` of the range `to_lex`.
#[inline(always)]
fn reserve<I>(items: &mut Vec<I>, more: usize, to_lex: &Span, end: usize) {
    while items.capacity() - items.len() < more {
        *items = grown(take(items), more, to_lex, end);
    }
}

/// `items` with room for `more`, and for as many as the rest of `to_lex` after index `end` is likely to
/// hold, so that little room is left over. It takes the vector by value, so that no pointer to that
/// escapes and the caller can keep its length in a register.
#[cold]
#[inline(never)]
fn grown<I>(mut items: Vec<I>, more: usize, to_lex: &Span, end: usize) -> Vec<I> {
    let (count, passed) = ((items.len() + more) as u64, end.saturating_sub(to_lex.start) as u64);
    let likely = count.saturating_mul(to_lex.end.saturating_sub(end) as u64) / (passed + 1);
    items.reserve_exact((likely + count / 16).min(count) as usize + more);
    items
}
