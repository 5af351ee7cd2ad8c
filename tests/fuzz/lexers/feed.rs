//! Feeds bytes to a lexer, as a slice, a stream or edits, and notes what comes out.

use std::io::{self, ErrorKind, Read};

use lexgen_runtime::{
    Error, Incremental, Lexer, Position, Source, Span, Stream, StreamError, Streamable,
};

use crate::choices::Choices;

/// A token enum of this target.
pub trait Token: Streamable<Input: Input, Failure = Error, State = ()> {}

impl<T: Streamable<Input: Input, Failure = Error, State = ()>> Token for T {}

/// A source.
pub trait Input: Source + AsRef<[u8]> {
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

impl Item {
    fn kept((item, span): (Result<&impl Token, &Error>, Span)) -> Self {
        let kind = item.map(|token| token.display_name()).map_err(|&error| StreamError::Lex(error));
        Self { kind, span, position: None }
    }
}

/// How input is fed.
pub struct Feeding {
    /// The sizes of the reads, over and over. A read of 0 would block.
    reads: Vec<usize>,
    lookahead: usize,
    /// The limit of a token, and the size in which a stream reads.
    limits: Option<[usize; 2]>,
    /// Where an edit falls, in 256ths of the input, and how many bytes it replaces.
    edit: [usize; 2],
    /// Positions are asked for at the multiples of this, since they must not depend on who asks.
    stride: usize,
}

impl Feeding {
    pub fn new(choices: &mut Choices) -> Self {
        let sizes = [1, 0, 2, 3, 5, 7, 15, 16, 17, 31, 63, 64, 65, 200, 5_000, usize::MAX];
        let mut reads = [(); 4].map(|()| choices.pick(&sizes)).to_vec();
        reads[0] = reads[0].max(1);
        Self {
            reads,
            lookahead: choices.pick(&[1, 4, 1024]),
            limits: Some([choices.pick(&[1, 3, 8, 20, 100]), choices.pick(&[1, 8, 64])]),
            edit: [choices.below(256), choices.below(8)],
            stride: choices.pick(&[1, 3, 100]),
        }
    }

    /// The same with reads as long as they can be.
    pub fn uncut(&self) -> Self {
        Self {
            reads: vec![usize::MAX],
            limits: self.limits.map(|[limit, _]| [limit, 4096]),
            ..*self
        }
    }

    /// The same with the default limits.
    pub fn unlimited(&self) -> Self {
        Self { reads: self.reads.clone(), limits: None, ..*self }
    }

    pub fn buffer<T: Token>(&self, source: &T::Input) -> Vec<Item> {
        Lexer::<T>::new(source).buffer().items().map(Item::kept).collect()
    }

    /// The items of `source`, once it has had some bytes moved to its front and then back.
    pub fn edits<T: Token>(&self, source: &T::Input) -> Vec<Item> {
        let bytes = source.as_ref();
        let boundary =
            |at: usize| (0..=at.min(bytes.len())).rfind(|&it| source.is_boundary(it)).unwrap_or(0);
        let start = boundary(bytes.len() * self.edit[0] / 255);
        let (before, moved, after) = (
            &bytes[..start],
            &bytes[start..boundary(start + self.edit[1])],
            &bytes[boundary(start + self.edit[1])..],
        );
        let text = |pieces: &[&[u8]]| T::Input::mended(&pieces.concat());
        let mut tokens = Incremental::<T>::new(&text(&[before, after]));
        tokens.edit(&text(&[moved, before, after]), 0..0, moved.len());
        let end = start + moved.len();
        tokens.edit(&text(&[moved, bytes]), end..end, moved.len());
        tokens.edit(source, 0..moved.len(), 0);
        tokens.iter().map(|(item, span)| Item::kept((item.as_ref(), span))).collect()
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
        if let Some([limit, read_size]) = self.limits {
            stream = stream.with_token_limit(limit).__with_read_size(read_size);
        }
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
        Read::read(&mut self.bytes, &mut buffer[..size])
    }
}
