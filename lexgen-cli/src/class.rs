//! Prints a set of symbols as a short character class: `a`, `[^"\\]`, `[\w--_]`.

use std::sync::LazyLock;

use lexgen_compiler::automata::syntax::{self, Case, Subpatterns, Text};
use lexgen_compiler::automata::{Encoding, Regex, Symbol, SymbolSet};
use lexgen_compiler::plan::byte_set::ByteSet;

use crate::escape;

/// A set of at most this many ranges is listed, without trying named classes such as `\w`.
const FEW_RANGES: usize = 6;
const SURROGATES_END: Symbol = 0xDFFF;

/// The named Unicode classes that grammars commonly use, with their members.
static NAMED: LazyLock<Vec<(&str, SymbolSet)>> = LazyLock::new(|| {
    let names = r"\w \d \s \p{XID_Start} \p{XID_Continue} \p{ID_Start} \p{ID_Continue} \p{L} \p{Lu}
        \p{Ll} \p{N} \p{P} \p{S} \p{M} \p{Alphabetic} \p{Uppercase} \p{Lowercase}";
    let set = |name: &'static str| {
        let text = Text::Str(name.to_owned());
        match syntax::regex(&text, Case::Sensitive, Encoding::Text, &Subpatterns::default()) {
            Ok(syntax::Parsed { regex: Regex::Set(set), .. }) => Some((name, set)),
            _ => None,
        }
    };
    names.split_whitespace().filter_map(set).collect()
});

/// A pattern that matches one symbol of `set`. The pattern holds only visible characters.
pub fn spell(set: &SymbolSet, encoding: Encoding) -> String {
    let printer = ClassPrinter { encoding };
    let others = printer.complement(set);
    match (set.ranges(), others.ranges()) {
        ([], _) => r"[^\s\S]".to_owned(),
        (_, []) => r"[\s\S]".to_owned(),
        (_, [(0x0A, 0x0A)]) => ".".to_owned(),
        ([(0x20, 0x20)], _) => "[ ]".to_owned(),
        (&[(first, last)], _) if first == last => printer.symbol(first, r"\.+*?()|[]{}^$"),
        _ => {
            let plain = printer.bodies(set).into_iter().map(|body| {
                let is_name =
                    set.ranges().len() > FEW_RANGES && NAMED.iter().any(|it| it.0 == body);
                if is_name { body } else { format!("[{body}]") }
            });
            let negated = printer.bodies(&others).into_iter().map(|body| format!("[^{body}]"));
            plain.chain(negated).min_by_key(String::len).expect("ranges can always be listed")
        }
    }
}

/// Like [`spell`], for a set of bytes.
pub fn of_bytes(set: ByteSet) -> String {
    let ranges = set.ranges().into_iter().map(|(first, last)| (first.into(), last.into()));
    spell(&SymbolSet::new(ranges), Encoding::Bytes)
}

/// The union of two sets.
pub fn union(a: &SymbolSet, b: &SymbolSet) -> SymbolSet {
    SymbolSet::new(a.ranges().iter().chain(b.ranges()).copied())
}

fn is_punctuation(symbol: Symbol) -> bool {
    u8::try_from(symbol).is_ok_and(|byte| byte.is_ascii_punctuation())
}

struct ClassPrinter {
    encoding: Encoding,
}

impl ClassPrinter {
    /// The ways to write `set` between brackets: as ranges, or as a named class with ranges added
    /// and removed.
    fn bodies(&self, set: &SymbolSet) -> Vec<String> {
        let mut ways = vec![self.ranges(set)];
        if self.encoding == Encoding::Text && set.ranges().len() > FEW_RANGES {
            ways.extend(NAMED.iter().filter_map(|(name, named)| {
                let (more, less) = (self.difference(set, named), self.difference(named, set));
                let is_near = more.ranges().len() + less.ranges().len() < set.ranges().len();
                let minus = if less.ranges().is_empty() { "" } else { "--" };
                is_near.then(|| [name, &*self.ranges(&more), minus, &self.ranges(&less)].concat())
            }));
        }
        ways
    }

    fn ranges(&self, set: &SymbolSet) -> String {
        let symbol = |symbol| self.symbol(symbol, r"\[]^-");
        let range = |&(first, last): &(Symbol, Symbol)| {
            let last = if last == SURROGATES_END { 0xD7FF } else { last };
            match last - first {
                0 => symbol(first),
                1 => symbol(first) + &symbol(last),
                // Punctuation is listed, because few readers know what a range such as `!-/` holds.
                _ if (first..=last).all(is_punctuation) => (first..=last).map(symbol).collect(),
                _ => format!("{}-{}", symbol(first), symbol(last)),
            }
        };
        set.ranges().iter().map(range).collect()
    }

    /// Prints one symbol, with a backslash if it is among the `special` characters.
    fn symbol(&self, symbol: Symbol, special: &str) -> String {
        let is_character = |c: &char| c.is_ascii() || self.encoding == Encoding::Text;
        match char::from_u32(symbol).filter(is_character) {
            Some(c @ ('\n' | '\r' | '\t')) => c.escape_debug().to_string(),
            Some(c) if special.contains(c) => format!(r"\{c}"),
            Some(c) if escape::is_visible(c) => c.to_string(),
            _ if symbol <= 0xFF => format!(r"\x{symbol:02X}"),
            _ => format!(r"\u{{{symbol:X}}}"),
        }
    }

    fn complement(&self, set: &SymbolSet) -> SymbolSet {
        let firsts = [0].into_iter().chain(set.ranges().iter().map(|range| range.1 + 1));
        let ends = set.ranges().iter().map(|range| range.0);
        let gaps = firsts.zip(ends.chain([self.encoding.last_symbol() + 1]));
        SymbolSet::new(gaps.filter(|(first, end)| first < end).map(|(first, end)| (first, end - 1)))
    }

    fn difference(&self, a: &SymbolSet, b: &SymbolSet) -> SymbolSet {
        self.complement(&union(&self.complement(a), b))
    }
}
