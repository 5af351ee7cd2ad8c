//! The input of a lexer: `str`, or `[u8]` under `#[lexer(utf8 = false)]`.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// Input that a lexer can read. Name it in code that is generic over [`Lex`](crate::Lex); it is
/// not meant to be implemented outside this crate.
///
/// ```
/// use lexgen_runtime::{Lex, Lexer, Source};
///
/// fn slices<'s, T: Lex<'s>>(mut lex: Lexer<'s, T>) -> Vec<<T::Source as Source>::Slice<'s>> {
///     std::iter::from_fn(|| lex.next().map(|_| lex.slice())).collect()
/// }
/// ```
#[expect(clippy::len_without_is_empty, reason = "`str` and `[u8]` have their own")]
pub trait Source {
    /// What a [`Slice`](Self::Slice) refers to: `str` or `[u8]`.
    type Text: ?Sized;

    /// A part of the input: `&str` or `&[u8]`.
    type Slice<'a>: Deref<Target = Self::Text> + PartialEq + Eq + Debug
    where
        Self: 'a;

    /// Whether the input is UTF-8 text, in which a token cannot split a character.
    #[doc(hidden)]
    const __IS_TEXT: bool;

    #[doc(hidden)]
    fn __bytes(&self) -> &[u8];

    /// The part at `range`, unless that is out of bounds or cuts a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether a token could start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;

    /// The length in bytes.
    fn len(&self) -> usize {
        self.__bytes().len()
    }

    /// The first boundary at or after `index`, or `index` itself if it is past the end.
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len()).find(|&at| self.is_boundary(at)).unwrap_or(index)
    }

    /// The byte or the array of bytes at `offset`, if the input is long enough.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::__read(self.__bytes().get(offset..)?)
    }
}

impl Source for str {
    type Text = str;
    type Slice<'a> = &'a str;
    const __IS_TEXT: bool = true;

    #[inline(always)]
    fn __bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Text = [u8];
    type Slice<'a> = &'a [u8];
    const __IS_TEXT: bool = false;

    #[inline(always)]
    fn __bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= self.len()
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Text = <T::Target as Source>::Text;
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;
    const __IS_TEXT: bool = T::Target::__IS_TEXT;

    fn __bytes(&self) -> &[u8] {
        (**self).__bytes()
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        (**self).slice(range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        (**self).is_boundary(index)
    }
}

/// What [`Source::read`] can return: `u8` or `&[u8; N]`.
pub trait Chunk<'a>: Copy + Eq {
    /// The number of bytes that are read.
    const SIZE: usize;

    #[doc(hidden)]
    fn __read(bytes: &'a [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    fn __read(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'a, const N: usize> Chunk<'a> for &'a [u8; N] {
    const SIZE: usize = N;

    fn __read(bytes: &'a [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
