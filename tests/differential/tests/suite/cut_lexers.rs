//! Lexers that do all that is hard for a stream, and random inputs for them.
//!
//! Their callbacks keep to the contract of a stream at any lookahead, so whatever differs from one
//! run to the next is the stream's fault.

use std::fmt::Debug;

use fastrand::Rng;
use lexgen_runtime::{Lexer, Modal, Position, Span, Streamable};

/// The extras: the positions that callbacks have asked for.
pub type Log = Vec<Position>;

pub trait Subject:
    Streamable<Input: AsRef<[u8]>, State = Log, Failure: Debug> + Modal<Mode: Debug> + Debug
{
    const MODES: [Self::Mode; 2];
    /// What inputs are pieced together from.
    const PIECES: &[&[u8]];

    /// `bytes`, if a lexer in memory can take them.
    fn source(bytes: &[u8]) -> Option<&Self::Input>;

    /// Up to `most` pieces. Each input has its own few, so that they meet often.
    fn input(rng: &mut Rng, most: usize) -> Vec<u8> {
        let pieces = rng.choose_multiple(Self::PIECES.iter().copied(), 8);
        let mark = if rng.u8(..4) == 0 { "\u{FEFF}" } else { "" };
        // Repeats put the same token at the same place in a buffer again and again.
        let times = if rng.u8(..4) == 0 { most.div_ceil(3) } else { 1 };
        let body = (0..rng.usize(..=most / times)).map(|_| pieces[rng.usize(..pieces.len())]);
        [mark.as_bytes(), &Vec::from_iter(body).concat().repeat(times)].concat()
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Plain), extras = Log)]
#[lexer(skip "[ \r]+", skip("--.*", mode = Code))]
pub enum Text {
    #[regex("[a-zé]+", mode = Code)]
    #[regex("[a-zé]+", mode = Plain)]
    Word,
    #[token("\n", mode = Code)]
    #[token("\n", mode = Plain)]
    Newline,
    #[regex("[</]")]
    Sign,
    /// These two read far past a sign, and past the opener of a comment.
    #[regex("<[a-z <]+>")]
    #[regex(r"/\*[a-z */]*!")]
    Tag,
    #[allow(deprecated, reason = "`Tag` is meant to compete with this opener")]
    #[nested("/*", "*/")]
    Comment,
    #[regex("(?m)^=")]
    Heading,
    #[token(".", followed_by = " *[0-9]")]
    Point,
    #[token("\"", push = Plain)]
    #[token("\"", mode = Plain, pop)]
    Quote,
    #[regex("[A-Z]", |lex| lex.unread(1), switch = Plain)]
    #[regex("[A-Z]+", mode = Plain, switch = Code)]
    Shout,
    #[regex("[0-9]+", |lex| !lex.ahead(1).starts_with('x'))]
    Number,
    #[token("%", |lex| lex.bump(lex.ahead(3).len()))]
    Counted,
    #[token("#", |lex| lex.remainder().starts_with("ab"))]
    Guarded,
    #[token("[[", closed)]
    Closed,
    #[token("{", |lex| lex.bump(lex.remainder().find('}').unwrap_or(lex.remainder().len())))]
    Open,
    #[token("@", |lex| swallow(&mut lex.clone()))]
    Before(bool),
    #[token("&", swallow)]
    Joined(bool),
}

fn note<T: Subject>(lex: &mut Lexer<T>) {
    let position = lex.position();
    lex.extras.push(position);
}

fn closed(lex: &mut Lexer<Text>) -> bool {
    note(lex);
    lex.remainder().find("]]").map(|at| lex.bump(at + 2)).is_some()
}

/// Takes the next item too, and says whether that is a word.
fn swallow(lex: &mut Lexer<Text>) -> bool {
    let mode = lex.mode();
    lex.set_mode(TextMode::Plain);
    let is_word = matches!(lex.next(), Some(Ok(Text::Word)));
    lex.set_mode(mode);
    note(lex);
    is_word
}

impl Subject for Text {
    const MODES: [TextMode; 2] = [TextMode::Code, TextMode::Plain];
    #[rustfmt::skip]
    const PIECES: &[&[u8]] = &[
        b"a", b"ab", b"x", b"word ", b"\xC3\xA9", b"\xEF\xBB\xBF", b"\xF0\x9F\x98\x80", b"\xE9",
        b" ", b" ", b"            ", b"\n", b"\r", b"\r\n", b"--", b"<", b"< a b ", b">",
        b"/*", b"*/", b"/**/", b"!", b"=", b".", b"\"", b"A", b"ABCDEFGHIJKL\n", b"1", b"%", b"#", b"#ab",
        b"[[", b"]]", b"[[a]]", b"{", b"}", b"@", b"&", b"&\r",
    ];

    fn source(bytes: &[u8]) -> Option<&str> {
        str::from_utf8(bytes).ok()
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false, modes(Code, Single), extras = Log, skip b" ")]
pub enum Binary {
    #[regex(b"[a-z]+")]
    Word,
    /// Each byte of a byte order mark is a token.
    #[regex(b"[\xEF\xBB\xBF\r\n]", note)]
    #[regex(b"(?s-u:.)", mode = Single, switch = Code)]
    Byte,
    #[token(b"\xCA\xFE")]
    Magic,
    #[regex(b"[\x01-\x08]", frame)]
    Frame,
    #[token(b"\0", |lex| lex.remainder().iter().position(|&it| it == 0).map(|at| lex.bump(at + 1)))]
    Stuffed,
    #[nested(b"(", b")")]
    Group,
}

/// Takes as many bytes as the match says.
fn frame(lex: &mut Lexer<Binary>) -> bool {
    note(lex);
    let length = usize::from(lex.slice()[0]);
    (lex.ahead(length).len() == length).then(|| lex.bump(length)).is_some()
}

impl Subject for Binary {
    const MODES: [BinaryMode; 2] = [BinaryMode::Code, BinaryMode::Single];
    #[rustfmt::skip]
    const PIECES: &[&[u8]] = &[
        b"a", b"word", b" ", b"\r", b"\n", b"\xEF", b"\xBB", b"\xEF\xBB\xBF", b"\xC3\xA9", b"\xCA",
        b"\xFE", b"\xFF", b"\x01", b"\x07", b"\0", b"\0a\0", b"(", b")",
    ];

    fn source(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }
}

/// The rules that take more than one search, and the tokens that no text spells.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Prose, Hole), extras = Log, skip(r"\t+", mode = Prose))]
#[lexer(indentation(newline = Line, indent = In, dedent = Out))]
pub enum Marked {
    #[unmatched(note)]
    Text,
    #[regex(r"\[(?<label>[a-z \[]*)\]")]
    Link {
        label: Span,
    },
    #[delimited("<(?<tag>[a-z]*)>", "{tag}>")]
    Raw {
        body: String,
    },
    #[token(" ")]
    Space,
    #[token("{", switch = Prose, push = Hole)]
    Open,
    #[regex("(?s).+", until = r" *\}", mode = Hole)]
    Code,
    #[regex(r" *\}", mode = Hole, pop)]
    #[eof(note, mode = Hole, pop)]
    Close,
    #[regex(r"\r?\n")]
    #[token(";", |lex| lex.ahead(2) != ";;")]
    Line,
    In,
    Out,
    #[eof]
    End,
}

impl Subject for Marked {
    const MODES: [MarkedMode; 2] = [MarkedMode::Prose, MarkedMode::Hole];
    #[rustfmt::skip]
    const PIECES: &[&[u8]] = &[
        b"a", b"word", b"\xC3\xA9", b"\xE9", b"\xEF\xBB\xBF", b" ", b"        ", b"\t", b"\n", b"\n ", b"\n\t",
        b"\r\n  ", b"\r", b"[", b"[a]", b"]", b"<", b"<a>", b"a>", b">", b"{", b"}", b";",
    ];

    fn source(bytes: &[u8]) -> Option<&str> {
        str::from_utf8(bytes).ok()
    }
}
