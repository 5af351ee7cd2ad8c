//! Switching to the lexer of another token enum in the middle of a source.

use super::lex::{Lex, Lexer};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Goes on from the current token with another enum, in that enum's first mode.
    ///
    /// ```
    /// use lexgen_runtime::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Key {
    ///     #[regex("[a-z]+=")]
    ///     Name,
    /// }
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Value {
    ///     #[regex(".+")]
    ///     Text,
    /// }
    ///
    /// let mut keys = Key::lexer("a=b=c");
    /// keys.next();
    /// let mut values = keys.morph::<Value>();
    /// assert_eq!((values.next(), values.slice()), (Some(Ok(Value::Text)), "b=c"));
    /// ```
    #[inline]
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// As [`morph`](Self::morph), with `extras` in place of the present ones.
    #[inline]
    pub fn morph_with_extras<U>(self, extras: U::Extras) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// As [`morph`](Self::morph), with default extras in place of the present ones.
    #[inline]
    pub fn morph_default_extras<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source, Extras: Default>,
    {
        self.morph_with_extras(U::Extras::default())
    }

    /// As [`morph`](Self::morph), with the extras put through `convert`.
    #[inline]
    pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self { source, info, cursor, extras } = self;
        Lexer { source, info, cursor: cursor.morph(), extras: convert(extras) }
    }
}
