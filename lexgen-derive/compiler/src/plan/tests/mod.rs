//! For each analysis, when it applies and when it must not.

mod budget;
mod byte_set;
mod dfa;
mod fast_path;
mod first_byte;
mod flow;
mod groups;
mod keywords;
mod memo_states;
mod next_byte;
mod nfa;
mod perfect_hash;
mod runs;
mod shared_scan;
mod skipped_bytes;
mod speculation;
mod states;
mod vector_scan;
mod vector_test;

use crate::automata::{EntryId, Neighbor, StateId, Symbol};

use super::byte_set::ByteSet;
use super::fast_path::FastPath;
use super::states::Code;
use super::{DfaPlan, Engine};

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

fn fast_paths(attributes: &[&str]) -> Vec<FastPath> {
    let Engine::Code(_, code) = engine(attributes) else { panic!("there is no fast path") };
    code.paths
}

/// The fast path of the first mode.
fn fast_path(attributes: &[&str]) -> FastPath {
    fast_paths(attributes).remove(0)
}

/// The states of the first mode.
fn code(attributes: &[&str]) -> Code {
    fast_path(attributes).modes.remove(0).code
}

/// The state of the first mode after `text`.
fn state_after(plan: &DfaPlan, text: &str) -> StateId {
    let start = plan.dfa.start(EntryId::new(0), Neighbor::Edge);
    plan.dfa.run(start, text.chars().map(Symbol::from))
}

fn set(members: &str) -> ByteSet {
    members.bytes().collect()
}
