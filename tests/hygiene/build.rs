//! Writes the modules of `lib.rs`. The names to shadow are taken from the expansion of `enums.rs`,
//! and the lints to deny from the compiler, so neither list can go stale.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use lexgen_compiler::grammar::Backend;
use proc_macro2::{TokenStream, TokenTree};

/// The enums under test. An empty line separates one from the next.
const ENUMS: &str = include_str!("enums.rs");

/// The methods by which generated code dispatches on a type. They get no decoy, because a method of
/// any trait in scope would compete with them.
const RESERVED_METHODS: [&str; 4] = ["__pick", "__make", "__cause_of", "__read"];

/// The parameter name of the closures in `enums.rs`. It gets no decoy, because it is the user's
/// name and not the derive's.
const CLOSURE_PARAMETER: &str = "own";

const CLIPPY: &str = "clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let mut names = BTreeSet::new();
    let mut code = String::new();
    let lints = lints();
    for backend in Backend::ALL.map(Backend::name) {
        let enums = with_option(ENUMS, &format!("backend = {backend:?}"));
        for item in enums.split("\n\n") {
            collect(lexgen_compiler::expand(item.parse().expect(item)), &mut names);
        }
        let in_macro = with_option(
            &enums.replace("::lexgen_runtime", "$crate::runtime"),
            "crate = $crate::runtime",
        );
        let in_macro = format!(
            "/// Defines the enums.\nmacro_rules! enums {{ () => {{ {in_macro} }}; }} enums!();"
        );
        code += &strict(backend, &lints, &enums);
        code += &strict(&format!("{backend}_in_a_macro"), &lints, &in_macro);
    }
    names.remove(CLOSURE_PARAMETER);
    let out = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    let code = decoys(&names) + &code + &namesakes(&names);
    fs::write(Path::new(&out).join("modules.rs"), code).expect("OUT_DIR is writable");
}

/// Adds `#[lexer(option)]` to each of `enums`.
fn with_option(enums: &str, option: &str) -> String {
    let line = |line: &str| match line.starts_with("#[derive(") {
        true => format!("{line}\n#[lexer({option})]\n"),
        false => format!("{line}\n"),
    };
    enums.lines().map(line).collect()
}

/// Adds to `names` every identifier in `tokens` that is not a keyword, including those of
/// lifetimes.
fn collect(tokens: TokenStream, names: &mut BTreeSet<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => collect(group.stream(), names),
            TokenTree::Ident(name) => {
                names.extend(syn::parse_str(&name.to_string()).map(|it: syn::Ident| it.to_string()))
            }
            TokenTree::Punct(_) | TokenTree::Literal(_) => {}
        }
    }
}

/// Every lint of rustc that is off by default.
fn lints() -> String {
    let rustc = env::var_os("RUSTC").expect("cargo sets RUSTC");
    let help = Command::new(rustc).arg("-Whelp").output().expect("rustc runs").stdout;
    let lint = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [name, "allow", ..] => Some(name.replace('-', "_")),
        _ => None,
    };
    let lints: Vec<_> = String::from_utf8_lossy(&help).lines().filter_map(lint).collect();
    assert!(lints.iter().any(|lint| lint == "unused_qualifications"), "no lints in {lints:?}");
    lints.join(", ")
}

/// Repeats `template` for each of `names`, with the name in place of `@`.
fn each<'a>(names: impl IntoIterator<Item = &'a String>, template: &str) -> String {
    names.into_iter().map(|name| template.replace('@', name) + "\n").collect()
}

/// A module that defines a value, a type, a macro and a blanket method for each of `names`.
fn decoys(names: &BTreeSet<String>) -> String {
    let items = each(names, "pub struct @; macro_rules! @ { (never) => {} }");
    let methods = names.iter().filter(|name| !RESERVED_METHODS.contains(&name.as_str()));
    let methods = each(methods, "fn @(self) {}");
    format!(
        "#[macro_use] #[no_implicit_prelude] #[allow(warnings, clippy::all)] mod decoys {{\n{items}\
         pub trait Blanket: ::core::marker::Sized {{\n{methods}}}\n\
         impl<Any> Blanket for Any {{}}\n}}\n"
    )
}

/// The module `name::enums`, in which only the decoys are in scope and every lint is denied.
/// Denying a crate-level lint on a module is itself a warning, so the outer module does that and
/// allows it.
fn strict(name: &str, lints: &str, enums: &str) -> String {
    format!(
        "/// One back end.\n\
         #[no_implicit_prelude] #[allow(unused_attributes)] #[deny({lints})]\n\
         pub mod {name} {{\n\
         /// The enums.\n\
         #[deny(warnings, unused_attributes, {CLIPPY})]\n\
         #[expect(clippy::blanket_clippy_restriction_lints, reason = \"that is the test\")]\n\
         pub mod enums {{\n\
         #[allow(clippy::restriction, clippy::wildcard_imports, unused_imports)]\n\
         use crate::decoys::*;\n{enums}}}}}\n"
    )
}

/// Enums that use each of `names` as a variant, as a mode, and as a lifetime, type and const
/// parameter.
fn namesakes(names: &BTreeSet<String>) -> String {
    // A generic parameter shadows whatever the derive defines, so names with `__` are reserved.
    let free = || names.iter().filter(|name| !name.starts_with("__"));
    let with_parameters = |parameter: &str, user: &str| {
        let (parameters, fields) = (each(free(), parameter), each(free(), user));
        format!(
            "#[derive(crate::runtime::Lexer)] #[lexer(lifetime = none)] enum Namesake<{parameters}> {{\n\
             #[token(\"a\")] Unit, #[nested(\"b\", \"c\", |_| ())] Called, Unmade({fields}) }}"
        )
    };
    let variants = each(names, "#[token(\"@\")] @,");
    let modes = Vec::from_iter(names);
    let with_modes = |modes: &[&String]| {
        let modes = each(modes.iter().copied(), "@,");
        format!(
            "#[derive(crate::runtime::Lexer)] #[lexer(modes({modes}))]\n\
             enum Namesake {{ #[token(\"a\", mode({modes}))] Unit }}"
        )
    };
    let enums = [("'@,", "&'@ (),"), ("@,", "@,"), ("const @: crate::Count,", "")]
        .map(|(parameter, user)| with_parameters(parameter, user))
        .into_iter()
        .chain([format!("#[derive(crate::runtime::Lexer)] enum Namesake {{ {variants} }}")])
        .chain(modes.chunks(200).map(with_modes));
    let allow = "#[allow(dead_code, nonstandard_style, clippy::all)]";
    enums.map(|item| format!("{allow} const _: () = {{ {item} }};\n")).collect()
}
