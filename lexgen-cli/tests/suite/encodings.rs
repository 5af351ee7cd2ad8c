//! Inputs and grammar files as editors save them.

use std::fs;

use crate::process::{JSON, ROOT, feed, file, grammar, lexgen};

/// `text` in each encoding and line-end convention that must give the same tokens.
fn saved(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let marked = format!("\u{FEFF}{text}");
    vec![
        ("mark", marked.clone().into()),
        ("crlf", text.replace('\n', "\r\n").into()),
        ("utf16le", utf16(&marked, u16::to_le_bytes)),
        ("utf16be", utf16(&marked, u16::to_be_bytes)),
        ("utf16le-crlf", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("utf16le-unmarked", utf16(text, u16::to_le_bytes)),
        ("utf16be-unmarked", utf16(text, u16::to_be_bytes)),
    ]
}

#[test]
fn an_input_gives_the_same_tokens_however_it_is_saved() {
    let text = "é😀 = '''a\nb''' # c\n  x\n";
    let args = ["tokens", "examples/grammars/python.rs"];
    let clean = feed(&args, text);
    assert_eq!((clean.code, clean.out.lines().count()), (0, 6));
    for (name, bytes) in saved(text) {
        assert_eq!(feed(&args, bytes), clean, "{name}");
    }
}

#[test]
fn a_grammar_gives_the_same_tokens_however_it_is_saved() {
    let source = "#[derive(Lexer)]\nenum Token {\n#[token(r\"é\n😀\")]\nTwoLines }\n";
    for (name, bytes) in saved(source) {
        let path = file(&format!("{name}.rs"), bytes);
        assert_eq!(
            feed(&["tokens", "--json", &path], "é\n😀").items(),
            "TwoLines[é\n😀]",
            "{name}"
        );
    }
}

#[test]
fn offsets_count_the_mark_and_the_carriage_returns() {
    let text = "\u{FEFF}a\r\n\r\nb";
    let objects = feed(&["tokens", "--json", "--regex", r"\w|\n"], text).objects();
    let slice = |it: &serde_json::Value| {
        &text[it["start"].as_u64().unwrap() as usize..it["end"].as_u64().unwrap() as usize]
    };
    assert_eq!(objects.iter().map(slice).collect::<Vec<_>>(), ["a", "\r\n", "\r\n", "b"]);
}

#[test]
fn raw_input_is_lexed_as_it_is_saved() {
    let run = feed(&["tokens", "--json", "--raw", "--regex", r"a|\n"], "a\r\n");
    assert_eq!((run.code, &*run.items()), (1, "R1[a] ![\r] R1[\n]"));
}

#[test]
fn a_grammar_that_has_tokens_for_them_gets_the_mark_and_crlf() {
    let path = grammar("framing.rs", "", r#"#[token("\u{FEFF}")] Mark, #[token("\r\n")] Crlf"#);
    let run = feed(&["tokens", "--json", &path], "\u{FEFF}\r\n");
    assert_eq!(run.items(), "Mark[\u{FEFF}] Crlf[\r\n]");
}

#[test]
fn any_other_encoding_is_named() {
    let cases: [(&[u8], &str); 6] = [
        (b"1\n\"caf\xE9\"", "byte 0xE9 on line 2 is not UTF-8"),
        (b"\xFF\xFE\0\0[\0\0\0", "UTF-32"),
        (b"\0\0\xFE\xFF\0\0\0[", "UTF-32"),
        (b"[\0\0\0]\0\0\0", "UTF-32"),
        (b"\xFF\xFE[\0]", "UTF-16 that ends in the middle"),
        (b"\xFF\xFE\n\0\0\xD8[\0", "unpaired surrogate on line 2"),
    ];
    for (bytes, cause) in cases {
        feed(&["tokens", JSON], bytes).fails(2, &["standard input", cause, "save it as UTF-8"]);
    }
    let legacy = [b"// \xA9\n", &fs::read(format!("{ROOT}/{JSON}")).unwrap()[..]].concat();
    lexgen(&["check", &file("legacy.rs", legacy)]).fails(2, &["legacy.rs", "0xA9 on line 1"]);
}

#[test]
fn utf16_without_a_mark_is_decoded_or_named_in_any_script() {
    let args = ["tokens", "--json", "--regex", "(?s).+"];
    let decoded = [
        "привет",
        "привет, мир\n",
        "γειά",
        "שלום",
        "مرحبا بالعالم",
        "नमस्ते",
        "ਪੰਜਾਬੀ",
        "สวัสดี",
        "你好\n",
        "你好，世界。\n",
        "あいう えお",
        "안녕 하세요",
        "😀😀 😀",
    ];
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let saved = |text: &str| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
        for text in decoded {
            assert_eq!(feed(&args, saved(text)).items(), format!("R1[{text}]"));
        }
        for text in ["я", "你好a", "你好。", "こんにちは", "😀"] {
            feed(&args, saved(text)).fails(2, &["UTF-16 without a byte order mark"]);
        }
        feed(&args, &saved("привет")[..11]).fails(2, &["UTF-16 that ends in the middle"]);
    }
    let utf32: Vec<_> = "мир".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    feed(&args, utf32).fails(2, &["UTF-32"]);
}

#[test]
fn utf8_with_control_characters_is_still_utf8() {
    for text in
        ["a\0b", "a\0b\n", "1\n2\n", "\x1B[1mbold\x1B[0m", "a = 1; \x01 b = 2; \0", "é\x07!!\n"]
    {
        let run = feed(&["tokens", "--json", "--regex", "(?s).+"], text);
        assert_eq!(run.items(), format!("R1[{text}]"), "{run:?}");
    }
}
