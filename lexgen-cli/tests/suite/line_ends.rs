//! When `lexgen tokens` reads CRLF as LF, and when the grammar keeps it.

use crate::process::{feed, grammar};

/// A name, the options of the enum, its variants, an input, and the items that are expected.
type Case = (&'static str, &'static str, &'static str, &'static str, &'static str);

const WORD: &str = r#"#[regex("[a-z]+")] Word"#;

#[test]
fn crlf_is_kept_wherever_the_grammar_names_it() {
    #[rustfmt::skip]
    let cases: [Case; 18] = [
        ("later-mode", "modes(A, B)", r#"#[token("<", switch = B)] Open, #[token("\r\n", mode = B)] End"#, "<\r\n", "Open[<] End[\r\n]"),
        ("inside", "", r#"#[regex(r"\+[A-Z]*\r\n")] Line"#, "+OK\r\n", "Line[+OK\r\n]"),
        ("escape", "", r#"#[regex(r"<[\x0D]\x0A")] Line"#, "<\r\n", "Line[<\r\n]"),
        ("twice", "", r#"#[token("\r\n\r\n")] Blank"#, "\r\n\r\n", "Blank[\r\n\r\n]"),
        ("subpattern", r#"subpattern eol = "\r\n""#, r#"#[regex("<(?&eol)")] Line"#, "<\r\n", "Line[<\r\n]"),
        ("skip", r#"skip "-\r\n""#, "", "a-\r\nb", "Word[a] Word[b]"),
        ("nested", "", r#"#[nested("<", ">\r\n")] Block"#, "<a>\r\n", "Block[<a>\r\n]"),
        ("nested-opener", "", r#"#[nested("<\r\n", ">")] Block"#, "<\r\n>", "Block[<\r\n>]"),
        ("delimited", "", r#"#[delimited("<", "\r\n.\r\n")] Mail"#, "<a\r\n.\r\n", "Mail[<a\r\n.\r\n]"),
        ("followed-by", r#"skip r"\s""#, r#"#[token("<", followed_by = "\r\n")] Last"#, "<\r\n", "Last[<]"),
        ("not-followed-by", r#"skip r"\s""#, r#"#[token("<", not_followed_by = "\r")] Inner"#, "<\r\n", "![<]"),
        ("trailing", r#"skip r"\s""#, r#"#[regex("<", trailing = "\r\n")] Last"#, "<\r\n", "Last[<]"),
        ("until", r#"skip r"\s""#, r#"#[regex("(?s)<.*", until = "\r\n")] Text"#, "<a\nb\r\nc", "Text[<a\nb] Word[c]"),
        ("except", r#"skip r"\s""#, r#"#[regex(r"<\s*", except = "<\r\n")] Open"#, "<\r\n", "Open[<\r]"),
        ("rival", "", r#"#[regex("<\r?\n")] Dos, #[token("<\n", priority = 9)] Unix"#, "<\r\n<\n", "Dos[<\r\n] Unix[<\n]"),
        ("by-class", "modes(A, B)", r#"#[token("<", switch = B)] Open, #[regex(r"\s\s", mode = B)] Two"#, "<\r\n", "Open[<] Two[\r\n]"),
        ("own-token", "", r#"#[token("\r")] Cr, #[token("\n")] Lf"#, "\r\n", "Cr[\r] Lf[\n]"),
        ("lazy", r#"backend = "lazy""#, r#"#[regex("[01]*1[01]{20}\r\n")] Far"#, "100000000000000000000\r\n", "Far[100000000000000000000\r\n]"),
    ];
    for (name, options, variants, input, expected) in cases {
        let path = with_words(name, options, variants);
        let run = feed(&["tokens", "--json", &path], input);
        assert_eq!(run.items(), expected, "{name}: {}", run.err);
        assert_eq!(run, feed(&["tokens", "--json", "--raw", &path], input), "{name}");
    }
}

#[test]
fn crlf_is_read_as_lf_where_the_grammar_treats_them_alike_or_ignores_cr() {
    #[rustfmt::skip]
    let cases: [Case; 8] = [
        ("lf-only", "", r#"#[token("\n")] End"#, "a\r\n", "Word[a] End[\n]"),
        ("optional", "", r#"#[regex("\r?\n")] End, #[regex("<[^\n]*")] Note"#, "<a\r\n", "Note[<a] End[\n]"),
        ("any-of-three", "", r#"#[regex("\r\n|\r|\n")] End"#, "a\r\n", "Word[a] End[\n]"),
        ("two-rules", "", r#"#[token("\n")] #[token("\r\n")] End"#, "a\r\n", "Word[a] End[\n]"),
        ("class", r#"skip "[ \r]+""#, r#"#[token("\n")] End, #[regex("<[^\n]*")] Note"#, "<a\r\n", "Note[<a] End[\n]"),
        ("skipped", r#"skip "\r""#, r#"#[token("\n")] End, #[regex("<[^\n]*")] Note"#, "<a\r\n", "Note[<a] End[\n]"),
        ("counted", "", r#"#[regex("(?s)<..")] Pair"#, "<\r\na", "Pair[<\na]"),
        ("clause", "", r#"#[token("<", followed_by = "\r?\n")] Last, #[token("\n")] End"#, "<\r\n", "Last[<] End[\n]"),
    ];
    for (name, options, variants, input, expected) in cases {
        let run = feed(&["tokens", "--json", &with_words(name, options, variants)], input);
        assert_eq!(run.items(), expected, "{name}: {}", run.err);
    }
}

#[test]
fn lines_that_end_in_cr_alone_are_named_as_the_cause_of_errors() {
    let args = ["tokens", "--raw", "--regex", r"a|\n"];
    for (input, is_named) in [("a\ra\r", true), ("a\r\n", false), ("a?", false)] {
        let run = feed(&args, input);
        assert_eq!((run.code, run.err.contains("CR alone")), (1, is_named), "{run:?}");
    }
}

/// Writes a grammar with a rule for words and then `variants`, and returns its path.
fn with_words(name: &str, options: &str, variants: &str) -> String {
    grammar(&format!("crlf-{name}.rs"), options, &format!("{WORD}, {variants}"))
}
