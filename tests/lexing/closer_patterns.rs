//! Closers that are patterns: `delimited("opener", close = "pattern")`.

use lexgen_runtime::{Incremental, Lexer};

use crate::table::{check_bytes, check_everywhere};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip(delimited("#", close = "(?m)$")), subpattern blanks = r"[ \t]*")]
enum Token {
    #[delimited(r"<<-(?<word>\w+)\r?\n", close = r"(?mR)^\t*\k<word>$")]
    Document { body: String },
    #[delimited("<(?<tag>[a-z]+)>", close = r"(?i)</\k<tag>(?&blanks)>", |_, body| body.len())]
    Element(usize),
    #[delimited(r"\[(?<a>[a-zé]*):(?<b>[a-z]*)\]", close = r"\b\k<b>-\k<a>!*")]
    Twice,
    #[delimited("~", close = "[0-9]{2,}|é+?")]
    Run,
    #[token("\n")]
    Line,
    #[regex("[a-z]+")]
    Word,
}

#[test]
fn a_here_document_ends_at_a_line_that_holds_only_its_word() {
    check_everywhere::<Token>(&[
        (
            "<<-E\nE \n xE\n\t\tE\na",
            "Document { body: \"E \\n xE\\n\" }[<<-E\nE \n xE\n\t\tE] Line[\n] Word[a]",
        ),
        ("<<-END\nEND", "Document { body: \"\" }[<<-END\nEND]"),
        (
            "<<-E\r\nEE\r\nE\r\n",
            "Document { body: \"EE\\r\\n\" }[<<-E\r\nEE\r\nE] !UnexpectedCharacter[\r] Line[\n]",
        ),
        ("<<-E\nEND\n", "!UnexpectedEnd[<<-E\nEND\n]"),
    ]);
}

#[test]
fn flags_and_subpatterns_apply_and_a_back_reference_ignores_case_with_them() {
    check_everywhere::<Token>(&[("<p>a</px></P \t>b", "Element(6)[<p>a</px></P \t>] Word[b]")]);
}

#[test]
fn occurrences_may_overlap_and_the_first_match_is_made_as_long_as_it_can_be() {
    check_everywhere::<Token>(&[
        ("[a:a]xa-a-a!!b", "Twice[[a:a]xa-a-a!!] Word[b]"),
        ("[é:]x-é x-é", "Twice[[é:]x-é] Word[x] !UnexpectedCharacter[-] !UnexpectedCharacter[é]"),
    ]);
}

#[test]
fn a_closer_needs_no_back_reference_and_may_be_an_assertion() {
    check_everywhere::<Token>(&[
        ("~1 ö234a", "Run[~1 ö234] Word[a]"),
        ("~éé", "Run[~é] !UnexpectedCharacter[é]"),
        ("a#é b\n#\nc#", "Word[a] Line[\n] Line[\n] Word[c]"),
    ]);
}

#[test]
fn partial_input_gives_the_token_as_soon_as_its_closer_is_decided() {
    let count = |source| Lexer::<Token>::new_partial(source).count();
    assert_eq!(["<p></p>", "<<-E\nE", "<<-E\nE\n", "~12", "~12 "].map(count), [1, 0, 2, 0, 1]);
}

#[test]
fn an_edit_of_the_text_that_an_assertion_saw_changes_the_token() {
    let mut tokens = Incremental::<Token>::new("<<-E\nE\nx\nE");
    tokens.edit("<<-E\nEx\nE", 6..7, 0);
    assert!(tokens.iter().map(|(_, span)| span).eq(Some(0..9)));
}

#[test]
fn it_works_on_bytes() {
    #[derive(Lexer, Debug)]
    #[lexer(utf8 = false)]
    enum Token {
        #[delimited(br"(?<mark>[\x80-\xFF])", close = br"\x00+\k<mark>")]
        Frame,
    }
    check_bytes::<Token>(&[(b"\xFF\xFF\0\xFE\0\0\xFF", r"Frame[\xff\xff\x00\xfe\x00\x00\xff]")]);
}
