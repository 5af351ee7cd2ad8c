//! Feeds bytes to a lexer, as a slice or as a stream, and notes what comes out.

use std::io::{self, ErrorKind, Read};

use lexgen_runtime::{Error, Lexer, Position, Span, Stream, StreamError, Streamable};

use crate::choices::Choices;

/// A token enum of this target.
pub trait Token: Streamable<Input: Input, Failure = Error, State = ()> {}

impl<T: Streamable<Input: Input, Failure = Error, State = ()>> Token for T {}

/// A source.
pub trait Input: AsRef<[u8]> {
    /// `bytes`, made valid, in an allocation of exactly their size.
    fn mended(bytes: &[u8]) -> Box<Self>;
}

impl Input for str {
    fn mended(bytes: &[u8]) -> Box<Self> {
        String::from_utf8_lossy(bytes).into()
    }
}

impl Input for [u8] {
    fn mended(bytes: &[u8]) -> Box<Self> {
        bytes.into()
    }
}

#[derive(Debug, PartialEq)]
pub struct Item {
    /// The display name of the token, which is the same in every copy of its enum.
    pub kind: Result<&'static str, StreamError>,
    pub span: Span,
    pub position: Option<Position>,
}

/// How input is fed.
pub struct Feeding {
    /// The sizes of the reads, over and over. A read of 0 would block.
    reads: Vec<usize>,
    lookahead: usize,
    /// Positions are asked for at the multiples of this, since they must not depend on who asks.
    stride: usize,
}

impl Feeding {
    pub fn new(choices: &mut Choices) -> Self {
        let sizes = [1, 0, 2, 3, 5, 7, 15, 16, 17, 31, 63, 64, 65, 200, 5_000, usize::MAX];
        let mut reads = [(); 4].map(|()| choices.pick(&sizes)).to_vec();
        reads[0] = reads[0].max(1);
        Self { reads, lookahead: choices.pick(&[1, 4, 1024]), stride: choices.pick(&[1, 3, 100]) }
    }

    /// The same with reads as long as they can be.
    pub fn uncut(&self) -> Self {
        Self { reads: vec![usize::MAX], ..*self }
    }

    pub fn slice<T: Token>(&self, source: &T::Input) -> Vec<Item> {
        let (mut lexer, mut items) = (Lexer::<T>::new(source), Vec::new());
        while let Some(item) = lexer.next() {
            let item = item.map_err(StreamError::Lex);
            items.push(self.item(item, lexer.span(), || lexer.position()));
        }
        assert!(lexer.next().is_none(), "the lexer is not fused");
        items
    }

    pub fn stream<T: Token>(&self, bytes: &[u8]) -> Vec<Item> {
        let reader = Cut { bytes, sizes: self.reads.iter().copied().cycle() };
        let mut stream = Stream::<T, _>::with_extras(reader, ()).with_lookahead(self.lookahead);
        let mut items = Vec::new();
        while let Some(item) = stream.next() {
            if !matches!(item, Err(StreamError::Io(_))) {
                items.push(self.item(item, stream.span(), || stream.position()));
            }
        }
        assert!(stream.next().is_none(), "the stream is not fused");
        items
    }

    fn item<T: Token>(
        &self,
        item: Result<T, StreamError>,
        span: Span,
        position: impl FnOnce() -> Position,
    ) -> Item {
        let position = span.start.is_multiple_of(self.stride).then(position);
        Item { kind: item.map(|token| token.display_name()), span, position }
    }
}

struct Cut<'a, I> {
    bytes: &'a [u8],
    sizes: I,
}

impl<I: Iterator<Item = usize>> Read for Cut<'_, I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.sizes.next().filter(|&size| size > 0).ok_or(ErrorKind::WouldBlock)?;
        let size = size.min(buffer.len());
        self.bytes.read(&mut buffer[..size])
    }
}
