//! Lexers that CI compiles for AVR and MSP430. A public function calls them, because generic code
//! is compiled for a target only where it is used.

#![no_std]

use core::fmt::{self, Debug, Write};

use lexgen_runtime::{Lex, Lexer};

macro_rules! commands {
    ($name:ident, $backend:literal) => {
        #[derive(Lexer, Debug)]
        #[lexer(backend = $backend, modes(Code, Text), skip r"[ \n]+", skip(nested("(*", "*)")))]
        pub enum $name<'s> {
            #[token("set", ignore(case))]
            #[token("a_keyword_beyond_a_word")]
            Keyword,
            #[regex("[a-zé_]+")]
            Name,
            #[regex("[0-9]+", |lex| lex.slice().parse())]
            Int(u32),
            #[regex("@(?<port>[a-z]+):(?<pin>[0-9]+)")]
            Pin { port: &'s str, pin: u8 },
            #[delimited("<<(?<tag>[A-Z]+)", "{tag}")]
            Here { body: &'s str },
            #[token("\"", push = Text)]
            #[token("\"", mode = Text, pop)]
            Quote,
            #[unmatched(mode = Text)]
            Text,
            #[eof]
            End,
        }
    };
}

commands!(Coded, "code");
commands!(Tabled, "table");

const INPUT: &str =
    "SeT café 70000 (* a (* b *) c *)\n@bc:12 ? <<AB A AB \"😀 set\" a_keyword_beyond_a_word sets";
const ITEMS: &str = "1:1 Ok(Keyword), 1:5 Ok(Name), 1:10 Ok(Int(70000)), \
    2:1 Ok(Pin { port: \"bc\", pin: 12 }), 2:8 Err(UnexpectedCharacter), \
    2:10 Ok(Here { body: \" A \" }), 2:20 Ok(Quote), 2:21 Ok(Text), 2:26 Ok(Quote), \
    2:28 Ok(Keyword), 2:52 Ok(Name), 2:56 Ok(End), ";

/// Whether both back ends give the right items and positions.
pub fn is_right() -> bool {
    gives::<Coded>(INPUT, ITEMS) && gives::<Tabled>(INPUT, ITEMS)
}

fn gives<'s, T: Lex<'s, Source = str, Extras = ()> + Debug>(input: &'s str, items: &str) -> bool {
    let (mut lexer, mut expected) =
        (Lexer::<T>::new(core::hint::black_box(input)), Expected(items));
    while let Some(item) = lexer.next() {
        if write!(expected, "{} {item:?}, ", lexer.position()).is_err() {
            return false;
        }
    }
    expected.0.is_empty()
}

/// Whether a lexer resumes in its mode and, if there is an allocator, a feed takes a byte at a time.
pub fn goes_on() -> bool {
    #[derive(Lexer, PartialEq)]
    #[lexer(modes(Command, Argument))]
    enum Line {
        #[token("AT+", switch = Argument)]
        Attention,
        #[regex("[a-zé]+\r", mode = Argument)]
        Argument,
    }
    let input = core::hint::black_box("AT+café\r");
    #[cfg(feature = "alloc")]
    {
        let mut feed = lexgen_runtime::Feed::<Line>::new();
        let items = input.bytes().filter_map(|byte| {
            feed.push(&[byte]);
            feed.next()
        });
        if !items.eq([Ok(Line::Attention), Ok(Line::Argument)]) {
            return false;
        }
    }
    let mut lexer = Line::lexer(input);
    lexer.next();
    Lexer::<Line>::resume(input, lexer.span().end, lexer.state()).eq([Ok(Line::Argument)])
}

/// A writer that holds the text still expected, and fails on anything else. It needs no allocator.
struct Expected<'a>(&'a str);

impl Write for Expected<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.strip_prefix(text).ok_or(fmt::Error)?;
        Ok(())
    }
}

#[test]
fn the_sample_is_lexed_on_the_host() {
    assert!(is_right() && !gives::<Coded>("set", ITEMS));
    assert!(goes_on());
}
