//! Lines and columns, as users see them.

use core::fmt;

/// A place in the input. LF, CRLF and a lone CR each end a line.
///
/// ```
/// # use lexgen_runtime::{Lexer, Position};
/// # #[derive(Lexer)]
/// # #[lexer(skip r"\s+")]
/// # enum Token { #[regex(r"\w+")] Word }
/// let mut lex = Token::lexer("eins\r\nfünf sechs");
/// lex.nth(2);
/// assert_eq!(lex.line_column(), Position { line: 2, column: 6 });
/// assert_eq!(lex.line_column().to_string(), "2:6");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1, in characters. A byte order mark takes none.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Anything that has a current token with a line and a column: a lexer, a stream, a feed or a
/// `Peeking`.
///
/// Each of those types has `line_column` as a method of its own, so only generic code needs this
/// trait. It also provides `position` behind a shared reference. For that the derive imports it into
/// the module of the enum.
///
/// ```
/// use lexgen_runtime::Locate;
///
/// fn line(tokens: &impl Locate) -> usize {
///     tokens.line_column().line
/// }
/// ```
pub trait Locate {
    /// Another name for [`line_column`](Self::line_column). Behind a `&mut`, a call by this name may
    /// find [`Iterator::position`] instead.
    fn position(&self) -> Position;

    /// The line and column at which the current token starts.
    fn line_column(&self) -> Position {
        self.position()
    }
}

/// Whether the byte at `at` is the last of a line: an LF, or a CR that no LF follows.
pub fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}
