//! An error with its place and its circumstances, ready to print.

use core::fmt::{self, Debug, Display};

use super::lexer::lex::Lex;
use crate::driver::cursor::LexerCursor;
use crate::driver::error::Error;
use crate::driver::state::part::Slot;
use crate::scan::partial_match::{ExpectedToken, PartialMatch};
use crate::scan::start::StartCondition;
use crate::text::bytes::input::Input;
use crate::text::line_count::{LineColumnCache, LocatedBytes, Origin};
use crate::text::position::Position;
use crate::text::{Offset, Span};

/// An error that prints where it is and what is wrong. It does not borrow from the lexer.
///
/// ```
/// use lexgen_runtime::Lexer;
///
/// #[derive(Lexer)]
/// #[lexer(skip r"\s+")]
/// enum Token {
///     #[regex(r#""[^"]*""#)]
///     #[lexer(name = "a string")]
///     Str,
/// }
///
/// let mut lex = Token::lexer("@\n \"open");
/// let mut messages = Vec::new();
/// while let Some(Err(error)) = lex.next() {
///     messages.push(lex.report(error).to_string());
/// }
/// assert_eq!(messages, ["1:1: unexpected character `@`", "2:2: the input ends inside a string"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report<E = Error> {
    /// The error itself.
    pub error: E,
    /// The bytes that it covers, or the part of them that a callback has [blamed](crate::Lexer::blame).
    pub span: Span,
    /// The line and column at which the span starts.
    pub position: Position,
    /// The error again, if it is or wraps an [`Error`]. Only then does the context improve the message.
    cause: Option<Error>,
    context: ErrorContext,
}

/// What the report of an item has to know about the lexer that gave it. It is small, because a lexer
/// that peeks keeps one for each item.
#[derive(Clone, Copy)]
pub struct Circumstances {
    /// The mode after the item.
    mode: u8,
    /// The class of the item before it.
    previous: u16,
    /// A bit for each of the first 32 guards that fails. Later guards are taken to hold, which can only
    /// make a message name another token.
    failed_guards: u32,
    /// The start and the end of the part of the item that a callback has blamed, or [`NOT_BLAMED`].
    blamed: [u32; 2],
}

/// In [`Circumstances`], no part. It also stands for one that lies more than 4 GiB into its token.
const NOT_BLAMED: [u32; 2] = [1, 0];

impl Circumstances {
    /// The circumstances of the current item of a lexer of `T` with this `cursor` and these `extras`.
    #[inline(always)]
    pub fn new<'s, T: Lex<'s>>(
        cursor: &LexerCursor<T::__Backend, T::__Parts>,
        extras: &T::Extras,
    ) -> Self {
        let mut failed_guards = 0;
        if T::__GUARDS > 0 {
            let failing = (0..T::__GUARDS.min(32)).filter(|&guard| !T::__guard(guard, extras));
            failing.for_each(|guard| failed_guards |= 1 << guard);
        }
        let previous = cursor.state.previous.get().map_or(0, |previous| previous.before_last);
        let narrow = |part: Span| Some([part.start.try_into().ok()?, part.end.try_into().ok()?]);
        let blamed = cursor.blamed().and_then(narrow).unwrap_or(NOT_BLAMED);
        Self { mode: cursor.state.mode(), previous, failed_guards, blamed }
    }

    /// These circumstances for a text that is not the item's own.
    #[cfg(feature = "alloc")]
    pub fn without_blame(self) -> Self {
        Self { blamed: NOT_BLAMED, ..self }
    }
}

/// How far the rules got in the text of an error. `Name` is the type of a token's name, which is not
/// static for a grammar that is read at run time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ErrorContext<Name = &'static str> {
    /// The name of the token that the text is, or is the beginning of.
    token: Option<Name>,
    /// The symbol with which no rule could go on.
    unexpected: Option<UnexpectedSymbol>,
    /// The part of the text that a callback has blamed.
    blamed: Option<BlamedPart>,
}

/// A part of the text of an error, measured from the start of that text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct BlamedPart {
    start: usize,
    end: usize,
    position: Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum UnexpectedSymbol {
    Character(char),
    Byte(u8),
}

impl ErrorContext {
    /// The context of an error at `range` of `input`, for the rules of `T` that applied there.
    pub fn new<'s, T: Lex<'s>>(input: Input, range: Span, circumstances: Circumstances) -> Self {
        let Circumstances { mode, previous, failed_guards, blamed } = circumstances;
        let guards = |guard: u16| failed_guards.unbounded_shr(guard.into()) & 1 == 0;
        let start = StartCondition { mode, previous, guards };
        let find = |scanner: &mut _, input: Input, at| {
            T::__find(scanner, input.bytes, &input.extent, at, &start)
        };
        let blamed = (blamed != NOT_BLAMED).then(|| {
            let [start, end] = blamed.map(|offset| offset as usize);
            let text = LocatedBytes { bytes: &input.bytes[range.clone()], origin: &Origin::START };
            BlamedPart { start, end, position: LineColumnCache::default().locate(text, start) }
        });
        let partial =
            T::__with_program(|program| PartialMatch::of(program, input, range, start, find));
        Self {
            blamed,
            ..Self::of(partial, input.bytes, |expected| T::__expected_name(expected, start))
        }
    }

    /// Names an unexpected non-ASCII character by its first byte. A stream of bytes may not have read
    /// the rest of the character, and its reports must not depend on where reads end.
    #[cfg(feature = "alloc")]
    pub fn bytewise(mut self) -> Self {
        if let Some(UnexpectedSymbol::Character(wide @ '\u{80}'..)) = self.unexpected {
            let first_byte = wide.encode_utf8(&mut [0; 4]).as_bytes()[0];
            self.unexpected = Some(UnexpectedSymbol::Byte(first_byte));
        }
        self
    }
}

impl<Name: Display + Copy> ErrorContext<Name> {
    /// The context of an error in `bytes` whose text the automaton has read as `partial`.
    pub fn of(
        partial: PartialMatch,
        bytes: &[u8],
        name: impl FnOnce(ExpectedToken) -> Name,
    ) -> Self {
        let PartialMatch { expected, stopped_at, is_complete } = partial;
        // What follows a complete match has no part in the error, and a stream may not have read it.
        let unexpected = UnexpectedSymbol::first_of(&bytes[stopped_at..]).filter(|_| !is_complete);
        Self { token: expected.map(name), unexpected, blamed: None }
    }

    /// The message for `error`, which is or wraps `cause`, in this context.
    pub fn message(self, cause: Option<Error>, error: impl Display) -> impl Display {
        Message { context: self, cause, error }
    }
}

impl UnexpectedSymbol {
    /// The character with which `bytes` start or, if they do not start with one, their first byte.
    fn first_of(bytes: &[u8]) -> Option<Self> {
        let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next()?;
        Some(chunk.valid().chars().next().map_or(Self::Byte(bytes[0]), Self::Character))
    }
}

impl<E> Report<E> {
    /// The report of an item at `span` and `position`.
    pub(crate) fn new(
        cause: Option<Error>,
        error: E,
        mut span: Span,
        mut position: Position,
        context: ErrorContext,
    ) -> Self {
        if let Some(BlamedPart { start, end, position: Position { line, column } }) = context.blamed
        {
            span = Offset(span.start).to_span(start..end);
            let column = if line == 1 { position.column + column - 1 } else { column };
            position = Position { line: position.line + line - 1, column };
        }
        Self { error, span, position, cause, context }
    }
}

impl<E: Display> Report<E> {
    /// What is wrong, without the place: for a label under a snippet of the source.
    pub fn message(&self) -> impl Display + '_ {
        self.context.message(self.cause, &self.error)
    }
}

struct Message<Name, E> {
    context: ErrorContext<Name>,
    cause: Option<Error>,
    error: E,
}

impl<Name: Display + Copy, E: Display> Display for Message<Name, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ErrorContext { token, unexpected, .. } = self.context;
        match (self.cause, token, unexpected) {
            (Some(Error::UnexpectedCharacter), None, Some(symbol)) => {
                write!(f, "unexpected {symbol}")
            }
            (Some(Error::UnexpectedCharacter), Some(token), Some(symbol)) => {
                write!(f, "unexpected {symbol} inside {token}")
            }
            (Some(Error::UnexpectedEnd), Some(token), _) => {
                write!(f, "the input ends inside {token}")
            }
            (Some(Error::Rejected), Some(token), _) => write!(f, "this is not valid as {token}"),
            _ => self.error.fmt(f),
        }
    }
}

impl Display for UnexpectedSymbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Character(c) if c.is_ascii_graphic() => write!(f, "character `{c}`"),
            Self::Character(c) => write!(f, "character `{}`", c.escape_debug()),
            Self::Byte(byte) => write!(f, "byte 0x{byte:02X}"),
        }
    }
}

impl<E: Display> Display for Report<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message())
    }
}

impl<E: Display + Debug> core::error::Error for Report<E> {}
