//! Escaping of the user's text for terminals, JSON and HTML, so that it is never read as control
//! codes or markup.

use lexgen_compiler::automata::{Encoding, Symbol};

/// Whether `c` can be printed as it is. Control characters, invisible marks and spaces other than
/// U+0020 cannot.
pub fn is_visible(c: char) -> bool {
    matches!(c, '\\' | '"' | '\'') || c.escape_debug().len() == 1
}

/// Escapes the invisible characters of `text` for a terminal, but keeps its line feeds.
pub fn lines(text: &str) -> String {
    replace(text, |c| (c != '\n' && !is_visible(c)).then(|| c.escape_debug().to_string()))
}

/// `bytes` in double quotes, escaped as in a Rust string, or for `Encoding::Bytes` as in a byte
/// string.
pub fn quoted(bytes: &[u8], encoding: Encoding) -> String {
    match encoding {
        Encoding::Text => format!("{:?}", String::from_utf8_lossy(bytes)),
        Encoding::Bytes => format!("\"{}\"", bytes.escape_ascii()),
    }
}

/// Like [`quoted`], for a string of an automaton's symbols.
pub fn quoted_symbols(symbols: &[Symbol], encoding: Encoding) -> String {
    let mut bytes = Vec::new();
    symbols.iter().for_each(|&symbol| encoding.encode(symbol, &mut bytes));
    quoted(&bytes, encoding)
}

/// `text` as a JSON string, or `null` for `None`.
pub fn json(text: Option<&str>) -> String {
    let Some(text) = text else { return "null".to_owned() };
    let inside = replace(text, |c| match c {
        '"' | '\\' | '\n' | '\r' | '\t' => Some(c.escape_debug().to_string()),
        _ if is_visible(c) => None,
        _ => Some(c.encode_utf16(&mut [0; 2]).iter().map(|it| format!("\\u{it:04x}")).collect()),
    });
    format!("\"{inside}\"")
}

/// Escapes `text` for HTML or XML, as content or as the value of an attribute in double quotes.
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

/// Replaces each character of `text` for which `spelling` returns a replacement.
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

/// Truncates `text` to `longest` characters, and appends `…` if anything was cut.
pub fn shorten(mut text: String, longest: usize) -> String {
    if let Some((cut, _)) = text.char_indices().nth(longest) {
        text.replace_range(cut.., "…");
    }
    text
}
