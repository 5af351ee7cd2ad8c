//! From positions back to offsets, and a `LineIndex` that follows edits.

use fastrand::Rng;
use lexgen_runtime::{LineIndex, Position};

use crate::table::panic_message;

const PIECES: [&str; 9] = ["a", "bcd", "\r", "\n", "\r\n", "é", "€€", "🦀", "\u{FEFF}"];

fn random_text(rng: &mut Rng, pieces: usize) -> String {
    (0..pieces).flat_map(|_| rng.choice(PIECES)).collect()
}

/// The offset of `position` by the definition, where a character is `width` columns wide.
fn walk(text: &str, position: Position, width: fn(char) -> usize) -> usize {
    let mut rest = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    for _ in 1..position.line {
        rest = &rest[rest.find(['\r', '\n']).unwrap_or(rest.len())..];
        rest = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or("");
    }
    let mut column = 1;
    let is_passed = |c: char| {
        column += width(c);
        column <= position.column && !matches!(c, '\r' | '\n')
    };
    text.len() - rest.trim_start_matches(is_passed).len()
}

#[test]
fn a_position_past_an_end_means_that_end() {
    let index = LineIndex::new("a\nb\r\n🦀c\rd");
    let offsets = |places: &[(usize, usize)]| {
        Vec::from_iter(
            places.iter().map(|&(line, column)| index.offset_utf16(Position { line, column })),
        )
    };
    assert_eq!(offsets(&[(1, 9), (2, 3), (3, 9), (4, usize::MAX)]), [1, 3, 10, 12]);
    assert_eq!(offsets(&[(5, 1), (usize::MAX, usize::MAX), (0, 0), (2, 0)]), [12, 12, 0, 2]);
    assert_eq!(offsets(&[(3, 1), (3, 2), (3, 3), (3, 4)]), [5, 5, 9, 10]);
    assert_eq!(LineIndex::new("").offset(Position { line: 1, column: 2 }), 0);
}

#[test]
fn offsets_are_the_inverse_of_positions() {
    let rng = &mut Rng::with_seed(0);
    for pieces in 0..100 {
        let text = random_text(rng, pieces);
        let index = LineIndex::new(&text);
        for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
            let expected = match text.split_at(at) {
                (before, after) if before.ends_with('\r') && after.starts_with('\n') => at - 1,
                ("", after) if after.starts_with('\u{FEFF}') => 3,
                _ => at,
            };
            let found =
                (index.offset(index.position(at)), index.offset_utf16(index.position_utf16(at)));
            assert_eq!(found, (expected, expected), "at {at} of {text:?}");
        }
        for _ in 0..40 {
            let position = Position { line: rng.usize(1..40), column: rng.usize(1..8) };
            assert_eq!(
                (index.offset(position), index.offset_utf16(position)),
                (walk(&text, position, |_| 1), walk(&text, position, char::len_utf16)),
                "{position} of {text:?}"
            );
        }
    }
}

#[test]
fn an_edited_index_answers_as_a_new_one() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..30 {
        let mut text = random_text(rng, if round == 0 { 1500 } else { round });
        let mut index = LineIndex::new(&text);
        for _ in 0..if round == 0 { 3 } else { 20 } {
            let boundary = |at: usize| (0..=at).rfind(|&it| text.is_char_boundary(it)).unwrap();
            let start = boundary(rng.usize(..=text.len()));
            let longest = if rng.u8(..8) == 0 { text.len() } else { 5 };
            let (range, pieces) = (start..boundary(start + rng.usize(..=longest)), rng.usize(..3));
            let new = random_text(rng, pieces);
            text.replace_range(range.clone(), &new);
            index.edit(range, &new);

            let fresh = LineIndex::new(&text);
            for at in 0..=text.len() {
                let answers = |index: &LineIndex| {
                    let end = index.offset(Position { column: usize::MAX, ..index.position(at) });
                    (index.position(at), index.position_utf16(at), end)
                };
                assert_eq!(answers(&index), answers(&fresh), "at {at} of {text:?}");
            }
        }
    }
}

#[test]
fn a_line_may_have_more_characters_than_a_run_can_count() {
    let mut index = LineIndex::new(&("a".repeat(140_000) + &"é".repeat(70_000)));
    index.edit(65_535..65_536, "\n");
    assert_eq!(index.position(279_998), Position { line: 2, column: 144_464 });
    assert_eq!(index.offset(Position { line: 2, column: 144_464 }), 279_998);
}

#[test]
#[cfg_attr(panic = "abort", ignore = "it catches panics")]
fn a_wrong_edit_panics_and_changes_nothing() {
    let mut index = LineIndex::new("é\nb");
    let backwards = std::ops::Range { start: 3, end: 2 };
    for (range, words) in
        [(3..5, "has 4 bytes"), (backwards, "not a range"), (0..1, "split"), (1..2, "split")]
    {
        let message = panic_message(|| index.edit(range, "\n\n"));
        assert!(message.contains(words), "{message}");
    }
    assert_eq!(index.position(4), Position { line: 2, column: 2 });
}
