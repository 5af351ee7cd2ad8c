//! The automata, through their public interface.

mod assertions;
mod branches;
mod case;
mod groups;
mod known_answers;
mod limits;
mod liveness;
mod lookahead;
mod patterns;
mod properties;
mod queries;
mod random;
mod sample;
mod subpatterns;
mod words;

use lexgen_compiler::automata::syntax::{self, Case, ErrorKind, Subpatterns, Text};
use lexgen_compiler::automata::{
    Dfa, Encoding, EntryId, Neighbor, Regex, StateId, Symbol, construct, subset,
};

fn parse_with(pattern: &str, case: Case, subpatterns: &Subpatterns) -> Result<Regex, ErrorKind> {
    let parsed = syntax::regex(&Text::Str(pattern.to_owned()), case, Encoding::Text, subpatterns);
    parsed.map(|parsed| parsed.regex).map_err(|error| error.kind)
}

fn parse(pattern: &str) -> Regex {
    parse_with(pattern, Case::Sensitive, &Subpatterns::default()).expect(pattern)
}

/// By Thompson's construction and subset construction.
fn determinize(regex: &Regex) -> Dfa<bool> {
    construct::dfa(regex, Encoding::Text).unwrap()
}

/// With an entry for each pattern.
fn automaton(patterns: &[&str]) -> Dfa {
    let mut builder = construct::builder(Encoding::Text);
    for pattern in patterns {
        let entry = builder.add_entry();
        builder.add_pattern(entry, &parse(pattern)).unwrap();
    }
    subset::determinize(&builder.finish()).unwrap()
}

fn start<Label>(dfa: &Dfa<Label>) -> StateId {
    dfa.start(EntryId::new(0), Neighbor::Edge)
}

fn accepts(dfa: &Dfa<bool>, text: &str) -> bool {
    dfa.accepts(dfa.run(start(dfa), text.chars().map(Symbol::from)))
}

/// Whether no string tells the two apart, by a search of their product.
fn is_equivalent(a: &Dfa<bool>, b: &Dfa<bool>) -> bool {
    let intervals = a.alphabet().intervals().chain(b.alphabet().intervals());
    let symbols: Vec<_> = intervals.map(|(first, ..)| first).collect();
    let mut stack = vec![(start(a), start(b))];
    let mut seen = std::collections::BTreeSet::from_iter(stack.clone());
    while let Some((p, q)) = stack.pop() {
        if a.accepts(p) != b.accepts(q) {
            return false;
        }
        let next = symbols.iter().map(|&symbol| (a.run(p, [symbol]), b.run(q, [symbol])));
        stack.extend(next.filter(|&pair| seen.insert(pair)));
    }
    true
}

#[track_caller]
fn assert_means(regex: &Regex, plain: &str) {
    assert!(is_equivalent(&determinize(regex), &determinize(&parse(plain))), "not `{plain}`");
}
