//! A grammar as the source of its enum.

use crate::grammar::symbols::character;
use crate::grammar::{Callback, Case, Change, Clause, Encoding, Grammar, Kind, Look, Pattern};
use crate::grammar::{Piece, Previous, Rule, Symbol};

/// The enum `Token`, with `option` added to its `#[lexer(...)]`.
pub fn token_enum(grammar: &Grammar, option: &str) -> String {
    let has_extras =
        grammar.has(Callback::Toggle) || grammar.rules.iter().any(|it| it.guard.is_some());
    let options = [
        option.to_owned(),
        if grammar.encoding == Encoding::Bytes { "utf8 = false" } else { "" }.to_owned(),
        if grammar.first_wins { "first_wins" } else { "" }.to_owned(),
        if grammar.modes > 1 { format!("modes({})", modes(0..grammar.modes)) } else { "".into() },
        match &grammar.default_modes[..] {
            [0] => String::new(),
            list => format!("default_modes({})", modes(list.to_vec())),
        },
        grammar.line_end().and_then(|rule| rule.variant).map_or(String::new(), |number| {
            let blank = if grammar.keeps_blank_lines { ", blank = Blank" } else { "" };
            format!("indentation(newline = V{number}, indent = In, dedent = Out{blank})")
        }),
        if has_extras { "extras = u8" } else { "" }.to_owned(),
        if grammar.recovers { "error(Error, with_cause = callbacks::recover)" } else { "" }
            .to_owned(),
    ];
    let mut lines = vec!["#[derive(Lexer, Debug)]".to_owned()];
    let options = options.iter().filter(|option| !option.is_empty());
    lines.extend(options.map(|option| format!("#[lexer({option})]")));
    let (skips, tokens): (Vec<_>, Vec<_>) =
        grammar.rules.iter().partition(|rule| rule.variant.is_none());
    for rule in skips {
        let (name, patterns) = patterns(rule, grammar.encoding);
        let head = if name == "regex" { patterns } else { format!("{name}({patterns})") };
        lines.push(format!("#[lexer(skip({head}{}))]", arguments(rule, grammar)));
    }
    let borrows = tokens.iter().any(|rule| rule.callback == Some(Callback::Slice));
    lines.push(format!("pub enum Token{} {{", if borrows { "<'s>" } else { "" }));
    for rules in tokens.chunk_by(|a, b| a.variant == b.variant) {
        for rule in rules {
            let (name, patterns) = patterns(rule, grammar.encoding);
            let arguments = patterns + &arguments(rule, grammar);
            lines.push(format!("    #[{name}({})]", arguments.trim_start_matches(", ")));
        }
        lines.extend(rules[0].is_trivia.then(|| "    #[lexer(trivia)]".to_owned()));
        let fields = format!(" {{ {} }}", groups(rules[0]));
        let payload = match (rules[0].callback, grammar.encoding) {
            (Some(Callback::Slice), Encoding::Text) => "(&'s str)",
            (Some(Callback::Slice), Encoding::Bytes) => "(&'s [u8])",
            (Some(Callback::Length), _) => "(usize)",
            (Some(Callback::Fields), _) => &fields,
            (Some(Callback::Parameters), _) => "(Vec<Option<Span>>)",
            _ => "",
        };
        lines.extend(rules[0].variant.map(|number| format!("    V{number}{payload},")));
    }
    lines.extend(grammar.line_end().map(|_| "    In,\n    Out,".to_owned()));
    lines.extend(grammar.keeps_blank_lines.then(|| "    #[lexer(trivia)]\n    Blank,".to_owned()));
    lines.join("\n") + "\n}\n"
}

/// The groups of `rule`, as fields or as parameters.
fn groups(rule: &Rule) -> String {
    rule.group_names().iter().map(|name| format!("{name}: Option<Span>, ")).collect()
}

fn modes(modes: impl IntoIterator<Item = usize>) -> String {
    modes.into_iter().map(|mode| format!("M{mode}")).collect::<Vec<_>>().join(", ")
}

/// The name of the rule's attribute, and the literals that it starts with.
fn patterns(rule: &Rule, encoding: Encoding) -> (&'static str, String) {
    let word = |word: &[Symbol]| match encoding {
        Encoding::Text => format!("{:?}", String::from_utf8_lossy(&encoding.encode(word))),
        Encoding::Bytes => format!("b\"{}\"", encoding.encode(word).escape_ascii()),
    };
    match &rule.kind {
        Kind::Token(text) => ("token", word(text)),
        Kind::Regex(pattern) => ("regex", literal(pattern, encoding)),
        Kind::Nested { open, close } => ("nested", format!("{}, {}", word(open), word(close))),
        Kind::Delimited { open, close, sides: Some([before, after]) } => {
            let piece = |piece: &Piece| match piece {
                Piece::Text(text) => regex(&Pattern::word(text)),
                Piece::Group(group) => format!(r"\k<g{group}>"),
            };
            let close =
                regex(before) + &close.iter().map(piece).collect::<String>() + &regex(after);
            (
                "delimited",
                format!("{}, close = {}", literal(open, encoding), quoted(&close, encoding)),
            )
        }
        Kind::Delimited { open, close, sides: None } => {
            let piece = |piece: &Piece| match piece {
                Piece::Text(text) => text.clone(),
                Piece::Group(group) => encoding.decode(&format!("{{g{group}}}")),
            };
            let close: Vec<_> = close.iter().flat_map(piece).collect();
            ("delimited", format!("{}, {}", literal(open, encoding), word(&close)))
        }
        Kind::Unmatched => ("unmatched", String::new()),
        Kind::Eof => ("eof", String::new()),
    }
}

fn arguments(rule: &Rule, grammar: &Grammar) -> String {
    let mut arguments = Vec::new();
    let callback = rule.callback.and_then(|callback| match callback {
        Callback::Slice | Callback::Fields | Callback::LineEnd => None,
        Callback::Parameters => {
            arguments.push(format!(
                "|_, {}| vec![{}]",
                groups(rule),
                rule.group_names().join(", ")
            ));
            None
        }
        Callback::Length => Some("length"),
        Callback::RefuseEven => Some("refuse_even"),
        Callback::SkipEven => Some("skip_even"),
        Callback::Bump => Some("bump"),
        Callback::Unread => Some("unread"),
        Callback::KeepFirst => Some("keep_first"),
        Callback::SkipEvenColumn => Some("skip_even_column"),
        Callback::Toggle => Some("toggle"),
        Callback::PanicOnThree => Some("panic_on_three"),
    });
    arguments.extend(callback.map(|name| format!("callbacks::{name}")));
    arguments.extend(rule.priority.map(|priority| format!("priority = {priority}")));
    match rule.case {
        Case::Sensitive => {}
        Case::IgnoreAscii => arguments.push("ignore(ascii_case)".to_owned()),
        Case::Ignore => arguments.push("ignore(case)".to_owned()),
    }
    for (clause, pattern) in &rule.clauses {
        let name = match clause {
            Clause::FollowedBy => "followed_by",
            Clause::NotFollowedBy => "not_followed_by",
            Clause::Trailing => "trailing",
            Clause::Except => "except",
            Clause::And => "and",
            Clause::Until => "until",
        };
        arguments.push(format!("{name} = {}", literal(pattern, grammar.encoding)));
    }
    arguments.extend(rule.previous.as_ref().map(|previous| {
        let (name, variants) = match previous {
            Previous::After(variants) => ("after", variants),
            Previous::NotAfter(variants) => ("not_after", variants),
        };
        let names: Vec<_> = variants.iter().map(|number| format!("V{number}")).collect();
        format!("{name}({})", names.join(", "))
    }));
    arguments.extend(rule.guard.map(|bit| format!("when = |bits| bits & {} == 0", 1 << bit)));
    let list =
        if rule.modes.len() == grammar.modes { "*".to_owned() } else { modes(rule.modes.clone()) };
    arguments.extend((rule.modes != grammar.default_modes).then(|| format!("mode({list})")));
    arguments.extend(rule.change.map(|change| match change {
        Change::Push(mode) => format!("push = M{mode}"),
        Change::Pop => "pop".to_owned(),
        Change::Switch(mode) => format!("switch = M{mode}"),
        Change::SwitchAndPush(first, second) => format!("switch = M{first}, push = M{second}"),
    }));
    arguments.iter().flat_map(|argument| [", ", argument]).collect()
}

fn literal(pattern: &Pattern, encoding: Encoding) -> String {
    quoted(&regex(pattern), encoding)
}

fn quoted(regex: &str, encoding: Encoding) -> String {
    let prefix = if encoding == Encoding::Bytes { "b" } else { "" };
    format!("{prefix}r\"{regex}\"")
}

fn regex(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Set(set) => match set.ranges[..] {
            [(first, last)] if first == last && !set.is_negated => symbol(first),
            _ => {
                let range = |&(first, last): &(Symbol, Symbol)| {
                    symbol(first)
                        + &if first == last { "".into() } else { format!("-{}", symbol(last)) }
                };
                let ranges: String = set.ranges.iter().map(range).collect();
                format!("[{}{ranges}]", if set.is_negated { "^" } else { "" })
            }
        },
        Pattern::Look(look) => String::from(match look {
            Look::Start => r"\A",
            Look::End => "$",
            Look::LineStart => "(?m:^)",
            Look::LineEnd => "(?m:$)",
            Look::Boundary => r"\b",
            Look::NoBoundary => r"\B",
            Look::AsciiBoundary => r"(?-u:\b)",
        }),
        Pattern::Class(name, _) => (*name).to_owned(),
        Pattern::Group(group, body) => format!("(?<g{group}>{})", regex(body)),
        Pattern::Sequence(parts) => parts.iter().map(regex).collect(),
        Pattern::Choice(branches) => {
            format!("({})", branches.iter().map(regex).collect::<Vec<_>>().join("|"))
        }
        Pattern::Repeat { body, min, max, is_lazy } => {
            let count = match (min, max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (_, None) => format!("{{{min},}}"),
                (_, Some(max)) => format!("{{{min},{max}}}"),
            };
            let laziness = if *is_lazy { "?" } else { "" };
            match **body {
                Pattern::Sequence(_) | Pattern::Repeat { .. } => {
                    format!("({}){count}{laziness}", regex(body))
                }
                _ => format!("{}{count}{laziness}", regex(body)),
            }
        }
    }
}

fn symbol(symbol: Symbol) -> String {
    match character(symbol) {
        plain if plain.is_ascii_alphanumeric() || "_ /<>!%'".contains(plain) => plain.to_string(),
        _ if symbol < 0x100 => format!(r"\x{symbol:02X}"),
        wide => wide.to_string(),
    }
}
