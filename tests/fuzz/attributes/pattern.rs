//! Literals that hold patterns: mostly well-formed, with all of the syntax, and now and then noise.

use proc_macro2::Literal;

use crate::choices::Choices;

const ATOMS: &str = r"a b c 0 _ K ſ ß é σ 中 😀 . \x20 \n \r \x00 \x7F \x80 \xFF \u{FEFF} \u{D7FF}
    \u{E000} \u{FFFF} \u{10000} \u{10FFFF} \d \s \w \W \pL \p{Greek} \P{Lu} \p{XID_Continue} [a-z]
    [a-zA-Z_] [a-zA-Z0-9_] [0-9] [^a] [^\n] [\x20\t\n] [[:alpha:]] [a&&b] [^\s\S] (?&A) (?&B) (?&C)
    ^ $ \A \z \b \B \< \> \b{start-half} \b{end-half} (?i) (?-u) (?m) (?s) (?U) (?R) (?x) ()";
const GROUPS: &str = "( (?: (?i: (?-i: (?s: (?m: (?mR: (?-u: (?s-u: (?u: (?U: (?x: (?<n> (?<n> (?<m> (?P<m> (?<body> (?= (?! (?<=";
const COUNTS: &str = "* + ? *? +? ?? {0} {1} {2} {3,} {0,2} {1,3}? {2,}? {9} {0,20}";
/// They cost up to seconds, so they are rare.
const LARGE_COUNTS: &str = "{70} {300} {0,2000} {70000} {4294967295} {4294967296} {3,2}";
const CLASS_ITEMS: &str =
    r"a b-y A-Z é α-ω \x00-\x7F \x80-\xFF \w \pL ^ - && -- ~~ [^b] [:digit:] (?&A) (?&B) \]";
const WORDS: &str = "a b ab if in int K SELECT _ 0 + += /* */ é ß \u{212A} \0 \u{FEFF} abcdefg \
    abcdefgh abcdefghijklmnop";

/// One of the words of `list`, in which `·` stands for a space.
pub fn word(choices: &mut Choices, list: &str) -> String {
    choices.pick(&list.split_ascii_whitespace().collect::<Vec<_>>()).replace('·', " ")
}

/// A literal that holds a regular expression.
pub fn regex(choices: &mut Choices) -> String {
    let pattern = pattern(choices, 5);
    literal(choices, &pattern)
}

/// A literal that holds plain text.
pub fn text(choices: &mut Choices) -> String {
    let first = if choices.one_in(16) { noise(choices) } else { word(choices, WORDS) };
    let text = first + &choices.several(2, |choices| word(choices, WORDS)).concat();
    let times = if choices.one_in(32) { choices.below(256) } else { 1 };
    literal(choices, &text.repeat(times))
}

/// Any few characters.
pub fn noise(choices: &mut Choices) -> String {
    String::from_utf8_lossy(&choices.several(12, |choices| choices.below(256) as u8)).into_owned()
}

fn literal(choices: &mut Choices, text: &str) -> String {
    match choices.below(16) {
        12 => {
            let (first, second) = text.split_at_checked(choices.below(8)).unwrap_or((text, ""));
            format!(
                "concat!({first:?}, {}, {second:?})",
                word(choices, r#""" 1 'a' stringify!(a) b"a""#)
            )
        }
        13 => format!("r#\"{text}\"#"),
        14 => Literal::byte_string(text.as_bytes()).to_string(),
        15 => Literal::byte_string(&Vec::from_iter(text.chars().map(|c| c as u8))).to_string(),
        _ => Literal::string(text).to_string(),
    }
}

fn pattern(choices: &mut Choices, depth: u8) -> String {
    let part = |choices: &mut Choices| pattern(choices, depth - 1);
    match if depth == 0 { 0 } else { choices.below(32) } {
        0..10 => word(choices, ATOMS),
        10..16 => part(choices) + &part(choices),
        16..19 => format!("({}|{})", part(choices), part(choices)),
        19..22 => word(choices, ATOMS) + &word(choices, COUNTS),
        22..25 => format!("({}){}", part(choices), word(choices, COUNTS)),
        25..28 => format!("{}{})", word(choices, GROUPS), part(choices)),
        28 | 29 => {
            format!("[{}]", choices.several(4, |choices| word(choices, CLASS_ITEMS)).concat())
        }
        30 if choices.one_in(16) => format!("({}){}", part(choices), word(choices, LARGE_COUNTS)),
        30 if choices.one_in(16) => {
            let (levels, count) = (choices.below(256), word(choices, COUNTS));
            "(".repeat(levels) + &part(choices) + &format!("){count}").repeat(levels)
        }
        _ => noise(choices),
    }
}
