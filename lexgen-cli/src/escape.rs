//! Keeps the user's text from being read as anything else by a terminal or a parser.

use lexgen_compiler::automata::{Encoding, Symbol};

/// Whether `c` shows as itself: no control character, invisible mark or odd space does.
pub fn is_visible(c: char) -> bool {
    matches!(c, '\\' | '"' | '\'') || c.escape_debug().len() == 1
}

/// Lines of text for a terminal.
pub fn lines(text: &str) -> String {
    replace(text, |c| (c != '\n' && !is_visible(c)).then(|| c.escape_debug().to_string()))
}

/// A Rust string literal. For bytes, the inside of a byte string.
pub fn quoted(bytes: &[u8], encoding: Encoding) -> String {
    match encoding {
        Encoding::Text => format!("{:?}", String::from_utf8_lossy(bytes)),
        Encoding::Bytes => format!("\"{}\"", bytes.escape_ascii()),
    }
}

/// As [`quoted`], for a string that comes from an automaton.
pub fn quoted_symbols(symbols: &[Symbol], encoding: Encoding) -> String {
    let mut bytes = Vec::new();
    symbols.iter().for_each(|&symbol| encoding.encode(symbol, &mut bytes));
    quoted(&bytes, encoding)
}

/// A JSON string, or `null`.
pub fn json(text: Option<&str>) -> String {
    let Some(text) = text else { return "null".to_owned() };
    let inside = replace(text, |c| match c {
        '"' | '\\' | '\n' | '\r' | '\t' => Some(c.escape_debug().to_string()),
        _ if is_visible(c) => None,
        _ => Some(c.encode_utf16(&mut [0; 2]).iter().map(|it| format!("\\u{it:04x}")).collect()),
    });
    format!("\"{inside}\"")
}

/// Text or the value of an attribute, in HTML or XML.
pub fn markup(text: &str) -> String {
    let entity = |c| match c {
        '<' => Some("lt"),
        '>' => Some("gt"),
        '&' => Some("amp"),
        '"' => Some("quot"),
        _ => None,
    };
    replace(text, |c| entity(c).map(|name| format!("&{name};")))
}

/// `text` with each character for which `spelling` has one replaced by it.
pub fn replace(text: &str, spelling: impl Fn(char) -> Option<String>) -> String {
    let mut replaced = String::with_capacity(text.len());
    for c in text.chars() {
        match spelling(c) {
            Some(spelling) => replaced.push_str(&spelling),
            None => replaced.push(c),
        }
    }
    replaced
}

/// `text`, with `…` in place of all that is past `longest` characters.
pub fn shorten(mut text: String, longest: usize) -> String {
    if let Some((cut, _)) = text.char_indices().nth(longest) {
        text.replace_range(cut.., "…");
    }
    text
}
