//! Compares the parser with serde_json, on chosen documents and on random ones.

use fastrand::Rng;
use lexgen_runtime::LineIndex;
use serde_json::Value as Theirs;

use super::{MAX_DEPTH, Mistake, Value, draw, parse};

/// Checks that both parsers give the same value or both refuse, and returns whether they accept.
#[track_caller]
fn agree(source: &str) -> bool {
    let theirs = serde_json::from_str(source).ok().map(convert);
    assert_eq!(parse(source).ok(), theirs, "for {source:?}");
    theirs.is_some()
}

/// The mistake in `source`, after its line and column.
fn refusal(source: &str) -> String {
    let Mistake { message, span } = parse(source).unwrap_err();
    format!("{}: {message}", LineIndex::new(source).line_column(span.start))
}

fn convert(value: Theirs) -> Value<'static> {
    match value {
        Theirs::Null => Value::Null,
        Theirs::Bool(value) => Value::Bool(value),
        Theirs::Number(number) => Value::Number(number.as_f64().unwrap()),
        Theirs::String(text) => Value::String(text.into()),
        Theirs::Array(values) => Value::Array(values.into_iter().map(convert).collect()),
        Theirs::Object(members) => Value::Object(
            members.into_iter().map(|(key, value)| (key.into(), convert(value))).collect(),
        ),
    }
}

#[test]
fn both_decode_escapes_and_numbers() {
    for source in [
        r#""\"\\\/\b\f\n\r\t""#,
        r#""\u0000 \u00e9\u00E9 \uD83E\udd80 \uffff é \\u0041""#,
        "[0, -0, 1.5e-3, 1E+2, 18446744073709551616, 5e-324, 1e-999]",
        r#" {"a": 1, "\u0061": [], "": {"b": [null, true, false]}} "#,
    ] {
        assert!(agree(source), "for {source:?}");
    }
}

#[test]
fn both_refuse_and_ours_says_where_and_why() {
    for (source, message) in [
        ("", "1:1: expected a value, found the end"),
        ("[1,\r\n 2,]", "2:4: expected a value, found `]`"),
        ("[01]", "1:3: expected `,` or `]`, found a number"),
        ("{1: 2}", "1:2: expected a key, found a number"),
        (r#"{"é" 2}"#, "1:6: expected `:`, found a number"),
        ("{} null", "1:4: expected the end, found `null`"),
        (r#"["open"#, "1:2: the input ends inside a string"),
        ("\"a\tb\"", r"1:1: unexpected character `\t` inside a string"),
        (r#""\x41""#, "1:2: this is not valid as a string"),
        (r#""\ud83e""#, "1:2: this is not valid as a string"),
        (r#""\ud83e\u0041""#, "1:2: this is not valid as a string"),
        (r#""\udd80\ud83e""#, "1:2: this is not valid as a string"),
        ("1e999", "1:1: this is not valid as a number"),
        ("[nul]", "1:2: unexpected character `]` inside `null`"),
    ] {
        assert!(!agree(source), "for {source:?}");
        assert_eq!(refusal(source), message);
    }
}

#[test]
fn a_bad_escape_is_underlined() {
    let source = "{\n  \"path\": \"é:\\temp\\data\"\n}";
    let expected = r#"error: this is not valid as a string
 --> input:2:19
  |
2 |   "path": "é:\temp\data"
  |                   ^^"#;
    assert_eq!(draw(source, parse(source).unwrap_err()), expected);

    for escape in [r"\é", r"\u", r"\u12", r"\ud83e", r"\ud83e\u0041"] {
        let source = format!(r#"["\n", "a\\{escape}-\q"]"#);
        assert!(!agree(&source), "for {source:?}");
        assert_eq!(&source[parse(&source).unwrap_err().span], escape);
    }
}

#[test]
fn a_byte_order_mark_at_the_start_of_a_string_is_kept() {
    assert!(agree("\"\u{FEFF}\\n\""));
}

#[test]
fn both_limit_the_depth() {
    let nest = |depth| "[".repeat(depth) + &"]".repeat(depth);
    assert!(agree(&nest(MAX_DEPTH)));
    assert!(!agree(&nest(MAX_DEPTH + 1)));
    assert_eq!(refusal(&r#"{"":"#.repeat(100_000)), "1:509: nested too deeply");
}

#[test]
fn only_ours_skips_a_byte_order_mark() {
    assert_eq!(parse("\u{FEFF}null"), Ok(Value::Null));
    assert!(serde_json::from_str::<Theirs>("\u{FEFF}null").is_err());
}

#[test]
fn both_agree_on_random_documents_and_on_damaged_ones() {
    let mut rng = Rng::with_seed(1);
    let mut verdicts = [0; 2];
    for _ in 0..5_000 {
        let source = document(&mut rng, 3);
        verdicts[usize::from(agree(&source))] += 1;

        let mut damaged: Vec<_> = source.chars().collect();
        let at = rng.usize(..damaged.len());
        let noise: Vec<_> = "\"\\,:[]{}-+.e0u \n\0é".chars().collect();
        damaged.splice(at..at + rng.usize(..2), rng.choice(noise).filter(|_| rng.bool()));
        verdicts[usize::from(agree(&String::from_iter(damaged)))] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 1_000), "refused and accepted: {verdicts:?}");
}

fn document(rng: &mut Rng, depth: usize) -> String {
    let length = rng.usize(..4);
    let mut elements = |element: fn(&mut Rng, usize) -> String| {
        (0..length).map(|_| element(rng, depth - 1)).collect::<Vec<_>>().join(", ")
    };
    let member = |rng: &mut Rng, depth| format!("{}:\n{}", string(rng), document(rng, depth));
    if depth > 0 && length != 1 {
        let (array, object) = (elements(document), elements(member));
        return if rng.bool() { format!("[{array}]") } else { format!("{{{object}}}") };
    }
    match rng.u8(..4) {
        0 => rng.choice(["null", "true", "false"]).unwrap().to_owned(),
        1 => rng.i64(..).to_string(),
        2 => format!("{}.{}e{}", rng.i16(..), rng.u64(..), rng.i16(-330..330)),
        _ => string(rng),
    }
}

fn string(rng: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(..5) {
        let c = rng.char(' '..);
        match rng.u8(..4) {
            0 => text.push(c),
            1 => text.extend(['\\', rng.choice(br#""\/bfnrt"#).copied().unwrap().into()]),
            2 => text.extend(c.encode_utf16(&mut [0; 2]).iter().map(|it| format!(r"\u{it:04x}"))),
            _ => text += &format!(r"\u{:04X}", rng.u16(..)),
        }
    }
    format!("\"{text}\"")
}
