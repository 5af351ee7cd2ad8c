//! The constructors of a lexer, and its methods for the current token.

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::ops::{Bound, RangeBounds};

use super::info::{KnownLocation, Lookahead, SourceInfo};
use super::lex::{Lex, Lexer};
use crate::driver::cursor::LexerCursor;
use crate::sources::report::{Circumstances, ErrorContext, Report};
use crate::text::bytes::input::{Extent, Input};
use crate::text::bytes::rarely;
use crate::text::line_count::LocatedBytes;
use crate::text::position::{Locate, Position};
use crate::text::source::Source;
use crate::text::{Offset, Span};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer over `source`. `Token::lexer(source)` says the same.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer over `source` that starts out with `extras`.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self { source, info: &SourceInfo::WHOLE, cursor: LexerCursor::default(), extras }
    }

    /// A lexer over the first part of some input. It stops, with an empty span, at the first token
    /// that more input could change.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut lex = Lexer::<Token>::new_partial("one tw");
    /// assert_eq!(lex.by_ref().count(), 1);
    /// assert_eq!(lex.remainder(), "tw");
    /// ```
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// As [`new_partial`](Self::new_partial), starting out with `extras`.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self { info: &SourceInfo::PARTIAL, ..Self::with_extras(source, extras) }
    }

    /// The whole source.
    ///
    /// # Panics
    ///
    /// In a callback of a stream, a feed or an edit of chunked text, unless that still holds the start
    /// of the input.
    #[inline]
    #[track_caller]
    pub fn source(&self) -> &'s T::Source {
        assert!(
            self.info.origin.base == Offset::ZERO,
            "a stream does not keep the whole source, nor does a feed or an edit of chunked text; use `slice` and `remainder`"
        );
        self.note_lookahead(Lookahead::Unbounded);
        self.note_location(KnownLocation::Offset);
        self.source
    }

    /// Where the current token is in the source.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.span_of(self.cursor.range())
    }

    /// The line and column at which the current token starts. It counts only the text since the
    /// previous call, also after `rewind` or `morph`, so calling it for every token takes linear time.
    ///
    /// A clone counts on from the token at which it was made. So to look through a token that
    /// [`bump`](Self::bump) makes longer and longer, keep one clone in place of making many.
    pub fn line_column(&self) -> Position {
        self.note_location(KnownLocation::Line);
        self.cursor.line_columns.locate(self.located_bytes(), self.cursor.start)
    }

    /// Another name for [`line_column`](Self::line_column). It takes `&mut self` so that a callback
    /// finds it before [`Iterator::position`]. [`Locate`] provides it for `&self`.
    pub fn position(&mut self) -> Position {
        Self::line_column(self)
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.slice_at(self.cursor.range())
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.note_lookahead(Lookahead::Unbounded);
        self.slice_at(self.cursor.end..self.source.len())
    }

    /// The `n` bytes after the current token, extended to a whole character, or as many as are left.
    ///
    /// A callback that uses this in place of [`remainder`](Self::remainder) is known to have looked
    /// no further, so a stream waits for no more than that.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer)]
    /// # enum Token { #[regex("[0-9]+")] Number }
    /// let mut lex = Token::lexer("20°C");
    /// lex.next();
    /// assert_eq!((lex.ahead(1), lex.ahead(9)), ("°", "°C"));
    /// ```
    #[inline]
    pub fn ahead(&self, n: usize) -> <T::Source as Source>::Slice<'s> {
        let (end, length) = (self.cursor.end.saturating_add(n), self.source.len());
        if end > length {
            self.note_lookahead(Lookahead::UpTo(end));
        }
        self.slice_at(self.cursor.end..self.source.find_boundary(end.min(length)))
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If that leads past the end of the source or into a character. The lexer stays as it was.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let (end, length) = (self.cursor.end, self.source.len());
        let left = length - end;
        if n > left && self.info.extent == Extent::Streaming {
            // This is a temporary lexer. Its owner will run the callback again on more input.
            self.note_lookahead(Lookahead::UpTo(end.saturating_add(n)));
            self.cursor.end = length;
            return;
        }
        assert!(n <= left, "cannot bump {n} bytes: only {left} are left in the source");
        assert!(
            self.source.is_boundary(end + n),
            "cannot bump {n} bytes: that would split a character"
        );
        self.cursor.end += n;
    }

    /// Gives back the last `n` bytes of the current token, to be lexed again.
    ///
    /// A callback may give back the whole match only if the mode changes too. Otherwise the same
    /// rule would match for ever, so the match becomes an error instead.
    ///
    /// ```
    /// # use lexgen_runtime::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # enum Token { #[token(">")] Greater, #[token(">>")] Shift }
    /// let mut lex = Token::lexer(">>");
    /// assert_eq!(lex.next(), Some(Ok(Token::Shift)));
    /// lex.unread(1); // The parser wants two closing brackets.
    /// assert_eq!((lex.next(), lex.span()), (Some(Ok(Token::Greater)), 1..2));
    /// ```
    ///
    /// # Panics
    ///
    /// If the token is shorter, or that leads into a character. The lexer stays as it was.
    #[inline]
    #[track_caller]
    pub fn unread(&mut self, n: usize) {
        self.cursor.unread(self.source, n);
    }

    /// Names the part of the current token that is at fault, in byte offsets from the token's start.
    ///
    /// Call it in a callback that then refuses the match, or in that of `error(...)`. The item's span
    /// stays the whole token, and the [report](Self::report) of the error has the blamed part.
    ///
    /// ```
    /// use lexgen_runtime::Lexer;
    ///
    /// #[derive(Lexer, Debug)]
    /// enum Token {
    ///     #[regex("0[0-9]+", |lex| lex.slice().find(['8', '9']).map(|at| lex.blame(at..at + 1)).is_none())]
    ///     Octal,
    /// }
    ///
    /// let mut lex = Token::lexer("0787");
    /// let error = lex.next().unwrap().unwrap_err();
    /// assert_eq!((lex.span(), lex.report(error).span), (0..4, 2..3));
    /// ```
    ///
    /// # Panics
    ///
    /// If `range` is not within the token, or splits a character.
    #[track_caller]
    pub fn blame(&mut self, range: impl RangeBounds<usize>) {
        if self.info.awaits_retry() {
            return;
        }
        let length = self.cursor.end - self.cursor.start;
        let start = match range.start_bound() {
            Bound::Included(&start) => start,
            Bound::Excluded(before) => before.saturating_add(1),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(last) => last.saturating_add(1),
            Bound::Excluded(&end) => end,
            Bound::Unbounded => length,
        };
        assert!(
            start <= end && end <= length,
            "cannot blame {start}..{end}: that is not a range of the current token, which has {length} bytes"
        );
        assert!(
            [start, end].iter().all(|at| self.source.is_boundary(self.cursor.start + at)),
            "cannot blame {start}..{end}: that would split a character"
        );
        self.cursor.blame(start..end);
    }

    /// Adds to `error`, which is the current item, where it is and what led to it.
    pub fn report(&self, error: T::Error) -> Report<T::Error> {
        let context =
            ErrorContext::new::<T>(self.input(), self.cursor.range(), self.circumstances());
        Report::new(T::__cause_of(&error), error, self.span(), self.line_column(), context)
    }

    /// What the report of the current item has to know about this lexer.
    #[inline(always)]
    pub(crate) fn circumstances(&self) -> Circumstances {
        Circumstances::new::<T>(&self.cursor, &self.extras)
    }

    /// The source as the scan reads it.
    #[inline(always)]
    pub(crate) fn input(&self) -> Input<'s> {
        Input { bytes: self.source.__bytes(), extent: self.info.extent }
    }

    /// The source as lines are counted in it.
    #[inline(always)]
    pub(crate) fn located_bytes(&self) -> LocatedBytes<'s> {
        LocatedBytes { bytes: self.source.__bytes(), origin: &self.info.origin }
    }

    /// The text at `range` of the source.
    #[inline]
    pub(crate) fn slice_at(&self, range: Span) -> <T::Source as Source>::Slice<'s> {
        self.source.slice(range).expect("tokens start and end on character boundaries")
    }

    /// Turns a `range` of the source into a span of the whole input.
    #[inline(always)]
    pub(crate) fn span_of(&self, range: Span) -> Span {
        let Some(_) = self.info.tracker else { return range };
        self.note_location(KnownLocation::Offset);
        self.info.origin.base.to_span(range)
    }

    /// In a temporary lexer, records that the callback has learnt where its token is.
    #[inline(always)]
    fn note_location(&self, location: KnownLocation) {
        if let Some(tracker) = self.info.tracker {
            rarely();
            tracker.note_location(location);
        }
    }

    /// In a temporary lexer, records how far the callback has tried to look.
    #[inline(always)]
    pub(super) fn note_lookahead(&self, lookahead: Lookahead) {
        if let Some(tracker) = self.info.tracker {
            tracker.note_lookahead(lookahead);
        }
    }
}

impl<'s, T: Lex<'s>> Locate for Lexer<'s, T> {
    fn position(&self) -> Position {
        self.line_column()
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        T::lex(self)
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            cursor: self.cursor.fork(self.located_bytes()),
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lex<'s, Source: Debug, Extras: Debug>> Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source)
            .field("span", &self.span())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
