//! Every kind of generated code, in a module without a prelude where familiar names mean something
//! else. Each crate beside this file compiles it in its own edition, with warnings denied.

#![no_implicit_prelude]

/// Shadows the standard names that unhygienic generated code would refer to.
macro_rules! decoys {
    ($($name:ident)*) => {$(
        #[allow(dead_code, non_camel_case_types)]
        struct $name;
    )*};
}

decoys!(Option Some None Result Ok Err Default Into Clone Copy Debug Lexer Lex Error);
decoys!(core std lexgen_runtime bool str u8 u16 u32 u64 usize);

#[allow(unused_macros)]
macro_rules! matches {
    () => {};
}

/// A lexer of text, with every kind of rule.
#[derive(::renamed::Lexer)]
#[lexer(crate = ::renamed, extras = i32, modes(Code, Text))]
#[lexer(skip r"[ \t]+", skip("\n", |lex| lex.extras += 1), skip(nested("(*", "*)")))]
#[lexer(skip r"(?s)/\*.*?\*/")]
pub enum Token<'a> {
    /// A keyword.
    #[token("let")]
    #[token("select", ignore(case))]
    #[token("a_keyword_that_is_longer_than_a_vector")]
    Keyword,
    /// A borrowed payload.
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'a ::core::primitive::str),
    /// A parsed payload.
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Int(i64),
    /// Lookahead and trailing context.
    #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
    #[regex(r"(?m)^#[a-z]+\b", except = "#no")]
    #[regex("@+", trailing = "@[a-z]+")]
    Context,
    /// Changes of mode.
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    #[token("%", switch = Text)]
    Quote,
    /// A loop that is scanned with vector instructions.
    #[regex("[^\"]+", mode = Text)]
    Text,
    /// A deprecated variant, which generated code must use without a warning.
    #[deprecated]
    #[token("/")]
    #[token("//", |_| ())]
    Slash,
    /// An `allow` on a variant must cover its callback.
    #[allow(unused_variables)]
    #[token("~", |lex| ::renamed::Skip)]
    Tilde,
}

/// A lexer of bytes, with an error callback and a runtime that is re-exported.
#[derive(crate::runtime::Lexer)]
#[lexer(crate = crate::runtime, utf8 = false, error(i8, |_| -1_i8))]
pub enum Bytes {
    /// The only token.
    #[regex(b"[\x80-\xFF]+")]
    High,
    /// Never produced, because its callback skips.
    #[token(b"\0", crate::runtime::skip)]
    Padding,
}

/// An enum that has no rule and is never used.
#[allow(dead_code)]
#[derive(::renamed::Lexer)]
#[lexer(crate = ::renamed)]
enum Empty {}
