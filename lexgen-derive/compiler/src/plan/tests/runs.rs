//! Which runs of bytes get a bitmap.

use super::{fast_path, set};
use crate::plan::byte_set::ByteSet;
use crate::plan::fast_path::Shortcut;

const WORD: &str = r#"regex("[a-z]+")"#;

fn runs(attributes: &[&str]) -> Vec<ByteSet> {
    match fast_path(attributes).shortcut {
        Shortcut::Speculation(index) => index.runs.iter().map(|run| run.bytes).collect(),
        Shortcut::FirstByte(_) => Vec::new(),
    }
}

#[test]
fn white_space_and_numbers_get_one_where_they_are_tokens_of_their_own() {
    let letters = (b'a'..=b'z').collect();
    let (blanks, lines, digits) = (r#"regex(r"[ \t]+")"#, r#"regex(r"\n+")"#, r#"regex("[0-9]+")"#);
    assert_eq!(runs(&[WORD, digits, blanks]), [letters, set(" \t"), set("0123456789")]);
    assert_eq!(runs(&[WORD, digits, lines, blanks]), [letters, set(" \t"), set("\n")]);
    assert_eq!(runs(&[r#"lexer(skip " +")"#, WORD, r#"regex("-+")"#]), [letters]);
}

#[test]
fn runs_do_not_overlap() {
    assert_eq!(runs(&[r#"regex("[a-z][a-z0-9]*")"#, r#"regex("[0-9]+")"#]).len(), 1);
    assert_eq!(runs(&[WORD, r##"regex("#.*")"##]).len(), 1);
}

#[test]
fn text_up_to_a_delimiter_gets_none() {
    assert_eq!(runs(&[r#"regex("[^<]+")"#, r#"token("<")"#]), []);
}
