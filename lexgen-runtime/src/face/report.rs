//! An error with its place and its circumstances, ready to print.

use core::any::Any;
use core::fmt::{self, Debug, Display};

use crate::scan::partial_match::PartialMatch;
use crate::text::bytes::input::Input;

use super::lexer::lex::Lex;
use crate::driver::error::Error;
use crate::text::Span;
use crate::text::position::Position;

/// An error that prints where it is and what is wrong. It borrows nothing.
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
    /// The bytes that it covers.
    pub span: Span,
    /// Where those start.
    pub position: Position,
    scene: Scene,
}

/// How far the rules got in the text of an error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scene {
    /// The name of the token that was begun.
    token: Option<&'static str>,
    /// What no rule could go on with.
    obstacle: Option<Obstacle>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Obstacle {
    Character(char),
    Byte(u8),
}

impl Scene {
    /// That of `span` for the rules of `T` in `mode`.
    pub fn of<'s, T: Lex<'s>>(input: Input, span: Span, mode: u8) -> Self {
        let PartialMatch { expected, stopped_at: at, is_complete } = T::__with_program(|program| {
            PartialMatch::of(program, input, span, mode, |scanner, input, at| {
                T::__find(scanner, input.bytes, &input.extent, at, mode)
            })
        });
        let bytes = input.bytes;
        let character = bytes[at..bytes.len().min(at + 4)]
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next());
        let obstacle = character.map(Obstacle::Character);
        let obstacle = obstacle.or(bytes.get(at).copied().map(Obstacle::Byte));
        // What follows a match is no part of the story, and a stream may not have read it.
        Self {
            token: expected.map(T::__expected_name),
            obstacle: obstacle.filter(|_| !is_complete),
        }
    }

    /// The same for a stream of bytes, which may have read only the first of a character.
    #[cfg(feature = "std")]
    pub fn bytewise(mut self) -> Self {
        if let Some(Obstacle::Character(wide @ '\u{80}'..)) = self.obstacle {
            self.obstacle = Some(Obstacle::Byte(wide.encode_utf8(&mut [0; 4]).as_bytes()[0]));
        }
        self
    }
}

impl<E> Report<E> {
    pub(crate) fn new(error: E, span: Span, position: Position, scene: Scene) -> Self {
        Self { error, span, position, scene }
    }
}

impl<E: Display + 'static> Report<E> {
    /// What is wrong, without the place: for a label under a snippet of the source.
    pub fn message(&self) -> impl Display + '_ {
        Message(self)
    }

    /// The error, if it is or wraps the default one. Any other speaks for itself.
    fn cause(&self) -> Option<Error> {
        let error: &dyn Any = &self.error;
        #[cfg(feature = "std")]
        if let Some(&super::stream::error::StreamError::<Error>::Lex(cause)) = error.downcast_ref()
        {
            return Some(cause);
        }
        error.downcast_ref().copied()
    }
}

struct Message<'a, E>(&'a Report<E>);

impl<E: Display + 'static> Display for Message<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Scene { token, obstacle } = self.0.scene;
        match (self.0.cause(), token, obstacle) {
            (Some(Error::UnexpectedCharacter), None, Some(obstacle)) => {
                write!(f, "unexpected {obstacle}")
            }
            (Some(Error::UnexpectedCharacter), Some(token), Some(obstacle)) => {
                write!(f, "unexpected {obstacle} inside {token}")
            }
            (Some(Error::UnexpectedEnd), Some(token), _) => {
                write!(f, "the input ends inside {token}")
            }
            (Some(Error::Rejected), Some(token), _) => write!(f, "this is not valid as {token}"),
            _ => self.0.error.fmt(f),
        }
    }
}

impl Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Character(c) if c.is_ascii_graphic() => write!(f, "character `{c}`"),
            Self::Character(c) => write!(f, "character `{}`", c.escape_debug()),
            Self::Byte(byte) => write!(f, "byte 0x{byte:02X}"),
        }
    }
}

impl<E: Display + 'static> Display for Report<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.position, self.message())
    }
}

impl<E: Display + Debug + 'static> core::error::Error for Report<E> {}
