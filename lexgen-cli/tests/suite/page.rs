//! The HTML of `lexgen tokens --html`. `browser.rs` tests what it looks like.

use crate::process::{JSON, feed, grammar, lexgen};

#[test]
fn the_legend_counts_errors_then_the_commonest_then_skips() {
    let run = feed(&["tokens", "--html", JSON], "[1, 2, 3 ?]");
    let rows = run.out.lines().filter_map(|line| line.strip_prefix("<tr><td><span class="));
    let rows: Vec<_> =
        rows.map(|row| row.split_once('>').unwrap().1.replace("</span><td>", " ")).collect();
    assert_eq!(rows, ["error 1", "Number 3", "Comma 2", "LBracket 1", "RBracket 1", "skip 3"]);
    assert!(run.code == 1 && run.out.contains("11 bytes, 7 tokens, 1 error"), "{run:?}");
}

#[test]
fn rules_that_do_the_same_are_told_apart_on_every_back_end() {
    let variants = "#[regex(\"[0-9]+\")]\n#[regex(\"0x[0-9]+|0\")]\nInt,\n#[regex(\"[a-z]+\")] #[token(\"if\")] Word";
    for backend in ["code", "table", "lazy"] {
        let options = format!(r##"backend = "{backend}", skip " +", skip "#.*""##);
        let path = grammar(&format!("page-{backend}.rs"), &options, variants);
        let page = feed(&["tokens", "--html", &path], "1 0x1 0 if iff#").success();
        let rules: String = page.split("data-rule=\"").skip(1).map(|rest| &rest[..1]).collect();
        assert_eq!(rules, "2030205041");
        assert!(
            page.contains(&format!("{backend}.rs:5\">regex(&quot;0x[0-9]+|0&quot;)")),
            "{page}"
        );
    }
}

#[test]
fn spans_are_those_of_the_file_as_it_is_saved() {
    let page = feed(&["tokens", "--html", JSON], "\u{FEFF}1\r\n2").success();
    assert!(page.contains(r#"data-span="6..7" data-at="2:1""#), "{page}");
}

#[test]
fn bytes_that_are_not_ascii_are_spelled_out_for_a_lexer_of_bytes() {
    let path = grammar("page-bytes.rs", "utf8 = false", r#"#[regex(b"(?s).+")] All"#);
    let page = feed(&["tokens", "--html", &path], b"a\xC3\xA9\xFF\0").success();
    assert!(page.contains(r"a<i>\xc3</i><i>\xa9</i><i>\xff</i><i>\0</i></span>"), "{page}");
}

#[test]
fn a_page_is_not_also_json_or_a_trace() {
    for other in ["--json", "--trace"] {
        lexgen(&["tokens", "--html", other, JSON]).fails(2, &["cannot be used with"]);
    }
}
