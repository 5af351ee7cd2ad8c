//! Compiled lexers on arbitrary bytes. Every back end gives the same items and positions, from a
//! slice and from a stream that is cut anywhere, and with the skips those items tile the input.

#![no_main]

#[path = "../choices.rs"]
#[allow(dead_code, reason = "each target uses a part")]
mod choices;
mod feed;

use choices::Choices;
use feed::{Feeding, Input, Item, Token};
use lexgen_runtime::{Position, StreamError};

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// Enough for a stream to drop the front of its buffer.
const LONG: usize = 40_000;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let choices = &mut Choices(data);
    let (check, feeding) = (choices.pick(CHECKS), Feeding::new(choices));
    // Long inputs are slow. Were this a choice, mutations would keep it, and they would take over.
    let is_long = data.iter().map(|&byte| usize::from(byte)).sum::<usize>() % 509 == 0;
    let times = if is_long { LONG / choices.0.len().max(1) } else { 1 };
    check(&choices.0.repeat(times.max(1)), &feeding);
});

fn check<Code, Table, Lazy, Unskipped>(bytes: &[u8], feeding: &Feeding)
where
    Code: Token,
    Table: Token<Input = Code::Input>,
    Lazy: Token<Input = Code::Input>,
    Unskipped: Token<Input = Code::Input>,
{
    let source = Code::Input::mended(bytes);
    let mended = (*source).as_ref();
    let sliced = feeding.slice::<Unskipped>(&source);
    assert_tiles(&sliced, mended);
    assert_positions(&sliced, mended);
    assert_same("code, slice", &feeding.slice::<Code>(&source), &sliced);
    assert_same("table, slice", &feeding.slice::<Table>(&source), &sliced);
    assert_same("lazy, slice", &feeding.slice::<Lazy>(&source), &sliced);

    let streamed = feeding.uncut().stream::<Unskipped>(bytes);
    if streamed.last().is_some_and(|item| item.kind == Err(StreamError::Utf16)) {
        assert!(bytes.contains(&0) || mended != bytes, "this is not UTF-16");
        return;
    }
    assert_tiles(&streamed, bytes);
    assert!(mended != bytes || streamed == sliced, "{streamed:?}\nis not\n{sliced:?}");
    assert_same("code, stream", &feeding.stream::<Code>(bytes), &streamed);
    assert_same("table, stream", &feeding.stream::<Table>(bytes), &streamed);
    assert_same("lazy, stream", &feeding.stream::<Lazy>(bytes), &streamed);
}

/// Only a byte order mark may be left out.
fn assert_tiles(items: &[Item], bytes: &[u8]) {
    let first = items.first().map_or(bytes.len(), |item| item.span.start);
    assert!(first == 0 || bytes[..first] == *BOM, "the items start at {first}");
    let end = items.iter().fold(first, |end, item| {
        assert!(item.span.start == end && item.span.end > end, "{item:?} comes after {end}");
        item.span.end
    });
    assert_eq!(end, bytes.len());
}

/// Counts lines and characters a byte at a time.
fn assert_positions(items: &[Item], bytes: &[u8]) {
    let (mut expected, mut counted) = (Position { line: 1, column: 1 }, 0);
    for item in items {
        for at in counted..item.span.start {
            match bytes[at..] {
                [b'\r', b'\n', ..] => expected.column += 1,
                [b'\r' | b'\n', ..] => expected = Position { line: expected.line + 1, column: 1 },
                [0x80..0xC0, ..] => {}
                _ if at == 0 && bytes.starts_with(BOM) => {}
                _ => expected.column += 1,
            }
        }
        counted = item.span.start;
        assert!(item.position.is_none_or(|found| found == expected), "{item:?}, not {expected}");
    }
}

fn assert_same(way: &str, found: &[Item], unskipped: &[Item]) {
    let mut expected = unskipped.iter().filter(|item| item.kind != Ok("Skipped"));
    for item in found {
        assert_eq!(Some(item), expected.next(), "{way}");
    }
    assert_eq!(None, expected.next(), "{way}");
}
