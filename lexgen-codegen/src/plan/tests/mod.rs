//! For each analysis, when it applies and when it must not.

mod block_index;
mod byte_set;
mod expansion;
mod first_byte;
mod flow;
mod gaps;
mod goals;
mod keywords;
mod nfa;
mod overrun;
mod perfect_hash;
mod shared_scan;
mod states;
mod tables;
mod vector_scan;
mod vector_test;

use lexgen_automata::{EntryId, Neighbor, StateId, Symbol};

use super::byte_set::ByteSet;
use super::{DfaPlan, Engine, ModePlan};

const IDENT: &str = r#"regex("[a-zA-Z_][a-zA-Z0-9_]*")"#;

/// An enum from its attributes without their `#[` and `]`. All but `lexer(...)` get a variant each.
fn source(attributes: &[&str]) -> String {
    let (options, rules): (Vec<&str>, Vec<&str>) =
        attributes.iter().partition(|attribute| attribute.starts_with("lexer("));
    let options = options.iter().map(|option| format!("#[{option}]"));
    let variants = rules.iter().enumerate().map(|(number, rule)| format!("#[{rule}] V{number},"));
    format!("{} enum Token {{ {} }}", String::from_iter(options), String::from_iter(variants))
}

fn engine(attributes: &[&str]) -> Engine {
    let compiled = crate::compile(&syn::parse_str(&source(attributes)).unwrap());
    compiled.plan.unwrap_or_else(|| panic!("{attributes:?}: {:#?}", compiled.diagnostics)).engine
}

fn plan(attributes: &[&str]) -> DfaPlan {
    match engine(attributes) {
        Engine::Code(plan, _) | Engine::Table(plan, _) => plan,
        Engine::Lazy(_) => panic!("there is no DFA"),
    }
}

/// That of the first mode.
fn fast_path(attributes: &[&str]) -> ModePlan {
    let Engine::Code(_, mut modes) = engine(attributes) else { panic!("there is no fast path") };
    modes.remove(0)
}

/// The state of the first mode after `text`.
fn state_after(plan: &DfaPlan, text: &str) -> StateId {
    let start = plan.dfa.start(EntryId::new(0), Neighbor::Edge);
    plan.dfa.run(start, text.chars().map(Symbol::from))
}

fn set(members: &str) -> ByteSet {
    members.bytes().collect()
}
