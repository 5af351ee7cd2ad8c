//! Writes the random grammars as enums, and the table of them that the tests go through.

#[path = "../src/generate/mod.rs"]
mod generate;
#[path = "../src/grammar/mod.rs"]
#[allow(dead_code, reason = "the oracle uses the rest")]
mod grammar;
mod optimisations;
#[path = "../src/spell.rs"]
mod spell;

use std::path::Path;
use std::{env, fs};

use fastrand::Rng;
use generate::{Family, Recipe};
use grammar::Encoding;

/// The back ends: a name, and the option of `#[lexer(...)]` that selects it.
const BACKENDS: &[(&str, &str)] =
    &[("code", ""), ("table", r#"backend = "table""#), ("lazy", r#"backend = "lazy""#)];
/// The functions of `drive` that every back end is run through, and whether their input is partial.
const DRIVERS: &[(&str, bool)] = &[
    ("whole", false),
    ("partial", true),
    ("stream", false),
    ("morphing", false),
    ("buffered", false),
    ("resuming", false),
    ("fed", false),
];

const FAMILIES: [Family; 11] = [
    Family::Soup,
    Family::SpicedSoup,
    Family::Language,
    Family::Loops,
    Family::SpicedLanguage,
    Family::SpicedSoup,
    Family::Keywords,
    Family::SpicedSoup,
    Family::Data,
    Family::Modal,
    Family::Runs,
];
/// These follow four rounds of those.
const FURTHER: [Family; 3] = [Family::Groups, Family::Text, Family::Indented];
/// These come last. `LEXGEN_FAMILY=last` draws only them.
const LAST: [Family; 4] =
    [Family::Everything, Family::Everything, Family::Contextual, Family::Everything];
/// A family whose grammars are refused this often in a row shows a fault in the derive's checks.
const MOST_ATTEMPTS: usize = 200;

fn main() {
    println!("cargo::rerun-if-changed=build");
    let mut rng = Rng::with_seed(setting("LEXGEN_SEED", 0));
    let (mut code, mut subjects, mut names) = (String::new(), String::new(), Vec::new());
    println!("cargo::rerun-if-env-changed=LEXGEN_FAMILY");
    let families = match env::var("LEXGEN_FAMILY").as_deref() {
        Ok("last") => LAST.to_vec(),
        Ok(other) => panic!("LEXGEN_FAMILY is `{other}`, and can only be `last`"),
        Err(_) => [FAMILIES.repeat(4), FURTHER.repeat(5), LAST.repeat(4)].concat(),
    };
    for number in 0..setting("LEXGEN_GRAMMARS", families.len() as u64) as usize {
        let encoding = if number % 4 == 2 { Encoding::Bytes } else { Encoding::Text };
        let (recipe, optimisations) = valid(&mut rng, families[number % families.len()], encoding);
        names = optimisations.iter().map(|&(name, _)| name).collect();
        let reached = optimisations.iter().filter_map(|&(name, has)| has.then_some(name));
        code += &module(number, recipe, &reached.collect::<Vec<_>>());
        subjects += &format!("grammar_{number}::SUBJECT, ");
    }
    code += &format!("pub const SUBJECTS: &[Subject] = &[{subjects}];\n");
    code += &format!("pub const OPTIMISATIONS: &[&str] = &{names:?};\n");
    let folder = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("subjects.rs"), code).expect("OUT_DIR is writable");
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    let parse = |value: String| value.parse().unwrap_or_else(|_| panic!("{name} is no number"));
    env::var(name).map_or(default, parse)
}

/// The next grammar that has no tie and no rule that matches nothing, and its optimisations.
fn valid(rng: &mut Rng, family: Family, encoding: Encoding) -> (Recipe, Vec<(&'static str, bool)>) {
    let mut refusal = String::new();
    for _ in 0..MOST_ATTEMPTS {
        let recipe = Recipe { family, encoding, seed: rng.u64(..) };
        let source = spell::token_enum(&generate::grammar(recipe), "");
        let compiled = lexgen_compiler::compile(&syn::parse_str(&source).expect(&source));
        match compiled.plan {
            Some(plan) => return (recipe, optimisations::of(&plan, &compiled.actions)),
            None => refusal = format!("{source}{:#?}", compiled.diagnostics),
        }
    }
    panic!("every grammar of {family:?} was refused, last:\n{refusal}")
}

/// A module with an enum for each back end, and the `Subject` that runs them.
fn module(number: usize, recipe: Recipe, optimisations: &[&str]) -> String {
    let grammar = generate::grammar(recipe);
    let Recipe { family, encoding, seed } = recipe;
    let source_of = if encoding == Encoding::Text { "text" } else { "bytes" };
    let [mut enums, mut ways, mut reporters, mut editors]: [String; 4] = Default::default();
    for (backend, option) in BACKENDS {
        let source = spell::token_enum(&grammar, option);
        enums += &format!("mod {backend} {{\nuse super::*;\n#[allow(deprecated)]\n{source}}}\n");
        reporters += &format!(
            "({backend:?}, |input| drive::reports::<{backend}::Token>(drive::{source_of}(input))),\n"
        );
        let is_owned = !source.contains("Token<'s>");
        if is_owned {
            editors += &format!(
                "({backend:?}, |edits| drive::edit::<{backend}::Token>(edits, drive::{source_of})),\n"
            );
        }
        let adds_tokens = source.contains("#[eof") || grammar.line_end().is_some();
        // To keep the suite quick, some drivers run on one back end of each grammar.
        let has_turn = |shift: usize| *backend == BACKENDS[(number + shift) % BACKENDS.len()].0;
        let applies = |(driver, _): &&(&str, bool)| match *driver {
            "stream" => is_owned,
            "buffered" => option.is_empty() || has_turn(0),
            "resuming" => has_turn(1),
            "fed" => is_owned && has_turn(2),
            "morphing" => {
                grammar.modes == 1
                    && option.is_empty()
                    && !adds_tokens
                    && !source.contains("after(")
            }
            _ => true,
        };
        for (driver, is_partial) in DRIVERS.iter().filter(applies) {
            ways += &format!(
                "Way {{ name: \"{backend}, {driver}\", is_partial: {is_partial}, run: |input| \
                 drive::{driver}::<{backend}::Token>(drive::{source_of}(input)) }},\n"
            );
        }
    }
    let source = spell::token_enum(&grammar, "");
    format!(
        "mod grammar_{number} {{\nuse super::*;\n{enums}\
         pub const SUBJECT: Subject = Subject {{\n\
         recipe: Recipe {{ family: Family::{family:?}, encoding: Encoding::{encoding:?}, seed: {seed} }},\n\
         source: {source:?},\noptimisations: &{optimisations:?},\nways: &[\n{ways}],\n\
         reporters: &[\n{reporters}],\neditors: &[\n{editors}],\n}};\n}}\n"
    )
}
