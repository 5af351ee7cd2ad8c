//! For each analysis, when it applies and when it must not.

mod block_index;
mod expansion;
mod first_byte;
mod flow;
mod gaps;
mod keywords;
mod overrun;
mod perfect_hash;
mod tables;
mod vector_scan;
mod vector_test;

use lexgen_automata::{Neighbor, StateId, Symbol};

use super::Plan;
use super::byte_set::ByteSet;

const IDENT: &str = r#"regex("[a-zA-Z_][a-zA-Z0-9_]*")"#;

/// An enum from its attributes without their `#[` and `]`. All but `lexer(...)` get a variant each.
fn source(attributes: &[&str]) -> String {
    let (options, rules): (Vec<&str>, Vec<&str>) =
        attributes.iter().partition(|attribute| attribute.starts_with("lexer("));
    let options = options.iter().map(|option| format!("#[{option}]"));
    let variants = rules.iter().enumerate().map(|(number, rule)| format!("#[{rule}] V{number},"));
    format!("{} enum Token {{ {} }}", String::from_iter(options), String::from_iter(variants))
}

fn plan(attributes: &[&str]) -> Plan {
    let compiled = crate::compile(&syn::parse_str(&source(attributes)).unwrap());
    compiled.plan.unwrap_or_else(|| panic!("{attributes:?}: {:#?}", compiled.diagnostics))
}

/// The state of the first mode after `text`.
fn state_after(plan: &Plan, text: &str) -> StateId {
    let start = plan.dfa.start(plan.modes[0].entry, Neighbor::Edge);
    plan.dfa.run(start, text.chars().map(Symbol::from))
}

fn set(members: &str) -> ByteSet {
    members.bytes().collect()
}
