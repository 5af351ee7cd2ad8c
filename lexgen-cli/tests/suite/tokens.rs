//! What `lexgen tokens` prints.

use serde_json::json;

use crate::process::{FEATURES, JSON, feed, file, grammar, lexgen, squeezed};

#[test]
fn a_line_has_the_position_the_variant_and_the_text() {
    let out = feed(&["tokens", JSON], "[\"é\", 1\n  ]").success();
    let expected = [
        r#"1:1 LBracket "[""#,
        r#"1:2 Str "\"é\"""#,
        r#"1:5 Comma ",""#,
        r#"1:7 Number "1""#,
        r#"2:3 RBracket "]""#,
    ];
    assert_eq!(squeezed(&out), expected);
}

#[test]
fn lines_end_where_the_runtime_ends_them() {
    for reading in [&["tokens", JSON][..], &["tokens", "--raw", JSON]] {
        let out = feed(reading, "1\r2\r\n3\n 4").success();
        let positions: Vec<_> = out.lines().map(|line| &line[..3]).collect();
        assert_eq!(positions, ["1:1", "2:1", "3:1", "4:2"]);
    }
}

#[test]
fn the_input_is_a_file_or_standard_input() {
    let expected = feed(&["tokens", JSON], "true 1");
    assert_eq!(expected.out.lines().count(), 2);
    assert_eq!(lexgen(&["tokens", JSON, &file("input.json", "true 1")]), expected);
    assert_eq!(feed(&["tokens", JSON, "-"], "true 1"), expected);
}

#[test]
fn empty_input_has_no_tokens() {
    assert_eq!(lexgen(&["tokens", JSON]).success(), "");
}

#[test]
fn an_error_has_no_kind_and_lexing_goes_on() {
    let run = feed(&["tokens", "--json", JSON], "é\n1");
    let error = json!({"kind": null, "start": 0, "end": 2, "line": 1, "column": 1, "text": "é",
        "error": "unexpected character"});
    let number =
        json!({"kind": "Number", "start": 3, "end": 4, "line": 2, "column": 1, "text": "1"});
    assert_eq!((run.code, run.objects()), (1, vec![error, number]));
}

#[test]
fn patterns_stand_in_for_the_file() {
    let rules = ["tokens", "--json", "--regex", "[a-z]+", "--regex", "if", "--regex", "-|[i-k]"];
    assert_eq!(feed(&rules, "if-i-ifs").items(), "R2[if] R3[-] R1[i] R3[-] R1[ifs]");
    let input = file("words.txt", "if");
    assert_eq!(lexgen(&[&rules[..], &[&input]].concat()).items(), "R2[if]");
}

#[test]
fn it_says_once_that_callbacks_are_not_run() {
    let run =
        feed(&["tokens", "--json", "examples/grammars/payloads.rs"], "1 99999999999999999999");
    assert_eq!(run.items(), "Int[1] Int[99999999999999999999]");
    assert_eq!(run.err.matches("callbacks are not run").count(), 1);
    assert_eq!(feed(&["tokens", JSON], "1").err, "");
}

#[test]
fn a_trace_shows_states_and_backtracks() {
    let out = feed(&["tokens", "--trace", "--regex", "a", "--regex", "a+b"], "aa").success();
    let expected = [
        "start in state 1",
        r#""a" -> state 2, matches R1"#,
        r#""a" -> state 3"#,
        r#"backtrack over "a""#,
        r#"1:1 R1 "a""#,
        "start in state 1",
        r#""a" -> state 2, matches R1"#,
        r#"1:2 R1 "a""#,
    ];
    assert_eq!(squeezed(&out), expected);
}

#[test]
fn a_trace_shows_modes_skips_and_context() {
    let out = feed(&["tokens", "--trace", FEATURES, "--enum", "Token"], "1.. \"a").success();
    for phrase in ["of mode Code", "of mode Text", r#"give back the context "..""#, "1:4 skip"] {
        assert!(squeezed(&out).iter().any(|line| line.contains(phrase)), "{phrase}: {out}");
    }
}

#[test]
fn a_trace_numbers_states_as_the_graph_does() {
    let trace = feed(&["tokens", "--trace", "examples/grammars/c.rs"], "while").success();
    let states: Vec<_> = trace.split("state ").skip(1).map(|it| it.split([',', '\n'])).collect();
    let states: Vec<_> = states.into_iter().map(|mut it| it.next().unwrap()).collect();
    assert_eq!(states.len(), 6);
    let graph = lexgen(&["graph", "examples/grammars/c.rs"]).success();
    for (pair, letter) in states.windows(2).zip("while".chars()) {
        let edge = format!("s{} -> s{} [label=\"{letter}\"]", pair[0], pair[1]);
        assert!(graph.contains(&edge), "{edge}");
    }
}

#[test]
fn a_trace_stays_out_of_the_json() {
    let run = feed(&["tokens", "--json", "--trace", JSON], "1 2");
    assert_eq!(run.items(), "Number[1] Number[2]");
    assert!(run.err.contains("matches Number"));
}

#[test]
fn hostile_input_takes_linear_time() {
    let cycles = grammar("cycles.rs", "", r#"#[token("a")] A, #[regex("(aaa)+b|(aa)+c")] Run"#);
    let cases = [
        ("examples/grammars/backtrack.rs", "abc"),
        ("examples/grammars/c.rs", "/*a"),
        (&*cycles, "aaa"),
    ];
    for (grammar, piece) in cases {
        let [short, long] = [300, 600].map(|count| {
            let trace = feed(&["tokens", "--trace", grammar], piece.repeat(count)).success();
            trace.matches("-> state").count()
        });
        assert!(short >= 900 && long * 10 < short * 22, "{grammar}: {short}, then {long} steps");
    }
}

#[test]
fn a_pattern_whose_dfa_explodes_is_run_in_sets_of_nfa_states() {
    let input = "ba".to_owned() + &"b".repeat(30);
    let args = ["tokens", "--json", "--trace", "--regex", "(a|b)*a(a|b){30}"];
    let run = feed(&args, &input);
    assert_eq!(run.items(), format!("R1[{input}]"));
    assert!(run.err.starts_with("start in state {0}\n\"b\" -> state {2}\n\"a\" -> state {2,5}\n"));
}

#[test]
fn hostile_input_takes_linear_time_in_an_nfa_too() {
    let args = ["tokens", "--trace", "--regex", "[ab]", "--regex", "[ab]*a[ab]{14}c"];
    let mut rng = fastrand::Rng::with_seed(0);
    let input: String = (0..600).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
    let steps = feed(&args, input).success().matches("-> state {").count();
    assert!((600..600 * 40).contains(&steps), "{steps}");
}

#[test]
fn any_text_stays_text() {
    let text = "\"\\<&\u{1B}[31m\0\u{7F}\u{9B}\u{202E}\u{2028}\u{E0001}\r\t😀";
    let run = feed(&["tokens", "--json", "--regex", "(?s).+"], text);
    assert_eq!(run.objects()[0]["text"], text);
    let plain = feed(&["tokens", "--trace", "--regex", "(?s).+"], text).success();
    for out in [run.out, plain] {
        assert!(out.chars().all(|c| matches!(c, ' '..='~' | '\n' | '😀')), "{out:?}");
    }
}

#[test]
fn bytes_are_shown_as_escapes() {
    let args = ["tokens", FEATURES, "--enum", "Binary"];
    assert_eq!(squeezed(&feed(&args, b"\xFF\xFE").success()), [r#"1:1 Mark "\xff\xfe""#]);
    assert!(feed(&[&args[..], &["--json"]].concat(), b"\xFF\xFE").objects()[0]["text"].is_null());
}

#[test]
fn a_token_shows_the_groups_that_its_rule_uses() {
    let rules = r#"#[delimited("(?<unused>!)(?<tag>[a-z]+)(?<n>1)?<", ">{tag}")] T { body: String, n: Option<u8> }"#;
    let path = file("groups.rs", format!("#[derive(Lexer)] enum Token {{ {rules} }}"));
    let run = feed(&["tokens", &path], "!ab<>a>ab");
    assert_eq!(squeezed(&run.out), [r#"1:1 T "!ab<>a>ab" tag="ab" body=">a""#]);
    assert!(run.err.contains("none is parsed"), "{}", run.err);
    let objects = feed(&["tokens", "--json", &path], "!a<é>a").objects();
    assert_eq!(objects[0]["groups"], json!({"tag": "a", "n": null, "body": "é"}));
}
