//! What a [`PastTrivia`](crate::PastTrivia) remembers of the text between the items that it gives.

use alloc::collections::VecDeque;

use super::peek_source::{ItemInfo, PeekSource};
use crate::sources::lexer::lex::{Lex, Lexer};
use crate::text::line_count::LineColumnCache;

/// The trivia before the current item and before those that were peeked at. `Saved` is what a stream
/// copies of an item before it drops its text.
///
/// Items are numbered in order, so that each of the trivia can name the item that it leads. An error
/// without text, such as a failed read, gets no number and leaves the trivia to the item after it.
pub struct TriviaLog<T, Saved> {
    /// Each of the trivia, with the number of the item that it leads.
    trivia: VecDeque<(usize, T, ItemInfo<Saved>)>,
    /// The number of the next item to be lexed.
    lexed: usize,
    /// The number of the next item to be taken.
    taken: usize,
    /// The ends of the items that have text, from the last such item before the current one on.
    ends: VecDeque<ItemInfo<Saved>>,
    /// Whether the second of `ends` is that of the current item.
    current_has_text: bool,
    /// The count of lines at the first of `ends`, or before it.
    line_columns: LineColumnCache,
}

/// One of the two items that a parser can ask about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Which {
    Current,
    Next,
}

impl<T, Saved: Default> TriviaLog<T, Saved> {
    /// The log of a source whose last item was `current`, and whose lines are counted up to that.
    pub fn new(current: &ItemInfo<Saved>, line_columns: LineColumnCache) -> Self {
        let (trivia, ends) = (VecDeque::new(), VecDeque::from([current.end()]));
        Self { trivia, lexed: 0, taken: 0, ends, current_has_text: false, line_columns }
    }

    /// Records an item that has just been lexed. Returns it, unless it is trivia.
    #[inline]
    pub fn lexed<'s, E>(
        &mut self,
        (item, info): (Result<T, E>, ItemInfo<Saved>),
    ) -> Option<(Result<T, E>, ItemInfo<Saved>)>
    where
        T: Lex<'s>,
    {
        match item {
            Ok(token) if T::is_trivia(&token) => {
                self.trivia.push_back((self.lexed, token, info));
                None
            }
            _ => {
                self.lexed += usize::from(item.is_ok() || !info.span.is_empty());
                self.ends.extend((!info.span.is_empty()).then(|| info.end()));
                Some((item, info))
            }
        }
    }

    /// Records that `item`, or the end of the input, has become the current item, with this `info`.
    #[inline]
    pub fn taken<E>(&mut self, item: Option<&Result<T, E>>, info: &ItemInfo<Saved>) {
        while self.trivia.front().is_some_and(|&(number, ..)| number < self.taken) {
            self.trivia.pop_front();
        }
        if self.current_has_text {
            self.ends.pop_front();
        }
        self.current_has_text = item.is_some() && !info.span.is_empty();
        self.taken += usize::from(self.current_has_text || !matches!(item, Some(Err(_))));
    }

    /// The trivia that lead `which` item.
    pub fn leading(&self, which: Which) -> impl Iterator<Item = (&T, &ItemInfo<Saved>)> {
        let below = |limit| self.trivia.partition_point(|&(number, ..)| number < limit);
        let range = match which {
            Which::Current => 0..below(self.taken),
            Which::Next => below(self.taken)..below(self.taken + 1),
        };
        self.trivia.range(range).map(|(_, token, info)| (token, info))
    }

    /// Whether a line ends between `which` item of `tokens`, whose information is `info`, and the last
    /// character of the item before it.
    pub fn follows_line_end<'s>(
        &self,
        tokens: &impl PeekSource<'s, T, __Saved = Saved>,
        which: Which,
        info: &ItemInfo<Saved>,
    ) -> bool
    where
        T: Lex<'s>,
    {
        // A cache can only move forward, so the log's own stays at the first place that it may need.
        tokens.__locate(&self.ends[0], &self.line_columns);
        let line_columns = self.line_columns.copy();
        let end = &self.ends[usize::from(which == Which::Next && self.current_has_text)];
        let end = tokens.__locate(end, &line_columns);
        (end.column == 1 && end.line > 1) || tokens.__locate(info, &line_columns).line > end.line
    }

    /// Everything that has to be saved before a stream drops its text.
    pub fn infos(&mut self) -> impl Iterator<Item = &mut ItemInfo<Saved>> {
        self.ends.iter_mut().chain(self.trivia.iter_mut().map(|(.., info)| info))
    }
}

impl<T: Clone> TriviaLog<T, ()> {
    /// The log for a clone of a wrapper of `lexer`.
    pub fn fork<'s>(&self, lexer: &Lexer<'s, T>) -> Self
    where
        T: Lex<'s>,
    {
        let first = lexer.info.origin.base.to_range(&self.ends[0].span).start;
        let line_columns = self.line_columns.fork(lexer.located_bytes(), first);
        Self { trivia: self.trivia.clone(), ends: self.ends.clone(), line_columns, ..*self }
    }
}
