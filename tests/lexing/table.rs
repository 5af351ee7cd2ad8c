//! Tables of input and expected items.
//!
//! A token is written `Variant[text]` and an error `!Error[text]`, with a space between items.

use std::fmt::Debug;
use std::io::{self, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::{Error, Lex, Lexer, Stream, StreamError, Streamable};

/// Checks that each input lexes to the items beside it.
#[track_caller]
pub fn check<'s, T>(table: &[(&'s str, &str)])
where
    T: Lex<'s, Source = str, Extras: Default> + Debug,
{
    for &(input, expected) in table {
        assert_eq!(items(&mut T::lexer(input)), expected, "for the input {input:?}");
    }
}

/// As [`check`], and a stream gives the same however its reads are cut. Each first part of an input
/// gives a first part of its items.
#[track_caller]
pub fn check_everywhere<T>(table: &[(&str, &str)])
where
    T: Streamable<Input = str, Failure = Error, State: Default + Clone> + Debug,
{
    check::<T>(table);
    for &(input, expected) in table {
        for size in [1, 2, 5, usize::MAX] {
            let reader = Cut(input.as_bytes(), size);
            let mut stream =
                Stream::<T, _>::with_extras(reader, Default::default()).__with_read_size(8);
            let next = || match stream.next()? {
                Ok(token) => Some(format!("{token:?}[{}]", stream.slice())),
                Err(StreamError::Lex(error)) => Some(format!("!{error:?}[{}]", stream.slice())),
                Err(error) => panic!("{error}"),
            };
            let found = std::iter::from_fn(next).collect::<Vec<_>>().join(" ");
            assert_eq!(found, expected, "for the input {input:?} in reads of {size}");
        }
        for part in (0..=input.len()).filter_map(|end| input.get(..end)) {
            let found = items(&mut Lexer::<T>::new_partial(part));
            assert!(expected.starts_with(&found), "{found} for the partial input {part:?}");
        }
    }
}

/// Gives its bytes in reads of at most this size.
struct Cut<'a>(&'a [u8], usize);

impl Read for Cut<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = self.1.min(buffer.len());
        self.0.read(&mut buffer[..size])
    }
}

/// As [`check`], for a lexer of bytes.
#[track_caller]
pub fn check_bytes<'s, T>(table: &[(&'s [u8], &str)])
where
    T: Lex<'s, Source = [u8], Extras: Default> + Debug,
{
    for &(input, expected) in table {
        let found = spell(&mut T::lexer(input), |lex| lex.slice().escape_ascii().to_string());
        assert_eq!(found, expected, "for the input {input:?}");
    }
}

/// The items that `lex` has left.
pub fn items<'s, T: Lex<'s, Source = str> + Debug>(lex: &mut Lexer<'s, T>) -> String {
    spell(lex, |lex| lex.slice().to_owned())
}

fn spell<'s, T: Lex<'s> + Debug>(
    lex: &mut Lexer<'s, T>,
    text: impl Fn(&Lexer<'s, T>) -> String,
) -> String {
    let mut items = Vec::new();
    while let Some(item) = lex.next() {
        items.push(match item {
            Ok(token) => format!("{token:?}[{}]", text(lex)),
            Err(error) => format!("!{error:?}[{}]", text(lex)),
        });
        assert!(items.len() < 10_000, "the lexer does not end: {:?}", &items[..10]);
    }
    items.join(" ")
}

/// The message with which `action` panics.
pub fn panic_message(action: impl FnOnce()) -> String {
    let payload = catch_unwind(AssertUnwindSafe(action)).expect_err("it should panic");
    let literal = payload.downcast_ref::<&str>().map(|&message| message.to_owned());
    literal.unwrap_or_else(|| *payload.downcast().expect("the message is a string"))
}
