//! Finds the next match, in the cheapest way that is sure to be right.

use super::action::END;
use super::block::{Block, Index};
use super::cursor::{Cursor, Found};
use super::interpret;
use super::keywords::Keywords;
use super::tables::{Input, Tables};
use super::vector::Vector;
use crate::{Lex, Lexer};

/// What the derive generates for one mode.
pub trait FastPath {
    /// The mode's entry in the tables.
    const ENTRY: u16;
    /// Checks the guesses of a block, if guessing pays in this mode.
    const INDEX: Option<&'static Index<'static>> = None;
    /// The keywords that are not in the DFA.
    const KEYWORDS: Option<&'static Keywords<'static>> = None;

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
#[inline(always)]
pub fn find<'s, Mode: FastPath, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, tables: &Tables) -> u16 {
    let input = lexer.input();
    let bytes = input.bytes;
    let Some(index) = Mode::INDEX else {
        return scan::<Mode, T>(lexer, tables, input, lexer.end);
    };
    if !lexer.block.has_guess() {
        let start = lexer.block.start();
        if start >= bytes.len() {
            (lexer.start, lexer.end) = (start, start);
            return END;
        }
        lexer.block = Block::read::<Mode>(bytes, start);
    }
    let start = lexer.block.start();
    if lexer.block.has_guess() {
        let end = lexer.block.end();
        if end < bytes.len() && index.confirms(bytes[start], bytes[end]) {
            lexer.block.take();
            (lexer.start, lexer.end) = (start, end);
            let action = index.action(bytes[start]);
            return match Mode::KEYWORDS {
                Some(keywords) => keywords.find(bytes, start, end, action),
                None => action,
            };
        }
    }
    let action = scan::<Mode, T>(lexer, tables, input, start);
    lexer.block.seek(lexer.end);
    action
}

/// As [`find`], for a token that starts at `start` and has to be read through the DFA.
#[inline(always)]
fn scan<'s, Mode: FastPath, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    tables: &Tables,
    input: Input,
    start: usize,
) -> u16 {
    if start >= input.bytes.len() {
        (lexer.start, lexer.end) = (start, start);
        return END;
    }
    let quick = if lexer.memo.is_active() { None } else { Mode::scan(Cursor::new(input, start)) };
    let (start, found) = match quick {
        Some(found) if !input.is_unknown(found.end) => (start, found),
        _ => interpret::scan(tables, Mode::ENTRY, input, start, &mut lexer.memo),
    };
    (lexer.start, lexer.end) = (start, found.end);
    match Mode::KEYWORDS {
        Some(keywords) if Mode::may_be_keyword(found.action) => {
            keywords.find(input.bytes, start, found.end, found.action)
        }
        _ => found.action,
    }
}
