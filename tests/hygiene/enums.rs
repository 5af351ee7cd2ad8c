/// A lexer of text, with every kind of rule.
#[derive(::lexgen_runtime::Lexer, crate::Show)]
#[lexer(extras = crate::Count, modes(Code, InText, IN_TAG, r#type))]
#[lexer(skip r"[ \t]+", skip("\n", crate::count), skip(nested("(*", "*)")))]
#[lexer(skip r"(?s)/\*.*?\*/")]
#[non_exhaustive]
pub enum Text<'text> {
    /// Lookahead and trailing context.
    #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
    #[regex(r"(?m)^#[a-z]+\b", except = "#no")]
    #[regex("@+", trailing = "@[a-z]+")]
    Context,
    /// A keyword.
    #[token("let")]
    #[token("select", ignore(case))]
    #[token("a_keyword_that_is_longer_than_a_vector")]
    Keyword,
    /// A borrowed payload.
    #[regex("[a-zé_]+", priority = 1)]
    Name(&'text crate::Str),
    /// A payload from a callback.
    #[regex("[0-9]+", crate::length)]
    Number(crate::Count),
    /// Changes of mode.
    #[token("\"", push = InText)]
    #[token("\"", mode(InText, IN_TAG, r#type), pop)]
    #[token("%", switch = IN_TAG)]
    Quote,
    /// A loop that is scanned with vector instructions.
    #[regex("[^\"]+", mode(InText, IN_TAG, r#type))]
    Quoted,
    /// A deprecated variant, which generated code must use without a warning.
    #[deprecated = "it is"]
    #[token("/")]
    #[token("//", |own| own.extras = 7)]
    #[nested("{", "}")]
    Slash,
}

/// A lexer of bytes, with an error callback and no names.
#[derive(::lexgen_runtime::Lexer, crate::Show)]
#[lexer(utf8 = false, error(crate::Count, crate::length), skip " ")]
#[non_exhaustive]
pub enum Bytes {
    /// A token of one byte.
    #[token(",")]
    Comma,
    /// A token of two bytes.
    #[regex(b"\xFF[\x80-\xFF]")]
    High,
    /// Never produced, because its callback skips.
    #[token(b"\0", ::lexgen_runtime::skip)]
    Padding,
}

/// A generic and deprecated enum.
#[derive(::lexgen_runtime::Lexer, crate::Show)]
#[lexer(type Fixed = &crate::Str, modes(Only))]
#[deprecated = "it is"]
#[non_exhaustive]
pub enum Generic<'text, Fixed, Open, const SIZE: crate::Count>
where
    Open: crate::Make,
{
    /// A payload that is the matched text.
    #[token("a")]
    Borrowed(&'text crate::Str),
    /// A second payload that is the matched text.
    #[token("b")]
    Given(Fixed),
    /// A payload from a generic callback.
    #[token("c", crate::make::<Open>)]
    Made(Open),
}

/// An enum with a lifetime that is not the source's.
#[derive(::lexgen_runtime::Lexer, crate::Show)]
#[lexer(lifetime = none)]
#[non_exhaustive]
pub enum Detached<'table, Open: crate::Make> {
    /// A variant without a rule, such as a parser might construct.
    Entry(&'table Open),
}

/// A private enum that has no rule and is never used.
#[derive(::lexgen_runtime::Lexer)]
#[lexer(modes(InOne, InTwo, InThree))]
#[allow(dead_code, clippy::allow_attributes, reason = "it has to reach the modes")]
enum Empty {}

/// An enum whose callbacks and rules trigger lints, which its own `allow` attributes must silence.
#[derive(::lexgen_runtime::Lexer, crate::Show)]
#[lexer(skip(" ", |own| own.extras = (1)), extras = crate::Count)]
#[allow(unused_parens, clippy::allow_attributes, reason = "it has to reach the skip")]
#[non_exhaustive]
pub enum Lenient {
    /// A rule that never wins, which the derive warns about.
    #[allow(deprecated, reason = "it has to reach the warning")]
    #[token("a", priority = 1)]
    Shadowed,
    /// The rule that wins instead.
    #[allow(unused_braces, reason = "it has to reach the callback")]
    #[token("a", |own| own.extras = { 2 })]
    Winner,
}

/// An enum with capture groups, closers, indentation and an end-of-input token.
#[derive(::lexgen_runtime::Lexer, crate::Show)]
#[lexer(modes(Lines, Inside), default_modes(*), skip " ", skip(delimited("<(?<tag>=*)", "{tag}>")))]
#[lexer(indentation(newline = Line, indent = In, dedent = Out))]
#[allow(clippy::implicit_return, clippy::allow_attributes, reason = "closures are short")]
#[non_exhaustive]
pub enum Parted<'text> {
    /// Groups as parameters.
    #[regex("#(?<own>[0-9]+)", |_, own: crate::Count| own)]
    Counted(crate::Count),
    /// The end of the input.
    #[eof]
    End,
    /// The start of a block.
    In,
    /// A line end.
    #[token("\n")]
    Line,
    /// Callbacks for which generated code has to infer the return type.
    #[token("(", switch = Lines, push = Inside)]
    #[regex("![a-z]+", |_| true, until = "end")]
    #[regex("&(?<own>[a-z]+)", |_, own| own != "no")]
    Mark,
    /// The end of a block.
    Out,
    /// Groups as fields.
    #[regex(r"\b(?<body>[a-z]+)=(?<number>[0-9]+)")]
    #[delimited("q(?<number>[0-9])", "{number}", |_| true)]
    Pair {
        /// A slice.
        body: &'text crate::Str,
        /// A parsed value.
        number: crate::Count,
    },
    /// Text that no other rule matches.
    #[unmatched]
    Rest,
}

/// An enum with conditions, trivia, a closer that is a pattern, and an error callback with a cause.
#[derive(::lexgen_runtime::Lexer, crate::Show)]
#[lexer(extras = crate::Count, set Operand = (Word), error(crate::Count, |own, _| own.extras))]
#[lexer(indentation(newline = Line, indent = In, dedent = Out, blank = Blank))]
#[allow(clippy::implicit_return, clippy::allow_attributes, reason = "closures are short")]
#[non_exhaustive]
pub enum Contextual {
    /// The line end of a blank line.
    #[lexer(trivia)]
    Blank,
    /// A rule that the previous token switches off.
    #[delimited("/(?<own>=*)", close = r"\k<own>/+", not_after = Operand)]
    #[eof(after(Word))]
    Closed,
    /// The start of a block.
    In,
    /// A keyword with a guard.
    #[token("if", when = |own| *own == 0)]
    Keyword,
    /// A line end.
    #[token("\n")]
    Line,
    /// The end of a block.
    Out,
    /// The keyword's host.
    #[regex("[a-z]+")]
    Word,
}
