//! Finds the next match, in the cheapest way that is sure to be right.

use super::action::END;
use super::block::{Guess, Index};
use super::column::Column;
use super::cursor::{Cursor, Found, GAVE_UP};
use super::input::Input;
use super::interpret;
use super::keywords::Keywords;
use super::memo::{Memo, StateSet};
use super::tables::Tables;
use super::vector::Vector;
use crate::{Lex, Lexer};

/// In a [`Shortcut::FirstByte`], the mark of a gap.
const GAP: u16 = 0xFFFF;
/// And that of a byte that is no token by itself, or not always.
const LONGER: u16 = 0xFFFE;

/// A way to find the commonest tokens with few branches.
pub enum Shortcut {
    /// Bitmaps of 64 bytes, for grammars that have names.
    Blocks(Index),
    /// By byte, the action of the token that it is (2 bytes), for the others.
    FirstByte(&'static [u8; 256 * 2]),
}

/// What the derive generates for one mode.
pub trait FastPath {
    /// The automaton of the enum.
    const TABLES: &'static Tables<'static>;
    /// The mode's entry in the tables.
    const ENTRY: u16;
    /// What spares most tokens the states.
    const SHORTCUT: Shortcut;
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

    /// The hard-coded states.
    fn scan(cursor: Cursor) -> Found;
}

/// The number of the current mode.
#[inline(always)]
pub fn mode_number<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> u8 {
    lexer.modes.current
}

/// A match, an error or the end.
#[derive(Clone, Copy)]
pub struct Item {
    /// What is to be done about it.
    pub action: u16,
    start: usize,
    end: usize,
}

/// Makes `item` the current token. With one store of the span for every way of finding it, the
/// compiler keeps the span in registers from one token to the next.
#[inline(always)]
pub fn enter<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, item: Item) {
    (lexer.start, lexer.end) = (item.start, item.end);
}

/// The next item, which the caller has to [`enter`].
#[inline(always)]
pub fn find<'s, Mode: FastPath, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Item {
    match Mode::SHORTCUT {
        Shortcut::Blocks(index) => find_by_blocks::<Mode, T>(lexer, index),
        Shortcut::FirstByte(actions) => find_by_first_byte::<Mode, T>(lexer, Column(actions, 0)),
    }
}

#[inline(always)]
fn find_by_first_byte<'s, Mode: FastPath, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    actions: Column,
) -> Item {
    let mut cursor = Cursor::new(&lexer.input, lexer.end);
    macro_rules! next_action {
        () => {
            match cursor.peek() {
                byte @ ..=0xFF => actions.u16(byte as usize),
                _ => return end_of(&lexer.input),
            }
        };
    }
    let mut action = next_action!();
    // Most gaps are one byte long or none, and a vector scan of those would only add latency.
    if action == GAP {
        cursor.bump(1);
        action = next_action!();
        if action == GAP {
            cursor.skip_until(|bytes| !Mode::gaps(bytes));
            action = next_action!();
        }
    }
    let start = cursor.offset();
    if action < LONGER {
        return Item { action, start, end: start + 1 };
    }
    match scan::<Mode, T>(lexer, start) {
        Some(found) => {
            Item { action: refine::<Mode>(&lexer.input, start, found), start, end: found.end }
        }
        None => {
            // Lending out copies leaves the lexer itself free to live in registers.
            let (input, mut start, mut memo) = (lexer.input, start, lexer.memo);
            let Found { action, end } = interpret::<Mode, _>(&input, &mut start, &mut memo);
            lexer.memo = memo;
            Item { action, start, end }
        }
    }
}

/// Only the check of a guess is inlined. It needs few registers, so a caller's loop keeps its own.
#[inline(always)]
fn find_by_blocks<'s, Mode: FastPath, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, index: Index) -> Item {
    if lexer.block.has_guess()
        || (lexer.block.start() < lexer.input.bytes().len()
            && lexer.block.refill::<Mode>(&lexer.input))
    {
        let Guess { start, end, length, first, next, word } = lexer.block.guess();
        if index.confirms(first, next) {
            lexer.block.take();
            let action = match Mode::KEYWORDS {
                Some(keywords) => keywords
                    .find(word, length, index.action(first), || &lexer.input.bytes()[start..end]),
                None => index.action(first),
            };
            return Item { action, start, end };
        }
    } else if lexer.block.start() >= lexer.input.bytes().len() {
        return end_of(&lexer.input);
    }
    let Found { action, end } = find_unguessed::<Mode, T>(lexer);
    Item { action, start: lexer.start, end }
}

/// As [`find`] where no guess holds, with the start put in the lexer.
#[inline(never)]
fn find_unguessed<'s, Mode: FastPath, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> Found {
    let start = lexer.block.start();
    lexer.start = start;
    let Some(found) = scan::<Mode, T>(lexer, start) else {
        let found = interpret::<Mode, _>(&lexer.input, &mut lexer.start, &mut lexer.memo);
        lexer.block.restart(found.end);
        return found;
    };
    lexer.block.seek(found.end);
    Found { action: refine::<Mode>(&lexer.input, start, found), end: found.end }
}

#[inline(always)]
fn end_of(input: &Input) -> Item {
    Item { action: END, start: input.bytes().len(), end: input.bytes().len() }
}

/// The match at `start` by the hard-coded states, if they can tell.
#[inline(always)]
fn scan<'s, Mode: FastPath, T: Lex<'s>>(lexer: &Lexer<'s, T>, start: usize) -> Option<Found> {
    if lexer.memo.is_active() {
        return None;
    }
    let found = Mode::scan(Cursor::new(&lexer.input, start));
    if found.end >= lexer.input.bytes().len()
        && (found.action == GAVE_UP || lexer.input.is_unknown(found.end))
    {
        return None;
    }
    Some(found)
}

/// What is at `start` by the tables. That moves past a byte order mark.
#[cold]
#[inline(never)]
fn interpret<Mode: FastPath, States: StateSet>(
    input: &Input,
    start: &mut usize,
    memo: &mut Memo<States>,
) -> Found {
    let found;
    (*start, found) = interpret::scan(Mode::TABLES, Mode::ENTRY, input, *start, memo);
    Found { action: refine::<Mode>(input, *start, found), end: found.end }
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
