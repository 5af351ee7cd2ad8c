//! Compiled lexers on arbitrary bytes. Every back end gives the same items and positions: from a slice,
//! a buffer, edits and a stream that is cut anywhere. With the skips those items tile the input.

#![no_main]

#[path = "../choices.rs"]
#[allow(dead_code, reason = "each target uses a part")]
mod choices;
mod feed;

use choices::Choices;
use feed::{Feeding, Input, Item, Token};
use lexgen_runtime::__private::lane_control::{KERNEL, Kernel, USAGE, Usage};
use lexgen_runtime::{Position, StreamError};

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// Enough for a stream to drop the front of its buffer.
const LONG: usize = 40_000;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let choices = &mut Choices(data);
    let (check, feeding) = (choices.pick(CHECKS), Feeding::new(choices));
    // Users get the lanes only on long inputs. Forced, they run on every input of the code back end.
    KERNEL.set(Some(choices.pick(&Vec::from_iter(Kernel::available()))));
    USAGE.set(choices.pick(&[Usage::Always, Usage::WherePaying]));
    // Long inputs are slow. Were this a choice, mutations would keep it, and they would take over.
    let is_long = data.iter().map(|&byte| usize::from(byte)).sum::<usize>() % 509 == 0;
    let times = if is_long { LONG / choices.0.len().max(1) } else { 1 };
    check(&choices.0.repeat(times.max(1)), &feeding);
});

fn check<Code, Table, Lazy, Unskipped, const HAS_LINES: bool>(bytes: &[u8], limited: &Feeding)
where
    Code: Token,
    Table: Token<Input = Code::Input>,
    Lazy: Token<Input = Code::Input>,
    Unskipped: Token<Input = Code::Input>,
{
    let (source, feeding) = (Code::Input::mended(bytes), limited.unlimited());
    let mended = (*source).as_ref();
    let sliced = feeding.slice::<Unskipped>(&source);
    assert_tiles(&sliced, mended, HAS_LINES);
    assert_positions(&sliced, mended);
    assert_same("code, slice", &feeding.slice::<Code>(&source), &sliced);
    assert_same("table, slice", &feeding.slice::<Table>(&source), &sliced);
    assert_same("lazy, slice", &feeding.slice::<Lazy>(&source), &sliced);
    let placeless =
        |item: &Item| (item.kind.as_ref().map_err(ToString::to_string).copied(), item.span.clone());
    for (way, kept) in
        [("buffer", feeding.buffer::<Code>(&source)), ("edits", feeding.edits::<Code>(&source))]
    {
        let expected = sliced.iter().filter(|item| item.kind != Ok("Skipped"));
        assert!(
            kept.iter().map(placeless).eq(expected.map(placeless)),
            "{way}: {kept:?}\nis not\n{sliced:?}"
        );
    }

    let streamed = feeding.uncut().stream::<Unskipped>(bytes);
    if streamed.last().is_some_and(|item| item.kind == Err(StreamError::Utf16)) {
        assert!(bytes.contains(&0) || mended != bytes, "this is not UTF-16");
        return;
    }
    assert_tiles(&streamed, bytes, HAS_LINES);
    assert!(mended != bytes || streamed == sliced, "{streamed:?}\nis not\n{sliced:?}");
    assert_same("code, stream", &feeding.stream::<Code>(bytes), &streamed);
    assert_same("table, stream", &feeding.stream::<Table>(bytes), &streamed);
    assert_same("lazy, stream", &feeding.stream::<Lazy>(bytes), &streamed);
    assert_limited::<Code>(bytes, limited, &streamed);
    assert_limited::<Table>(bytes, limited, &streamed);
}

/// Under a limit, the items still do not depend on the reads, and are the same up to one that is too long.
fn assert_limited<T: Token>(bytes: &[u8], feeding: &Feeding, unlimited: &[Item]) {
    let items = feeding.stream::<T>(bytes);
    assert_eq!(items, feeding.uncut().stream::<T>(bytes));
    match items.iter().position(|item| matches!(item.kind, Err(StreamError::TokenTooLong { .. }))) {
        Some(first) => {
            let expected = unlimited.iter().filter(|item| item.kind != Ok("Skipped"));
            assert!(
                items[..first].iter().eq(expected.take(first)),
                "{items:?}\nis not\n{unlimited:?}"
            );
        }
        None => assert_same("limited stream", &items, unlimited),
    }
}

/// Only a byte order mark may be left out, unless the grammar drops the blanks of lines.
fn assert_tiles(items: &[Item], bytes: &[u8], has_lines: bool) {
    let mut end = 0;
    for span in items.iter().map(|item| item.span.clone()).chain([bytes.len()..bytes.len(); 1]) {
        assert!(end <= span.start && span.start <= span.end, "{span:?} comes after {end}");
        let gap = &bytes[end..span.start];
        assert!(
            gap.is_empty() || has_lines || (end == 0 && gap == BOM),
            "{span:?} comes after {end}"
        );
        end = span.end;
    }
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
