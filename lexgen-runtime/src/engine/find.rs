//! Finds the next match, in the cheapest way that is sure to be right.

use super::action::END;
use super::block::{Guess, Index};
use super::cursor::{Cursor, Found};
use super::interpret;
use super::keywords::Keywords;
use super::tables::Tables;
use super::vector::Vector;
use crate::{Lex, Lexer};

/// What the derive generates for one mode.
pub trait FastPath {
    /// The automaton of the enum.
    const TABLES: &'static Tables<'static>;
    /// The mode's entry in the tables.
    const ENTRY: u16;
    /// Checks the guesses of a block, if guessing pays in this mode.
    const INDEX: Option<Index> = None;
    /// The keywords that are not in the DFA.
    const KEYWORDS: Option<&'static Keywords> = None;

    /// Whether a byte is a gap: one that is skipped wherever a token could start.
    #[inline(always)]
    fn is_gap(_byte: u16) -> bool {
        false
    }

    /// A bit for each lane that is a gap.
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
    fn scan(cursor: Cursor) -> Option<Found>;
}

/// The number of the current mode.
#[inline(always)]
pub fn mode_number<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> u8 {
    lexer.modes.current
}

/// Makes the next match or error the current token, and returns its action.
///
/// With an index, only the check of a guess is inlined. It needs few registers, so a caller's loop
/// keeps its own.
#[inline(always)]
pub fn find<'s, Mode: FastPath, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> u16 {
    let Some(index) = Mode::INDEX else {
        return scan::<Mode, T>(lexer, lexer.end);
    };
    if !lexer.block.has_guess() {
        let start = lexer.block.start();
        if start >= lexer.input.bytes.len() {
            (lexer.start, lexer.end) = (start, start);
            return END;
        } else if !lexer.block.refill::<Mode>(&lexer.input) {
            return scan_unguessed::<Mode, T>(lexer);
        }
    }
    let Guess { start, end, length, first, next, word } = lexer.block.guess();
    if !index.confirms(first, next) {
        return scan_unguessed::<Mode, T>(lexer);
    }
    lexer.block.take();
    (lexer.start, lexer.end) = (start, end);
    match Mode::KEYWORDS {
        Some(keywords) => {
            keywords.find(word, length, index.action(first), || &lexer.input.bytes[start..end])
        }
        None => index.action(first),
    }
}

#[inline(never)]
fn scan_unguessed<'s, Mode: FastPath, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> u16 {
    scan::<Mode, T>(lexer, lexer.block.start())
}

/// As [`find`], through the hard-coded states.
#[inline(always)]
fn scan<'s, Mode: FastPath, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, at: usize) -> u16 {
    let mut cursor = Cursor::new(&lexer.input, at);
    // Most gaps are one byte long or none, and a vector scan of those would only add latency.
    if Mode::INDEX.is_none() && Mode::is_gap(cursor.peek()) {
        cursor.bump();
        if Mode::is_gap(cursor.peek()) {
            cursor.skip_until(|bytes| !Mode::gaps(bytes));
        }
    }
    lexer.start = cursor.offset();
    if cursor.is_at_end() {
        lexer.move_end(lexer.start);
        return END;
    }
    if !lexer.memo.is_active()
        && let Some(found) = Mode::scan(cursor)
        && !lexer.input.is_unknown(found.end)
    {
        return settle::<Mode, T>(lexer, found);
    }
    interpret::<Mode, T>(lexer)
}

/// As [`find`], through the tables.
#[cold]
#[inline(never)]
fn interpret<'s, Mode: FastPath, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> u16 {
    let (start, found) =
        interpret::scan(Mode::TABLES, Mode::ENTRY, &lexer.input, lexer.start, &mut lexer.memo);
    lexer.start = start;
    let action = settle::<Mode, T>(lexer, found);
    lexer.move_end(found.end);
    action
}

/// Ends the current token as `found` says, and returns its action.
#[inline(always)]
fn settle<'s, Mode: FastPath, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, found: Found) -> u16 {
    let (start, Found { action, end }) = (lexer.start, found);
    lexer.end = end;
    if Mode::INDEX.is_some() {
        lexer.block.seek(end);
    }
    match Mode::KEYWORDS {
        Some(keywords) if Mode::may_be_keyword(action) => {
            keywords.find(lexer.input.word(start), (end - start).min(63), action, || {
                &lexer.input.bytes[start..end]
            })
        }
        _ => action,
    }
}
