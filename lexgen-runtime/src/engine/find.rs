//! Finds the next match, in the cheapest way that is sure to be right.

use super::action::END;
use super::backend::Backend;
use super::block::{Block, Guess, Index};
use super::cursor::{Cursor, Found, GAVE_UP};
use super::input::{Extent, Input};
use super::keywords::Keywords;
use super::memo::Failures;
use super::tables::Tables;
use super::vector::Vector;
use super::word_list::WordList;

/// In a table by first byte, the mark of a gap.
const GAP: u16 = 0xFFFF;
/// And that of a byte that is no token by itself, or not always.
const LONGER: u16 = 0xFFFE;

/// What the derive generates for one mode.
pub trait FastPath {
    /// The automaton of the enum.
    const TABLES: &'static Tables;
    /// The mode's entry in the tables.
    const ENTRY: u16;
    /// The action of the plain skips, if all are gaps. It is then never to be found.
    const ABSORBED_SKIP: Option<u16> = None;
    /// The keywords that are not in the DFA.
    const KEYWORDS: Option<&'static Keywords> = None;

    /// A bit for each lane that is a gap: a byte that is skipped wherever a token could start.
    #[inline(always)]
    fn gaps(_: Vector) -> u16 {
        0
    }

    /// A bit for each lane that is a word byte.
    #[inline(always)]
    fn words(_: Vector) -> u16 {
        0
    }

    /// Whether a match with this action may be one of [`Self::KEYWORDS`].
    #[inline(always)]
    fn may_be_keyword(_action: u16) -> bool {
        false
    }

    /// The hard-coded states, from `at` on.
    fn scan(bytes: &[u8], extent: Extent, at: usize) -> Found;
}

/// A match, an error or the end.
#[derive(Clone, Copy)]
pub struct Item {
    pub(crate) action: u16,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// What is carried from one token to the next.
#[derive(Clone)]
pub struct Finder<B> {
    pub(crate) block: Block,
    pub(crate) backend: B,
    /// Where the last token starts that no guess held for. Only two words come back from a call in
    /// registers.
    start: usize,
}

impl<B: Backend> Finder<B> {
    /// A finder that knows nothing of the input from `at` on.
    #[inline(always)]
    pub(crate) const fn new(at: usize) -> Self {
        Self { block: Block::new(at), backend: B::NEW, start: 0 }
    }

    /// What comes next after `at`, by the interpreter alone. `keywords` has a list for each mode,
    /// or none at all.
    #[inline]
    pub fn interpret(
        &mut self,
        program: &'static B::Program,
        keywords: &[WordList],
        input: &Input,
        mode: u8,
        at: usize,
    ) -> Item {
        let mut item = self.backend.scan(program, mode.into(), input, at);
        if let Some(keywords) = keywords.get(usize::from(mode))
            && keywords.hosts.contains(&item.action)
            && let Some(action) = keywords.find(&input.bytes()[item.start..item.end])
        {
            item.action = action;
        }
        item
    }
}

impl<const WORDS: usize> Finder<Failures<[u64; WORDS]>> {
    /// What comes next after `at`. `actions` has for each byte that of the token which it is.
    #[inline(always)]
    pub fn by_first_byte<Mode: FastPath>(
        &mut self,
        input: &Input,
        at: usize,
        actions: &[[u8; 2]],
    ) -> Item {
        let mut cursor = Cursor::new(input.bytes(), input.extent, at);
        macro_rules! next_action {
            () => {
                match cursor.peek() {
                    byte @ ..=0xFF => u16::from_le_bytes(actions[byte as usize]),
                    _ => return end_of(input),
                }
            };
        }
        let mut action = next_action!();
        // Most gaps are one byte long or none, and a vector scan of those would only add latency.
        if action == GAP {
            cursor.bump(1);
            action = next_action!();
            if action == GAP {
                match self.block.after_gap::<Mode>(input.bytes(), cursor.offset()) {
                    Some(end) => cursor.bump(end - cursor.offset()),
                    None => cursor.skip_until(|bytes| !Mode::gaps(bytes)),
                }
                action = next_action!();
            }
        }
        let start = cursor.offset();
        if action < LONGER {
            return Item { action, start, end: start + 1 };
        }
        if let Some(found) = self.scan::<Mode>(input, start) {
            return Item { action: refine::<Mode>(input, start, found), start, end: found.end };
        }
        // Lending out copies leaves the lexer itself free to live in registers.
        let (input, mut start, mut failures) = (*input, start, self.backend);
        let Found { action, end } = hand_over::<Mode>(&input, &mut start, &mut failures);
        self.backend = failures;
        Item { action, start, end }
    }

    /// What comes next after the last item, or where the block was restarted. Only the check of a
    /// guess is inlined. It needs few registers, so a caller's loop keeps its own.
    #[inline(always)]
    pub fn by_blocks<Mode: FastPath>(&mut self, input: &Input, index: &Index) -> Item {
        let block = &mut self.block;
        if block.has_guess()
            || (block.start() < input.bytes().len()
                && block.refill::<Mode>(input.bytes(), input.extent))
        {
            let Guess { start, end, first, next } = block.guess();
            if index.confirms(first, next) {
                let mut action = index.action(first);
                // Unoptimised, the lookup costs more than a mispredicted branch round it.
                if let Some(keywords) = Mode::KEYWORDS
                    && (!cfg!(debug_assertions) || Mode::may_be_keyword(action))
                {
                    let (word, length) = block.guessed_text();
                    action = keywords.find(word, length, action, || &input.bytes()[start..end]);
                }
                block.take();
                return Item { action, start, end };
            }
        } else if block.start() >= input.bytes().len() {
            return end_of(input);
        }
        let Found { action, end } = self.unguessed::<Mode>(input.bytes(), input.extent);
        Item { action, start: self.start, end }
    }

    #[inline(never)]
    fn unguessed<Mode: FastPath>(&mut self, bytes: &[u8], extent: Extent) -> Found {
        let (input, start) = (&Input::new(bytes, extent), self.block.start());
        self.start = start;
        let Some(found) = self.scan::<Mode>(input, start) else {
            let found = hand_over::<Mode>(&{ *input }, &mut self.start, &mut self.backend);
            self.block.restart(found.end);
            return found;
        };
        self.block.seek(found.end);
        Found { action: refine::<Mode>(input, start, found), end: found.end }
    }

    /// The match at `start` by the hard-coded states, if they can tell.
    #[inline(always)]
    fn scan<Mode: FastPath>(&self, input: &Input, start: usize) -> Option<Found> {
        // Only the interpreter looks out for known failures.
        if WORDS > 0 && self.backend.at != 0 {
            return None;
        }
        let found = Mode::scan(input.bytes(), input.extent, start);
        if found.end >= input.bytes().len()
            && (found.action == GAVE_UP || input.is_unknown(found.end))
        {
            return None;
        }
        Some(found)
    }
}

#[inline(always)]
fn end_of(input: &Input) -> Item {
    Item { action: END, start: input.bytes().len(), end: input.bytes().len() }
}

/// What is at `start` by the tables. That moves past a byte order mark.
#[cold]
#[inline(never)]
fn hand_over<Mode: FastPath>(
    input: &Input,
    start: &mut usize,
    backend: &mut impl Backend<Program = Tables>,
) -> Found {
    let mut item = backend.scan(Mode::TABLES, Mode::ENTRY, input, *start);
    // There may be gaps after a byte order mark.
    while Some(item.action) == Mode::ABSORBED_SKIP {
        item = backend.scan(Mode::TABLES, Mode::ENTRY, input, item.end);
    }
    *start = item.start;
    let found = Found { action: item.action, end: item.end };
    Found { action: refine::<Mode>(input, item.start, found), end: item.end }
}

/// The action for what the DFA `found` at `start`: a keyword's, if it is one.
#[inline(always)]
fn refine<Mode: FastPath>(input: &Input, start: usize, found: Found) -> u16 {
    let Found { action, end } = found;
    match Mode::KEYWORDS {
        Some(keywords) if Mode::may_be_keyword(action) => {
            keywords.find(input.word(start), (end - start).min(63), action, || {
                &input.bytes()[start..end]
            })
        }
        _ => action,
    }
}
