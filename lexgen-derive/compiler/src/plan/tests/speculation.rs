//! Which tokens are read off bitmaps.

use super::{IDENT, fast_path, set};
use crate::plan::byte_set::ByteSet;
use crate::plan::fast_path::Shortcut;
use crate::plan::speculation::{RunLength, SpeculationPlan};

fn index(attributes: &[&str]) -> Option<SpeculationPlan> {
    match fast_path(attributes).shortcut {
        Shortcut::Speculation(index) => Some(index),
        Shortcut::FirstByte(_) => None,
    }
}

/// The bytes after which a speculation that starts with `first` is not trusted, if it ever is.
fn doubtful_next(rules: &[&str], first: u8) -> Option<ByteSet> {
    let index = index(&[&[IDENT], rules].concat()).unwrap();
    index.rows[0][usize::from(first)].map(|it| it.doubtful_next)
}

#[test]
fn the_word_bytes_are_those_of_the_identifier() {
    let index = index(&[r#"regex("[0-9]+")"#, r#"regex("-+")"#, IDENT]).unwrap();
    let expected = (0..=u8::MAX).filter(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
    assert_eq!(index.runs[0].bytes, expected.collect());
}

#[test]
fn a_grammar_without_names_does_not_speculate() {
    assert!(index(&[r#"regex("[0-9]+")"#, r#"regex("'[^']*'")"#, r#"token("null")"#]).is_none());
    assert!(index(&[r#"regex("[a-z]+", followed_by = " +;")"#]).is_none());
}

#[test]
fn a_speculation_is_doubtful_before_the_bytes_that_could_extend_it() {
    let operators = [r#"token("<")"#, r#"token("<=")"#, r#"token("<<")"#, r#"token(";")"#];
    assert_eq!(doubtful_next(&operators, b'<'), Some(set("<=")));
    assert_eq!(doubtful_next(&operators, b';'), Some(ByteSet::EMPTY));
    assert_eq!(doubtful_next(&[r#"regex("r'[^']*'")"#], b'r'), Some(set("'")));
    assert_eq!(doubtful_next(&[r#"regex("r'[^']*'")"#], b's'), Some(ByteSet::EMPTY));
}

#[test]
fn a_speculation_is_doubtful_before_the_bytes_before_which_its_lookahead_may_fail() {
    let unsure = set("\0=") | ByteSet::HIGH;
    assert_eq!(doubtful_next(&[r#"token("!", not_followed_by = "=")"#], b'!'), Some(unsure));
    assert_eq!(doubtful_next(&[r#"token("!", followed_by = "=")"#], b'!'), Some(!set("=")));
}

#[test]
fn there_is_no_speculation_where_the_dfa_could_disagree() {
    let cases = [
        (r#"token("..")"#, b'.'),
        (r#"token(";")"#, b'?'),
        (r#"regex("[0-9]+")"#, b'1'),
        (r#"regex("x[0-9]+")"#, b'x'),
        (r#"token("!", followed_by = "ab")"#, b'!'),
        (r#"regex("(?m)^#")"#, b'#'),
        (r#"token("é")"#, 0xC3),
    ];
    for (rule, first) in cases {
        assert_eq!(doubtful_next(&[rule], first), None, "{rule}");
    }
}

#[test]
fn the_tables_trust_no_speculation_that_could_go_on_even_when_bits_run_out() {
    let rule = |byte: u8| format!(r#"regex(r"\x{byte:02X}{{1,2}}")"#);
    let rules: Vec<_> = (1..b'0').map(rule).chain([IDENT.to_owned()]).collect();
    let index = index(&rules.iter().map(String::as_str).collect::<Vec<_>>()).unwrap();
    let table = index.table();
    let is_trusted = |first, next: u8| !table.view().check(0, first, usize::from(next)).0;
    for byte in 1..b'0' {
        assert!(!is_trusted(byte, byte) && is_trusted(byte, b'a'), "{byte}");
        assert!(!is_trusted(b'?', byte));
    }
}

#[test]
fn a_single_digit_is_speculated_where_a_table_of_keywords_can_confirm_it() {
    let length = |rules: &[&str], digit: u8| {
        let index = index(&[&[IDENT, r#"regex(r"[0-9]+(\.[0-9]+)?")"#], rules].concat()).unwrap();
        index.rows[0][usize::from(digit)].map(|it| (it.length, it.doubtful_next))
    };
    assert_eq!(length(&[r#"token("if")"#], b'1'), Some((RunLength::Digit, set("."))));
    assert_eq!(length(&[], b'1'), None);
    // The table would confirm `1f` too, which more may follow.
    let suffixed = [r#"regex("[0-9]f[.!]*")"#, r#"regex("1f", priority = 9)"#, r#"token("if")"#];
    assert_eq!(length(&suffixed, b'1'), None);
}
