//! The page of `lexgen tokens --html` in Chromium, which has to be on the `PATH`.

use std::process::Command;

use serde_json::{Value, json};

use crate::process::{feed, file, grammar, run};

/// Chromium's numbers for the colour schemes.
#[derive(Clone, Copy)]
enum Scheme {
    Dark = 0,
    Light = 1,
}

/// What `probe.js` sees of the page for `input`.
fn look(name: &str, grammar: &str, input: &str, scheme: Scheme) -> Value {
    let page = feed(&["tokens", "--html", "--raw", grammar], input).out;
    let path = file(
        &format!("{name}.html"),
        format!("{page}<script>{}</script>", include_str!("probe.js")),
    );
    let mut chromium = Command::new("chromium");
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--disable-quic",
        "--disable-sync",
    ]);
    chromium.args(["--disable-background-networking", "--disable-component-update"]);
    // Chromium refuses to start as root unless its sandbox is off.
    chromium.args((run(Command::new("id").arg("-u"), b"").out == "0\n").then_some("--no-sandbox"));
    chromium.arg(format!("--user-data-dir={path}.profile"));
    chromium.arg(format!("--blink-settings=preferredColorScheme={}", scheme as u8));
    let dom = run(chromium.args(["--dump-dom", &path]), b"").success();
    let seen = dom.split_once("<title>").unwrap().1.split_once("</title>").unwrap().0;
    serde_json::from_str(seen).unwrap_or_else(|error| panic!("{error} in {seen}"))
}

#[test]
#[ignore = "it needs Chromium"]
fn pointing_at_an_item_shows_its_variant_span_mode_and_rule() {
    let variants = "#[token(\"<\", push = Tag)] Open,\n#[regex(\"[a-z]+\", mode = Tag)] Name,\n#[eof(mode = Tag)] End";
    let path = grammar("pointing.rs", r#"modes(Text, Tag), skip "\n""#, variants);
    let tips = [
        format!("skip\nspan  0..1, at 1:1\nmode  Text\nrule  skip(\"\\n\")\n      {path}:2"),
        format!("Open\nspan  1..2, at 2:1\nmode  Text\nrule  token(\"<\")\n      {path}:4"),
        format!("Name\nspan  2..4, at 2:2\nmode  Tag\nrule  regex(\"[a-z]+\")\n      {path}:5"),
        "error: unexpected character `?`\nspan  4..5, at 2:4\nmode  Tag".to_owned(),
        format!("End\nspan  5..5, at 2:5\nmode  Tag\nrule  eof\n      {path}:6"),
    ];
    let seen = look("pointing", &path, "\n<ab?", Scheme::Light);
    assert_eq!((&seen["tips"], &seen["isTipHiddenElsewhere"]), (&json!(tips), &json!(true)));
}

#[test]
#[ignore = "it needs Chromium"]
fn the_input_and_the_patterns_stay_text() {
    let variants = r#"#[regex("[^ ]+|</p><img src=x>")] Word, #[token(" ")] Space"#;
    let markup =
        "\n</pre></span><img src=x> <script>document.write(1)</script> <!-- &amp; \"' \té\u{301} ";
    let input = format!("{markup}\0\u{1B}\u{202E}\u{A0}\r\n\r");
    let seen = look("text", &grammar("text.rs", "", variants), &input, Scheme::Light);
    assert_eq!(seen["text"], format!("{markup}\\0\\u{{1b}}\\u{{202e}}\\u{{a0}}\\r\n\\r\n"));
    assert_eq!((&seen["inside"], &seen["loaded"]), (&json!(["B", "I", "SPAN", "U"]), &json!(0)));
}

#[test]
#[ignore = "it needs Chromium"]
fn every_colour_can_be_read_in_light_and_dark() {
    let input = "auto break case char const do else enum for goto if int long x 1 'a' \"s\" + - * / ( ) { } ; /* c */ @";
    for (name, scheme) in [("light", Scheme::Light), ("dark", Scheme::Dark)] {
        let seen = look(name, "examples/grammars/c.rs", input, scheme);
        assert_eq!(seen["scheme"], name);
        assert!(seen["colours"].as_u64() > Some(20), "{seen}");
        assert!(seen["leastContrast"].as_f64() >= Some(4.5), "{seen}");
    }
}
