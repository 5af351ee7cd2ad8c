//! The tokens of a programming language, in the shapes that the fast path is made for.

use std::ops::Range;

use fastrand::Rng;

use super::{keywords, one_in, pick};
use crate::grammar::symbols::{character, symbols};
use crate::grammar::{Encoding, Kind, Pattern, Rule};

/// A language whose number of keywords is in the range `keywords`.
pub fn rules(rng: &mut Rng, encoding: Encoding, keywords: Range<u32>) -> Vec<Rule> {
    let mut rules = vec![identifier(rng, encoding), number(rng)];
    rules.extend(whitespace(rng));
    rules.extend(comments(rng));
    rules.extend(rng.bool().then(|| string(rng, "\"")));
    rules.extend(rng.bool().then(|| string(rng, "'")));
    rules.extend(operators(rng));
    let count = rng.u32(keywords);
    rules.extend(keywords::rules(rng, encoding, count));
    if one_in(rng, 5) {
        rules.push(Rule { priority: Some(0), ..Rule::regex(Pattern::anything()) });
    }
    rules
}

/// A format such as JSON.
pub fn data_rules(rng: &mut Rng) -> Vec<Rule> {
    let blanks = Pattern::set(pick(rng, &[" ", " \t\r\n"])).plus();
    let mut rules = vec![Rule::regex(blanks).skipped(), number(rng), string(rng, "\"")];
    rules.extend(operators(rng));
    rules.extend(["true", "null"].map(|text| Rule::new(Kind::Token(symbols(text)))));
    rules
}

fn identifier(rng: &mut Rng, encoding: Encoding) -> Rule {
    let class = |name, test: fn(char) -> bool| {
        let members = encoding.universe().into_iter().filter(|&symbol| test(character(symbol)));
        Pattern::Class(name, Box::new(Pattern::any(members)))
    };
    let sets = |first, rest| (Pattern::set(first), Pattern::set(rest));
    let (first, rest) = match (rng.u8(..8), encoding) {
        (0, _) => sets("a-z", "a-z0-9_"),
        (1, _) => sets("a-zA-Z_", "a-zA-Z0-9_@`\0-"),
        (2, Encoding::Text) => sets("a-zA-Z_éα-ω", "a-zA-Z0-9_éÉα-ω中"),
        (3, Encoding::Text) => (
            class(r"\p{Alphabetic}", char::is_alphabetic),
            class(r"\w", |symbol| symbol.is_alphanumeric() || symbol == '_'),
        ),
        (4, Encoding::Text) => sets("a-zA-Z_\u{80}-\u{10FFFF}", "a-zA-Z0-9_\u{80}-\u{10FFFF}"),
        (5, Encoding::Text) => sets("a-zA-Z_", "a-zA-Z0-9_\u{80}-\u{10FFFF}"),
        (2, Encoding::Bytes) => sets("a-zA-Z_\u{80}-\u{FF}", "a-zA-Z0-9_\u{80}-\u{FF}"),
        (3, Encoding::Bytes) => {
            let low = Pattern::text("\u{CE}").then(Pattern::set("\u{B1}-\u{BF}"));
            let high = Pattern::text("\u{CF}").then(Pattern::set("\u{80}-\u{89}"));
            let greek = Pattern::Class(r"(?u-i:[\x{3B1}-\x{3C9}&&\P{Lu}])", Box::new(low.or(high)));
            (Pattern::set("a-zA-Z"), Pattern::set("a-zA-Z0-9_").or(greek))
        }
        _ => sets("a-zA-Z_", "a-zA-Z0-9_"),
    };
    Rule { priority: Some(1), ..Rule::regex(first.then(rest.star())) }
}

fn number(rng: &mut Rng) -> Rule {
    let digits = || Pattern::set("0-9").plus();
    let optional = |pattern: Pattern| pattern.repeat(0, Some(1));
    let exponent = Pattern::set("eE").then(optional(Pattern::set("+-"))).then(digits());
    Rule::regex(match rng.u8(..4) {
        0 => digits(),
        1 => Pattern::set("0-9").then(Pattern::set("0-9a-zA-Z_.").star()),
        2 => digits().or(Pattern::text("0x").then(Pattern::set("0-9a-fA-F").plus())),
        _ => digits().then(optional(Pattern::text(".").then(digits()))).then(optional(exponent)),
    })
}

fn whitespace(rng: &mut Rng) -> Vec<Rule> {
    let skip = |pattern| Rule::regex(pattern).skipped();
    let blanks = Pattern::set(" \t");
    let newline = Pattern::text("\n");
    match rng.u8(..8) {
        0 => vec![skip(Pattern::set(" \t\n"))],
        1 => vec![skip(blanks.clone().plus()), Rule::regex(newline.then(blanks.star()))],
        2 => vec![Rule::regex(Pattern::set(" \t\n").plus())],
        3 => vec![skip(Pattern::set(" \n").plus()), Rule::regex(Pattern::text(" \t"))],
        4 => vec![skip(Pattern::set(" \t\n\u{A0}").plus())],
        _ => vec![skip(Pattern::set(" \t\r\n").plus())],
    }
}

fn comments(rng: &mut Rng) -> Vec<Rule> {
    let (text, set) = (Pattern::text, Pattern::set);
    let line = text(pick(rng, &["//", "#", "--"])).then(set("^\n").star());
    let stars = || set("^*").star().then(text("*").plus());
    let block = match rng.u8(..5) {
        0 => Kind::Nested { open: symbols("/*"), close: symbols("*/") },
        1 => Kind::Regex(text("<!--").then(Pattern::anything().lazy_star()).then(text("-->"))),
        2 => Kind::Regex(text("/*").then(Pattern::anything().lazy_star()).then(text("*/"))),
        3 => Kind::Regex(text("/*").then(set("^\n").lazy_star()).then(text("*/"))),
        _ => Kind::Regex(
            text("/*").then(stars()).then(set("^*/").then(stars()).star()).then(text("/")),
        ),
    };
    let rules = [Rule { priority: Some(5), ..Rule::regex(line) }, Rule::new(block)];
    rules.map(|rule| if one_in(rng, 3) { rule } else { rule.skipped() }).into()
}

pub fn string(rng: &mut Rng, quote: &str) -> Rule {
    let but = |others| Pattern::set(&format!("^{quote}{others}"));
    let inside = match rng.u8(..4) {
        0 => but(""),
        1 => but("").or(Pattern::text(&quote.repeat(2))),
        2 => but("\\\0-\x1Fé").or(Pattern::text("\\").then(Pattern::set("nt\\\"'"))),
        _ => but("\\\n").or(Pattern::text("\\").then(Pattern::anything())),
    };
    Rule::regex(Pattern::text(quote).then(inside.star()).then(Pattern::text(quote)))
}

fn operators(rng: &mut Rng) -> Vec<Rule> {
    let all = "+ ++ += - -> * ** / /= < << <<= <= = == => . .. ... ( ) ; , : :: @ ! != \\";
    let chosen = all.split(' ').filter(|_| rng.bool());
    chosen.map(|text| Rule::new(Kind::Token(symbols(text)))).collect()
}
