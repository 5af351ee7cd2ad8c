//! A text that is cut into chunks at random, as a rope is.

use lexgen_runtime::Chunked;

/// The chunks of a text, each with the offset at which it starts.
pub struct Chunks<'a, S: ?Sized> {
    chunks: Vec<(&'a S, usize)>,
    length: usize,
}

impl<'a, S: ?Sized> Chunks<'a, S> {
    /// Cuts `text` between characters. `source` turns bytes into what a lexer takes.
    pub fn cut(text: &'a [u8], source: fn(&[u8]) -> &S) -> Self {
        let mut rng = fastrand::Rng::with_seed(text.len() as u64);
        let (longest, mut chunks, mut start) = ([1, 5, 300][rng.usize(..3)], Vec::new(), 0);
        while start < text.len() {
            let least = start + rng.usize(1..=longest);
            let end = (least..text.len()).find(|&at| text[at] & 0xC0 != 0x80).unwrap_or(text.len());
            chunks.push((source(&text[start..end]), start));
            start = end;
        }
        Self { chunks, length: text.len() }
    }
}

impl<S: ?Sized> Chunked<S> for Chunks<'_, S> {
    fn byte_len(&self) -> usize {
        self.length
    }

    fn chunk_at(&self, offset: usize) -> (&S, usize) {
        assert!(offset < self.length, "there is no byte at {offset}");
        self.chunks[self.chunks.partition_point(|&(_, start)| start <= offset) - 1]
    }
}
