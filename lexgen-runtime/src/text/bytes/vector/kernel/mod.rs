//! The passes over a batch of input whose best form depends on the processor.
//!
//! A *kernel* is one form of these three passes. They hold no logic of the lexer's, and every kernel
//! leaves the same matches once the lanes are stitched:
//!
//! | Pass | Reads | Writes |
//! | --- | --- | --- |
//! | `run` | The bytes | The automaton's state after each byte, in lanes that each start from a guess |
//! | `bounds` | The states | The offsets at which tokens end |
//! | `select` | Those offsets | The tokens that are not skips, with their actions |
//!
//! All arrays have a fixed size, with room to spare at the end for a whole vector. Indices are taken
//! modulo that size, which never changes them but lets the compiler drop the bounds checks.

#![cfg_attr(not(feature = "forbid-unsafe"), allow(unsafe_code))]

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid-unsafe")))]
mod avx2;
#[cfg(all(
    has_avx512,
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid-unsafe")
))]
mod avx512;
mod portable;

use lexgen_tables::lanes::LaneTables;

/// The most bytes in a batch. A 16-bit target never uses the lanes, but has to compile their arrays.
pub const BATCH: usize = if usize::BITS > 16 { 32 * 1024 } else { 4096 };
/// The bytes whose states are searched for bounds in one step.
pub const BLOCK: usize = 64;
/// The most tokens that are taken from the states at a time.
pub const TOKENS: usize = 1024;

/// A byte for each offset of a batch: the input, or the states.
pub type Bytes = [u8; BATCH + 2 * BLOCK];
/// A number for each token.
pub type Numbers = [u16; TOKENS + 2 * BLOCK];

/// Consecutive tokens of a batch, skips included.
pub struct Bounds {
    /// The number of tokens.
    pub count: usize,
    /// The start of the first token, and then the end of each.
    pub offsets: Numbers,
    /// The state in which each token ends. A kernel need not use it.
    #[allow(dead_code, reason = "the portable kernel does not")]
    pub states: [u8; TOKENS + 2 * BLOCK],
}

/// The tokens among some [`Bounds`] that are not skips.
pub struct Selection {
    /// The number of tokens.
    pub count: usize,
    /// The start and the end of each token.
    pub spans: [[u16; 2]; TOKENS + 2 * BLOCK],
    pub actions: Numbers,
    /// The number of tokens that may be keywords.
    pub host_count: usize,
    /// The indices of those tokens.
    pub hosts: Numbers,
}

/// The estimated costs of a kernel on the processors that use it, in the units of
/// [`LaneTables::search_cost`].
#[derive(Clone, Copy)]
pub struct Costs {
    /// The cost of its passes for each byte.
    pub per_byte: i32,
    /// The same for each token, up to its being stored.
    pub per_token: i32,
    /// What it costs more to take a match singly than as part of a run.
    pub of_single: i32,
}

/// One form of the passes. A value exists only if this processor can run it.
#[derive(Clone, Copy)]
pub struct Kernel {
    /// The name by which tests and benchmarks ask for it.
    #[cfg_attr(not(feature = "__lanes"), allow(dead_code))]
    pub name: &'static str,
    /// What its passes are estimated to cost.
    pub costs: Costs,
    /// Takes the tables, the bytes, how many of them count, and the states to write. Returns the
    /// length of a lane. It may go on over the stale bytes after those that count.
    pub run: fn(&LaneTables, &Bytes, usize, &mut Bytes) -> usize,
    /// Takes the states and a range of their blocks, and appends the end of each token that the next
    /// byte shows to end within those. Stops early if there are many, and returns where it stopped.
    pub bounds: fn(&Bytes, usize, usize, &mut Bounds) -> usize,
    /// Takes the tables and the states, and replaces the selection by that of the bounds.
    pub select: fn(&LaneTables, &Bytes, &Bounds, &mut Selection),
}

impl Kernel {
    /// The kernels that this processor can run, the quickest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let kernels = [
            #[cfg(all(
                has_avx512,
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid-unsafe")
            ))]
            avx512::kernel(),
            #[cfg(all(
                target_arch = "x86_64",
                target_feature = "sse2",
                not(feature = "forbid-unsafe")
            ))]
            avx2::kernel(),
            Some(portable::KERNEL),
            #[cfg(feature = "__lanes")]
            Some(portable::AVX512_TWIN),
        ];
        kernels.into_iter().flatten()
    }
}

/// Whether the processor has all of some features. Without `std`, only the build's target can tell.
#[allow(unused_macros, reason = "only x86-64 has kernels to choose from")]
macro_rules! has_features {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let has_all = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let has_all = cfg!(all($(target_feature = $feature),*));
        has_all
    }};
}
#[allow(unused_imports)]
use has_features;

/// The `N` items of `array` from index `at` on.
#[inline(always)]
fn window<const N: usize, T>(array: &[T], at: usize) -> &[T; N] {
    array[at..].first_chunk().expect("every array has room for a vector after its end")
}

/// The `N` items of `array` from index `at` on, for writing.
#[inline(always)]
fn window_mut<const N: usize, T>(array: &mut [T], at: usize) -> &mut [T; N] {
    array[at..].first_chunk_mut().expect("every array has room for a vector after its end")
}
