//! Spells patterns and example inputs as Rust literals, for use in messages.

use crate::automata::syntax::Text;
use crate::automata::{Encoding, Symbol};

/// Spells `pattern` as a string literal, or as a byte string if `like` is one. The literal is raw
/// if that avoids escapes.
pub fn pattern_literal(pattern: &str, like: &Text) -> String {
    let kind = if matches!(like, Text::Bytes(_)) { "b" } else { "" };
    if pattern.contains(char::is_control) || !pattern.contains(['\\', '"']) {
        let spelt = match like {
            Text::Str(_) => proc_macro2::Literal::string(pattern),
            Text::Bytes(_) => proc_macro2::Literal::byte_string(pattern.as_bytes()),
        };
        return spelt.to_string();
    }
    let mut hashes = String::new();
    while pattern.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("{kind}r{hashes}\"{pattern}\"{hashes}")
}

/// Spells `symbols` as a string literal, or as a byte string in a lexer of bytes.
pub fn quoted(symbols: &[Symbol], encoding: Encoding) -> String {
    let mut bytes = Vec::new();
    symbols.iter().for_each(|&symbol| encoding.encode(symbol, &mut bytes));
    match encoding {
        Encoding::Text => format!("{:?}", String::from_utf8_lossy(&bytes)),
        Encoding::Bytes => format!("b\"{}\"", bytes.escape_ascii()),
    }
}
