//! The source of an enum. Most of its parts are well-formed, since one error keeps it from the plan
//! and the emitter; any part may be a jumble of tokens instead.

use crate::choices::Choices;
use crate::pattern::{noise, regex, text, word};

const NAMES: &str = "skip subpattern error extras utf8 first_wins modes backend crate lifetime \
    type name source export_dir callback priority ignore allow_greedy followed_by not_followed_by \
    trailing except and mode push pop switch nested case ascii_case skpi delimited \
    until default_modes indentation newline indent dedent concat body n";
const TOKENS: &str = r#"= , < > | || & && :: -> => # . ; : ! ? * + - () [] {} A B T N r#in r#type
    Self self super _ é none move let mut dyn fn true false 'a 's 'static '_ 'x' b'x' c"a" "a"x 0 -1
    1.5 1e400 7u8 18446744073709551615 99999999999999999999"#;
const TYPES: &str = "u8 () T &str &&str &[&T] &'s·str &'a·T &mut·T Vec<T> T::Item Map<&str,u8> \
    fn(&str)->&str [u8;N] [u8;1&N] <T·as·U>::Item for<'a>fn(&'a·u8) Box<dyn·U<T>+'s>";
const CALLBACKS: &str = "f T::new f::<T,u8> |lex|lex.slice() |_|1<2 move|lex|U{a:T} \
    |lex:&mut·Lexer<'s,T>|() lexgen_runtime::skip pop |_,n|n |_,mut·n:u8,m|(n,m) \
    |_,body:Option<Span>,|() |_,(n,m)|n |lex|lex.extras+=1;";
const GENERICS: &str = "<'s> <'a> <'a,'s> <'a,'b:'a> <T> <'s,T> <T:Copy=u8> <'a,T:'a+Into<&'a·T>> \
    <const·N:usize> <T>where·T:Copy <'a,T>where·T::Item:'a,";
const MODES: &str = "A B r#in";
const FIELDS: &str = "{n:u8} {n:Option<&'s·str>,m:Span} {body:T,r#n:u8} {} () (u8,u8) =1";
const CLOSERS: &str = r#""a" "{n}" "){n}{m}" "{{{n}}}" "{body}" "{" "}" "{}" "" "é{n}" b"\xFF{n}""#;

pub fn token_enum(choices: &mut Choices) -> String {
    let mut options = vec![word(choices, r#", backend="table" backend="lazy""#)];
    for option in ["first_wins", "modes(A, B, r#in)"] {
        options.extend((!choices.one_in(4)).then(|| option.to_owned()));
    }
    options.extend(choices.several(4, option));
    if choices.one_in(4) {
        let [line, first, second] = [(); 3].map(|()| word(choices, "V0 V1 In Out V9"));
        let [indent, dedent] =
            if choices.one_in(8) { [first, second] } else { ["In", "Out"].map(String::from) };
        options
            .push(format!("indentation(newline = {line}, indent = {indent}, dedent = {dedent})"));
    }
    let name = word(choices, "Token Token r#enum É");
    let generics = if choices.one_in(4) { word(choices, GENERICS) } else { String::new() };
    let variants = choices.several(8, variant).into_iter().enumerate();
    let variants = variants.map(|(at, (rules, fields))| format!("{rules} V{at}{fields},\n"));
    let (options, variants) = (options.join(", "), String::from_iter(variants));
    let stray = if choices.one_in(64) { attribute(choices) } else { String::new() };
    format!("#[lexer({options})] {stray}\npub enum {name}{generics} {{\n{variants}In, Out }}")
}

fn option(choices: &mut Choices) -> String {
    match choices.below(18) {
        16 => format!(
            "skip(delimited({}, {}){})",
            regex(choices),
            value(choices, CLOSERS),
            arguments(choices)
        ),
        17 => format!("default_modes({})", value(choices, "* A,B r#in A,A")),
        0..4 => format!("subpattern {} = {}", word(choices, "A B C"), regex(choices)),
        4 | 5 => format!("skip {}", regex(choices)),
        6 => format!("skip({}{})", regex(choices), arguments(choices)),
        7 => format!("skip(nested({}, {}){})", text(choices), text(choices), arguments(choices)),
        8 | 9 => "utf8 = false".to_owned(),
        10 => format!("{} = {}", word(choices, "extras error crate"), value(choices, TYPES)),
        11 => format!("error({}, callback = {})", value(choices, TYPES), value(choices, CALLBACKS)),
        12 => format!("type T = {}", value(choices, TYPES)),
        13 => format!("lifetime = {}", value(choices, "'a 's none")),
        14 => format!("{}({})", word(choices, NAMES), jumble(choices, 2)),
        _ => format!("{} {}", word(choices, NAMES), jumble(choices, 2)),
    }
}

/// Its attributes and its fields.
fn variant(choices: &mut Choices) -> (String, String) {
    let attributes = attribute(choices) + &choices.several(1, attribute).concat();
    let plain = choices.pick(&["", "", "(T)"]).to_owned();
    (attributes, if choices.one_in(6) { word(choices, FIELDS) } else { plain })
}

fn attribute(choices: &mut Choices) -> String {
    match choices.below(40) {
        32..36 => format!(
            "#[delimited({}, {}{})]",
            regex(choices),
            value(choices, CLOSERS),
            arguments(choices)
        ),
        36..40 => {
            let (name, arguments) = (word(choices, "unmatched eof"), arguments(choices));
            format!("#[{name}({})]", arguments.trim_start_matches(", "))
        }
        0..15 => format!("#[regex({}{})]", regex(choices), arguments(choices)),
        15..24 => format!("#[token({}{})]", text(choices), arguments(choices)),
        24 | 25 => format!(r#"#[regex("[a-zA-Z_][a-zA-Z0-9_]*"{})]"#, arguments(choices)),
        26 | 27 => format!("#[nested({}, {}{})]", text(choices), text(choices), arguments(choices)),
        28 => format!("#[lexer(name = {})]", text(choices)),
        29 => "#[allow(deprecated)]".to_owned(),
        30 => format!(
            "#[{}({})]",
            word(choices, "token regex nested delimited eof lexer"),
            jumble(choices, 2)
        ),
        _ => format!(
            "#[{}]",
            word(choices, r#"token regex="a" lexer eof unmatched nested[] lexer{}"#)
        ),
    }
}

/// Each with a comma before it.
fn arguments(choices: &mut Choices) -> String {
    let count = choices.pick(&[0, 0, 0, 1, 1, 2, 3, 4]);
    (0..count).map(|_| format!(", {}", argument(choices))).collect()
}

fn argument(choices: &mut Choices) -> String {
    let clauses = "followed_by not_followed_by trailing except and until";
    match choices.below(16) {
        0..6 => format!("{} = {}", word(choices, clauses), regex(choices)),
        6 | 7 => format!("priority = {}", value(choices, "0 1 2 3 9 18446744073709551615")),
        8 | 9 => format!("ignore({})", value(choices, "case ascii_case")),
        10 => format!("{} = {}", word(choices, "mode push switch"), value(choices, MODES)),
        11 => format!("mode({}, {})", word(choices, MODES), value(choices, MODES)),
        12 => word(choices, "pop allow_greedy=true mode(*) switch=A,push=B"),
        13 => format!("callback = {}", value(choices, CALLBACKS)),
        14 => value(choices, CALLBACKS),
        _ => jumble(choices, 2),
    }
}

/// Mostly one of the words of `list`.
fn value(choices: &mut Choices, list: &str) -> String {
    if choices.one_in(8) { jumble(choices, 2) } else { word(choices, list) }
}

fn jumble(choices: &mut Choices, depth: u8) -> String {
    let token = |choices: &mut Choices| match choices.below(16) {
        0..4 => word(choices, NAMES),
        4 | 5 if depth > 0 => format!("({})", jumble(choices, depth - 1)),
        6 => regex(choices),
        7 => word(choices, TYPES),
        8 => noise(choices),
        _ => word(choices, TOKENS),
    };
    choices.several(5, token).join(" ")
}
