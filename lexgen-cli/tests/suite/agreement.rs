//! `lexgen tokens` against the derived lexers, on inputs pieced together at random.

#[path = "../../../examples/grammars/backtrack.rs"]
mod backtrack;
#[path = "../../../examples/grammars/c.rs"]
mod c;
#[path = "grammars/features.rs"]
mod features;
#[path = "../../../examples/grammars/json.rs"]
mod json;
#[path = "../../../examples/grammars/python.rs"]
mod python;
#[path = "../../../examples/grammars/rust.rs"]
mod rust;
#[path = "../../../examples/grammars/sql.rs"]
mod sql;
#[allow(dead_code)]
#[path = "../../../examples/grammars/starter.rs"]
mod starter;

use std::collections::BTreeSet;
use std::fmt::Debug;

use fastrand::Rng;
use lexgen_runtime::{Error, Lex, Lexer, MAX_MODE_DEPTH};

use crate::process::{FEATURES, feed, file};

/// The name of a variant or the message of an error, with the start and the end of its span.
type Item = (Result<String, String>, usize, usize);

/// Fragments of the example grammars' languages, from which random inputs are joined.
const SOURCE: &str = r#"if else fn select SeLeCt def int true null x _y été 変数 0 12 0x1F 1.5 1e+ .
    .. ... + - * / // /* */ -- = == => < << >>= : :: ; , ( ) [ ] { } "s" "\n" "é 'c' 'a ''' \ $1 ? €"#;
const FEATURE_PIECES: &str =
    r#"if End ifs no noo f é 1 2. .. . ( ) (* *) /* */ < > #a @a @ab ~ % " { }"#;

/// Asserts that the command gives the items of `T`, and returns their kinds.
#[track_caller]
fn agree<'s, T>(grammar: &[&str], input: &'s T::Source) -> BTreeSet<Result<String, String>>
where
    T: Lex<'s, Error = Error, Extras = ()> + Debug,
    T::Source: AsRef<[u8]>,
{
    let derived = Lexer::<T>::new(input).spanned().map(|(item, span)| {
        (item.map(|it| format!("{it:?}")).map_err(|it| it.to_string()), span.start, span.end)
    });
    let derived: Vec<Item> = derived.collect();
    let run = feed(&[&["tokens", "--json", "--raw"], grammar].concat(), input);
    let item = |object: serde_json::Value| {
        let text = |key| object[key].as_str().map(str::to_owned);
        let number = |key| object[key].as_u64().unwrap() as usize;
        (text("kind").ok_or_else(|| text("error").unwrap()), number("start"), number("end"))
    };
    let printed: Vec<Item> = run.objects().into_iter().map(item).collect();
    for at in 0..printed.len().max(derived.len()) {
        let shown = String::from_utf8_lossy(input.as_ref());
        assert_eq!(printed.get(at), derived.get(at), "{grammar:?} on {shown:?}: {}", run.err);
    }
    assert_eq!(run.code, i32::from(derived.iter().any(|item| item.0.is_err())));
    derived.into_iter().map(|item| item.0).collect()
}

fn soup(seed: u64, pieces: &str, count: usize) -> String {
    let mut rng = Rng::with_seed(seed);
    let pieces: Vec<_> = pieces.split_whitespace().collect();
    let mut piece = |_| {
        let gap = rng.choice(["", "", "", " ", " ", "\n", "\r\n"]).unwrap();
        [rng.choice(&pieces).unwrap(), gap].concat()
    };
    (0..count).map(&mut piece).collect()
}

#[test]
fn the_reference_grammars() {
    for seed in 0..2 {
        let input = soup(seed, SOURCE, 3_000);
        // Callbacks find the ends of Rust's block comments and raw strings.
        let plain = input.replace("/*", "/ *").replace("r\"", "r \"");
        let kinds = [
            agree::<json::Token>(&["examples/grammars/json.rs"], &input),
            agree::<c::Token>(&["examples/grammars/c.rs"], &input),
            agree::<python::Token>(&["examples/grammars/python.rs"], &input),
            agree::<sql::Token>(&["examples/grammars/sql.rs"], &input),
            agree::<rust::Token>(&["examples/grammars/rust.rs"], &plain),
        ];
        assert!(kinds.iter().all(|kinds| kinds.len() > 10), "{kinds:?}");
    }
}

/// Asserts that the page of `--html` words each error as the derived lexer `T` reports it.
#[track_caller]
fn reports_agree<'s, T>(grammar: &[&str], input: &'s str)
where
    T: Lex<'s, Error = Error, Extras = (), Source = str>,
{
    let mut lexer = Lexer::<T>::new(input);
    let mut derived = Vec::new();
    while let Some(item) = lexer.next() {
        derived.extend(item.err().map(|error| lexer.report(error).message().to_string()));
    }
    let page = feed(&[&["tokens", "--html", "--raw"], grammar].concat(), input).out;
    let entities = [("&quot;", "\""), ("&lt;", "<"), ("&gt;", ">"), ("&amp;", "&")];
    let message = |rest: &str| {
        let escaped = rest.split_once('"').unwrap().0.to_owned();
        entities.iter().fold(escaped, |text, (entity, plain)| text.replace(entity, plain))
    };
    let shown: Vec<_> = page.split("data-error=\"").skip(1).map(message).collect();
    assert_eq!(shown, derived, "{grammar:?}");
    assert!(derived.iter().any(|message| message.contains(" inside ")), "{derived:?}");
}

#[test]
fn the_reports_of_errors() {
    let input = soup(0, SOURCE, 1_000);
    reports_agree::<json::Token>(&["examples/grammars/json.rs"], &input);
    reports_agree::<c::Token>(&["examples/grammars/c.rs"], &input);
    reports_agree::<starter::Token>(&["examples/grammars/starter.rs"], &input);
    let input = soup(0, FEATURE_PIECES, 1_000) + "(* (*";
    for backend in ["code", "lazy"] {
        let source = include_str!("grammars/features.rs");
        let source = source.replace("(modes(", &format!("(backend = {backend:?}, modes("));
        let path = file(&format!("reports-{backend}.rs"), source);
        reports_agree::<features::Token>(&[&path, "--enum", "Token"], &input);
    }
}

#[test]
fn long_backtracks() {
    let runs = ["abc".repeat(100), "abc".repeat(7), "d".to_owned(), "ab".to_owned()].join(" ");
    let input = soup(0, &runs, 200);
    assert_eq!(agree::<backtrack::Token>(&["examples/grammars/backtrack.rs"], &input).len(), 3);
}

#[test]
fn modes_nesting_and_context_on_every_back_end() {
    let source = include_str!("grammars/features.rs");
    for backend in ["code", "table", "lazy"] {
        let source = source.replace("(modes(", &format!("(backend = {backend:?}, modes("));
        let path = file(&format!("features-{backend}.rs"), source);
        let mut kinds = BTreeSet::new();
        for seed in 0..12 {
            let mark = if seed % 4 == 0 { "\u{FEFF}" } else { "" };
            let input = mark.to_owned() + &soup(seed, FEATURE_PIECES, 400);
            // `--trace` runs a different automaton, with states for the keywords, so it is compared too.
            let trace = if seed % 6 == 5 { &["--trace"][..] } else { &[] };
            let args = [&[&path, "--enum", "Token"], trace].concat();
            kinds.extend(agree::<features::Token>(&args, &input));
        }
        let errors = kinds.iter().filter(|kind| kind.is_err()).count();
        assert_eq!((kinds.len() - errors, errors), (16, 3), "{kinds:?}");
    }
}

#[test]
fn a_lazy_grammar_whose_dfa_explodes() {
    let pieces = format!("{} {} abba bab a xyc xyz", "ab".repeat(20), "b".repeat(70));
    let input = soup(0, &pieces, 150);
    assert!(agree::<features::Exploding>(&[FEATURES, "--enum", "Exploding"], &input).len() >= 4);
}

#[test]
fn closers_text_ends_and_indentation_on_every_back_end() {
    let source = include_str!("grammars/features.rs");
    for backend in ["code", "table", "lazy"] {
        let source = source.replace("(modes(", &format!("(backend = {backend:?}, modes("));
        let path = file(&format!("blocks-{backend}.rs"), source);
        let mut kinds = BTreeSet::new();
        for seed in 0..8 {
            let mark = if seed % 4 == 0 { "\u{FEFF}" } else { "" };
            let input = soup(seed, "a é _ _ __ @a< @< >a > { } } @", 200).replace('_', "\n ");
            let trace = if seed % 4 == 3 { &["--trace"][..] } else { &[] };
            let args = [&[&path, "--enum", "Blocks"], trace].concat();
            kinds.extend(agree::<features::Blocks>(&args, &(mark.to_owned() + &input)));
        }
        assert_eq!(kinds.iter().filter(|kind| kind.is_ok()).count(), 9, "{kinds:?}");
        assert!(kinds.contains(&Err(Error::UnknownMargin.to_string())), "{kinds:?}");
    }
}

#[test]
fn the_mode_stack_is_as_deep() {
    let input = "[".repeat(MAX_MODE_DEPTH - 1) + "{{";
    let kinds = agree::<features::Token>(&[FEATURES, "--enum", "Token"], &input);
    assert!(kinds.contains(&Err(Error::ModeStackFull.to_string())));
}

#[test]
fn bytes() {
    let pieces: [&[u8]; 7] = [b"\xFF\xFE", b"\xFF", b"\0", b"\x80", b"\r\n", b"\xC3", b"\xC3\xA9"];
    let mut rng = Rng::with_seed(0);
    let input: Vec<_> = (0..500).flat_map(|_| rng.choice(pieces).unwrap()).copied().collect();
    assert!(agree::<features::Binary>(&[FEATURES, "--enum", "Binary"], &input).len() >= 4);
}
