//! Text that is stored in pieces.

use super::Span;
use super::growable::Growable;
use super::source::Source;

/// A text that is stored in chunks, such as a rope, a gap buffer or a piece table. With it,
/// [`Incremental`](crate::Incremental) reads only the chunks around an edit. `S` is the kind of source
/// that the lexer takes: `str`, or `[u8]` under `#[lexer(utf8 = false)]`.
///
/// ```
/// use lexgen_runtime::Chunked;
///
/// struct GapBuffer {
///     before: String,
///     after: String,
/// }
///
/// impl Chunked for GapBuffer {
///     fn byte_len(&self) -> usize {
///         self.before.len() + self.after.len()
///     }
///
///     fn chunk_at(&self, offset: usize) -> (&str, usize) {
///         if offset < self.before.len() { (&self.before, 0) } else { (&self.after, self.before.len()) }
///     }
/// }
/// ```
pub trait Chunked<S: ?Sized = str> {
    /// The length of the whole text in bytes.
    fn byte_len(&self) -> usize;

    /// The chunk that holds the byte at `offset`, and the offset at which that chunk starts. `offset`
    /// is less than [`byte_len`](Self::byte_len), and may be inside a character.
    fn chunk_at(&self, offset: usize) -> (&S, usize);
}

/// The chunk of `text` that holds the byte at `offset`, and the index of that byte in it.
fn locate<S: Source + ?Sized>(text: &dyn Chunked<S>, offset: usize) -> (&S, usize) {
    let (chunk, start) = text.chunk_at(offset);
    let (end, length) = (start.saturating_add(chunk.len()), text.byte_len());
    assert!(
        (start..end).contains(&offset) && end <= length,
        "`chunk_at({offset})` gave the bytes {start}..{end}; it has to give a chunk that holds that byte and lies within the {length} bytes of the text"
    );
    (chunk, offset - start)
}

/// The first character boundary of `text` at or after `offset`, which is at most its length.
pub fn find_boundary<S: Source + ?Sized>(text: &dyn Chunked<S>, offset: usize) -> usize {
    if offset == text.byte_len() {
        return offset;
    }
    let (chunk, index) = locate(text, offset);
    offset + (chunk.find_boundary(index) - index)
}

/// Appends to `copy` the `range` of `text`, whose end is extended to a whole character.
pub fn append<S: Growable + ?Sized>(text: &dyn Chunked<S>, mut range: Span, copy: &mut S::Owned) {
    while !range.is_empty() {
        let (chunk, start) = locate(text, range.start);
        let end = chunk.find_boundary(chunk.len().min(start + range.len()));
        S::append(copy, &chunk.__bytes()[start..end]).expect("the range starts at a character");
        range.start += end - start;
    }
}
