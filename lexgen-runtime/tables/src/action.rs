//! Action numbers, and what an action does to the lexer's mode.
//!
//! An *action* is what a lexer does with a match; rules that do exactly the same share one. The
//! compiler numbers a grammar's actions from 0. The reserved numbers here are above all of those.

/// A number that is below [`END`] and belongs to no rule.
pub const NO_ACTION: u16 = 0xFFEF;
/// There is no further token. In partial input: none that the bytes at hand decide.
pub const END: u16 = 0xFFF0;
/// No rule matches, because of a character that no rule can read.
pub const UNEXPECTED_CHARACTER: u16 = 0xFFF1;
/// No rule matches, because the input ends inside a token.
pub const UNEXPECTED_END: u16 = 0xFFF2;
/// A fast path cannot decide the token, and leaves it to the interpreter.
pub const GAVE_UP: u16 = 0xFFF3;
/// The driver reports that a line's indentation matches no open block.
pub const UNKNOWN_MARGIN: u16 = 0xFFF4;
/// The driver reports that a line's indentation exceeds a limit.
pub const INDENTED_TOO_DEEPLY: u16 = 0xFFF5;

/// In a table of what each unit action sets a part of the lexer's state to, the entry of an action that
/// leaves that part as it is.
pub const UNCHANGED: u16 = u16::MAX;

/// What a rule does to the mode. A mode is numbered by its place in `modes(...)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    /// The mode stays as it is.
    Stay,
    /// `push = mode`.
    Push(u8),
    /// `pop`.
    Pop,
    /// `switch = mode`.
    Switch(u8),
    /// `switch = first, push = second`.
    SwitchAndPush(u8, u8),
}
