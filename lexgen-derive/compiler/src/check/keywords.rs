//! Keyword extraction: takes words that a wider rule also matches out of the DFA.
//!
//! The lexer then scans such a word as, say, an identifier and looks its text up. That changes no
//! result if every spelling of the word is sure to be matched by what is left, and beats all that
//! matches it. The union of the rules' languages stays the same, and so do the errors.
//!
//! This comes before the subset construction, so thousands of keywords cost no states at any stage.

use crate::automata::words::{self, Letter, Word};
use crate::automata::{Encoding, EntryId, Regex, StateId, completion};
use crate::diagnostic::Fallible;
use crate::grammar::{Backend, Grammar, ModeId, RuleId, Ties};
use std::collections::BTreeMap;
use std::collections::BTreeSet;

use super::automaton::Automaton;
use super::pattern::{self, Members, Patterns};
use super::verdict::Judge;
use crate::action::{ActionId, Actions};
use crate::util::{Interner, sorted_set};

/// The bit in which the two cases of an ASCII letter differ.
const CASE_BIT: u8 = 0x20;

/// A word that is looked up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Keyword {
    /// Its bytes, in small letters where case does not matter.
    pub text: Vec<u8>,
    /// For each byte, `0x20` if its case does not matter and 0 if it does.
    pub cases: Vec<u8>,
    /// Its rule.
    pub rule: RuleId,
}

/// The words that are looked up in one mode.
#[derive(Clone, Debug, Default)]
pub struct ModeKeywords {
    /// The words.
    pub words: Vec<Keyword>,
    /// The actions that the DFA may give to one of them.
    pub hosts: BTreeSet<ActionId>,
}

/// The rules of each mode, divided between the lookup and the DFA.
pub(super) struct Split {
    pub keywords: Vec<ModeKeywords>,
    /// The automaton of all that is not looked up.
    pub automaton: Automaton,
}

impl Keyword {
    fn new(word: &[Letter], rule: RuleId, encoding: Encoding) -> Self {
        let (mut text, mut cases) = (Vec::new(), Vec::new());
        for letter in word {
            encoding.encode(letter.symbols()[0], &mut text);
            cases.resize(
                text.len(),
                if matches!(letter, Letter::AnyCase(_)) { CASE_BIT } else { 0 },
            );
        }
        Self { text, cases, rule }
    }

    /// Whether case does not matter in some letter.
    pub fn ignores_case(&self) -> bool {
        self.cases.contains(&CASE_BIT)
    }

    /// Whether a byte can hold its length, and a bit whether case matters in it.
    fn is_compact(&self) -> bool {
        let is_folded = |(byte, &case): (&u8, &u8)| !byte.is_ascii_alphabetic() || case == CASE_BIT;
        u8::try_from(self.text.len()).is_ok()
            && (!self.ignores_case() || self.text.iter().zip(&self.cases).all(is_folded))
    }

    /// The bits that a table of `keywords` leaves out of each byte when it hashes or sorts.
    pub fn ignored_bits<'a>(keywords: impl IntoIterator<Item = &'a Self>) -> u8 {
        if keywords.into_iter().any(Self::ignores_case) { CASE_BIT } else { 0 }
    }

    /// Its text with the `ignored` bits set.
    pub fn folded(&self, ignored: u8) -> Vec<u8> {
        self.text.iter().map(|byte| byte | ignored).collect::<Vec<_>>()
    }
}

pub(super) fn split(grammar: &Grammar, actions: &Actions, patterns: &Patterns) -> Fallible<Split> {
    if grammar.options.backend == Backend::Lazy {
        let keywords = grammar.modes().map(|_| ModeKeywords::default()).collect::<Vec<_>>();
        let members = pattern::by_mode(grammar, patterns, |_| true);
        return Ok(Split { keywords, automaton: Automaton::build(grammar, patterns, &members)? });
    }
    let plain = patterns
        .iter()
        .filter(|(_, pattern)| pattern.context.is_empty() && pattern.until.is_none());
    let listed: BTreeMap<_, _> =
        plain.filter_map(|(rule, pattern)| Some((*rule, words::list(&pattern.token)?))).collect();
    let mut remaining = pattern::by_mode(grammar, patterns, |rule| !listed.contains_key(&rule));
    let mut automaton = Automaton::build(grammar, patterns, &remaining)?;
    let member_count = |modes: &[Members]| modes.iter().map(Vec::len).sum::<usize>();
    let wide_rules = member_count(&remaining);
    let judge = Judge { grammar, actions, patterns, automaton: &automaton };
    let extract = |(mode, members)| extract(&judge, mode, &listed, members);
    let keywords = grammar.modes().zip(&mut remaining).map(extract).collect::<Vec<_>>();
    if member_count(&remaining) > wide_rules {
        automaton = Automaton::build(grammar, patterns, &remaining)?;
    }
    Ok(Split { keywords, automaton })
}

/// Takes out those of the `listed` words of `mode` that can go, and adds the rest to `members`.
fn extract(
    judge: &Judge,
    mode: ModeId,
    listed: &BTreeMap<RuleId, Vec<Word>>,
    members: &mut Members,
) -> ModeKeywords {
    let mut candidates = Vec::new();
    for (&rule, words) in
        listed.iter().filter(|(rule, _)| judge.grammar.rule(**rule).modes.contains(&mode))
    {
        candidates.extend(
            words
                .iter()
                .map(|word| (word, Keyword::new(word, rule, judge.grammar.options.encoding))),
        );
    }
    // Words that the hash cannot tell apart stay in the DFA, which sorts out any overlap.
    let ignored = Keyword::ignored_bits(candidates.iter().map(|(_, keyword)| keyword));
    let (mut folded, mut repeated) = (Interner::default(), Interner::default());
    for (_, keyword) in &candidates {
        if !folded.insert(keyword.folded(ignored)) {
            repeated.insert(keyword.folded(ignored));
        }
    }

    let starts = judge.automaton.dfa.starts(EntryId::new(mode.index()));
    let mut hosts = Hosts { judge, seen: Interner::default(), rules: Vec::new() };
    let mut keywords = ModeKeywords::default();
    let mut kept = BTreeMap::<_, Vec<_>>::new();
    for (word, keyword) in candidates {
        let is_unique = repeated.find(&keyword.folded(ignored)).is_none();
        let fits = judge.grammar.options.backend != Backend::Table || keyword.is_compact();
        match hosts.of(word, keyword.rule, &starts).filter(|_| is_unique && fits) {
            Some(hosts) => {
                keywords.hosts.extend(hosts);
                keywords.words.push(keyword);
            }
            None => kept.entry(keyword.rule).or_default().push(words::regex_of(word)),
        }
    }
    members.extend(kept.into_iter().map(|(rule, words)| (rule, Regex::Alt(words))));
    keywords
}

struct Hosts<'a> {
    judge: &'a Judge<'a>,
    seen: Interner<StateId>,
    /// For each state seen: the rules that match in it, if it can host a keyword at all.
    rules: Vec<Option<Vec<RuleId>>>,
}

impl Hosts<'_> {
    /// The actions that the wide rules give to the spellings of `word`, if it can be taken out.
    fn of(&mut self, word: &[Letter], rule: RuleId, starts: &[StateId]) -> Option<Vec<ActionId>> {
        let judge = self.judge;
        let mut states = starts.to_vec();
        for (at, letter) in word.iter().enumerate() {
            // An error is named after its completion, which only the DFA is asked about.
            let completes = |&state: &StateId| {
                let is_it = |symbol| completion::is_symbol(&judge.automaton.dfa, state, symbol);
                letter.symbols().into_iter().any(is_it)
            };
            if at > 0 && at + 1 == word.len() && states.iter().any(completes) {
                return None;
            }
            let step =
                |state| letter.symbols().map(|symbol| judge.automaton.dfa.run(state, [symbol]));
            states = sorted_set(states.into_iter().flat_map(step).collect::<Vec<_>>());
        }
        let priority = |rule| judge.patterns[&rule].priority;
        let is_beaten = |host| {
            let goes_by_order =
                judge.grammar.options.ties == Ties::FirstWins && priority(host) == priority(rule);
            priority(host) < priority(rule) || (goes_by_order && rule < host)
        };
        let mut actions = Vec::new();
        for state in states {
            let number = self.seen.intern(state);
            if number == self.rules.len() {
                self.rules.push(rules_of_host(judge, state));
            }
            for &host in self.rules[number].as_ref()? {
                // What a plain skip matches may be passed without a lookup.
                let action =
                    Some(judge.actions.of(host)).filter(|&it| Some(it) != judge.actions.skip());
                actions.push(action.filter(|_| is_beaten(host))?);
            }
        }
        (!word.is_empty()).then_some(actions)
    }
}

/// Where no longer token can follow, as after a catch-all `.`, a state is cheaper than a lookup.
fn rules_of_host(judge: &Judge, state: StateId) -> Option<Vec<RuleId>> {
    let dfa = &judge.automaton.dfa;
    let can_host =
        judge.verdict(dfa.label(state)).always_matches() && !dfa.successors(state).is_empty();
    can_host.then(|| {
        judge.rank(dfa.label(state)).iter().map(|contender| contender.rule).collect::<Vec<_>>()
    })
}
