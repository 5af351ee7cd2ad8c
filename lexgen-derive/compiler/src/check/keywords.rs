//! Keyword extraction: takes the words that a wider rule also matches out of the DFA.
//!
//! The lexer then scans such a word by the wider rule, typically that for identifiers, and looks
//! its text up in a table. The wider rule is called the word's *host*. Extraction changes no result
//! as long as a host matches every spelling of the word unconditionally, and the word's rule beats
//! every host. The union of all languages stays the same, so errors do too. If conditions decide
//! whether the word's rule or a host wins, the table holds a choice between them.
//!
//! It happens before the subset construction, so thousands of keywords cost no states at any stage.

use std::collections::{BTreeMap, BTreeSet};

use super::accept::{Candidate, RankedMatch, Ranker};
use super::automaton::LexerAutomaton;
use super::pattern::{self, ModeRules, RulePatterns};
use crate::automata::words::{self, Letter, Word};
use crate::automata::{Dfa, Encoding, EntryId, Regex, StateId, Symbol, completion};
use crate::diagnostic::Fallible;
use crate::grammar::action::{ActionId, Actions};
use crate::grammar::choice::Choices;
use crate::grammar::{Backend, Grammar, ModeId, RuleId, Ties};
use crate::util::{FastSet, Interner};

/// The bit in which the two cases of an ASCII letter differ.
const CASE_BIT: u8 = 0x20;

/// A word that is recognised by a table lookup and not by the DFA.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Keyword {
    /// The bytes of the word, in lowercase wherever case does not matter.
    pub text: Vec<u8>,
    /// For each byte, `0x20` if its case does not matter and 0 otherwise. An input byte matches if
    /// it equals that of `text` after an OR with this.
    pub cases: Vec<u8>,
    /// The rule that the word comes from.
    pub rule: RuleId,
    /// The action of that rule, or a choice between it and those of the word's hosts.
    pub action: ActionId,
}

/// The extracted keywords of one mode.
#[derive(Clone, Debug, Default)]
pub struct ModeKeywords {
    /// The keywords, in the order of their rules.
    pub words: Vec<Keyword>,
    /// The actions that the DFA may report for the text of a keyword. A match of one of these has
    /// to be looked up.
    pub hosts: BTreeSet<ActionId>,
}

/// The rules of a lexer, divided between keyword tables and the automaton.
pub(super) struct KeywordSplit {
    /// The extracted keywords of each mode.
    pub keywords: Vec<ModeKeywords>,
    /// The automaton of everything that was not extracted.
    pub automaton: LexerAutomaton,
}

impl Keyword {
    fn new(word: &[Letter], rule: RuleId, action: ActionId, encoding: Encoding) -> Self {
        let mut text = Vec::new();
        let mut cases = Vec::new();
        for letter in word {
            encoding.encode(letter.symbols()[0], &mut text);
            cases.resize(
                text.len(),
                if matches!(letter, Letter::AnyCase(_)) { CASE_BIT } else { 0 },
            );
        }
        Self { text, cases, rule, action }
    }

    /// Returns whether some letter of the word matches in either case.
    pub fn ignores_case(&self) -> bool {
        self.cases.contains(&CASE_BIT)
    }

    /// Returns whether the table back end can store the word: its length must fit in a byte, and
    /// case must matter in all of its letters or in none.
    fn is_compact(&self) -> bool {
        let is_folded = |(byte, &case): (&u8, &u8)| !byte.is_ascii_alphabetic() || case == CASE_BIT;
        u8::try_from(self.text.len()).is_ok()
            && (!self.ignores_case() || self.text.iter().zip(&self.cases).all(is_folded))
    }

    /// Returns the bits that a table of `keywords` ignores in each byte when it hashes or compares
    /// them.
    pub fn ignored_bits<'a>(keywords: impl IntoIterator<Item = &'a Self>) -> u8 {
        if keywords.into_iter().any(Self::ignores_case) { CASE_BIT } else { 0 }
    }

    /// Returns the text with the `ignored` bits set in every byte.
    pub fn folded(&self, ignored: u8) -> Vec<u8> {
        self.text.iter().map(|byte| byte | ignored).collect()
    }
}

/// Extracts the keywords of every mode, and builds the automaton of the rest. The lazy back end
/// extracts none, since hosts cannot be found without a whole DFA.
pub(super) fn split(
    grammar: &Grammar,
    actions: &Actions,
    patterns: &RulePatterns,
    choices: &mut Choices,
) -> Fallible<KeywordSplit> {
    if grammar.options.backend == Backend::Lazy {
        let keywords: Vec<_> = grammar.modes().map(|_| ModeKeywords::default()).collect();
        let members = pattern::by_mode(grammar, patterns, |_| true);
        return Ok(KeywordSplit {
            keywords,
            automaton: LexerAutomaton::build(grammar, patterns, &members)?,
        });
    }
    let plain = patterns
        .iter()
        .filter(|(_, pattern)| pattern.context.is_empty() && pattern.until.is_none());
    let listed: BTreeMap<_, _> =
        plain.filter_map(|(rule, pattern)| Some((*rule, words::list(&pattern.token)?))).collect();
    let mut remaining = pattern::by_mode(grammar, patterns, |rule| !listed.contains_key(&rule));
    let mut automaton = LexerAutomaton::build(grammar, patterns, &remaining)?;
    let member_count = |modes: &[ModeRules]| modes.iter().map(Vec::len).sum::<usize>();
    let wide_rules = member_count(&remaining);
    let ranker = Ranker { grammar, actions, patterns, automaton: &automaton };
    let extract = |(mode, members)| extract(&ranker, mode, &listed, members, choices);
    let keywords: Vec<_> = grammar.modes().zip(&mut remaining).map(extract).collect();
    if member_count(&remaining) > wide_rules {
        automaton = LexerAutomaton::build(grammar, patterns, &remaining)?;
    }
    Ok(KeywordSplit { keywords, automaton })
}

/// Extracts those of the `listed` words of `mode` that have hosts, and adds the others to
/// `members`.
fn extract(
    ranker: &Ranker,
    mode: ModeId,
    listed: &BTreeMap<RuleId, Vec<Word>>,
    members: &mut ModeRules,
    choices: &mut Choices,
) -> ModeKeywords {
    let mut candidates = Vec::new();
    for (&rule, words) in
        listed.iter().filter(|(rule, _)| ranker.grammar.rule(**rule).modes.contains(&mode))
    {
        let (action, encoding) = (ranker.actions.of(rule), ranker.grammar.options.encoding);
        candidates.extend(words.iter().map(|it| (it, Keyword::new(it, rule, action, encoding))));
    }
    // Words that are equal once the ignored bits are set would collide in the table. They stay in
    // the DFA, which ranks them like any other rules.
    let ignored = Keyword::ignored_bits(candidates.iter().map(|(_, keyword)| keyword));
    let mut folded = FastSet::default();
    let mut repeated = FastSet::default();
    for (_, keyword) in &candidates {
        if !folded.insert(keyword.folded(ignored)) {
            repeated.insert(keyword.folded(ignored));
        }
    }

    let starts = ranker.automaton.dfa.starts(EntryId::new(mode.index()));
    let mut hosts = HostFinder { ranker, choices, seen: Interner::default(), hosts: Vec::new() };
    let mut keywords = ModeKeywords::default();
    let mut kept = BTreeMap::<_, Vec<_>>::new();
    for (word, keyword) in candidates {
        let is_unique = !repeated.contains(&keyword.folded(ignored));
        let fits = ranker.grammar.options.backend != Backend::Table || keyword.is_compact();
        match (is_unique && fits).then(|| hosts.of(word, keyword.rule, &starts)).flatten() {
            Some((action, hosts)) => {
                keywords.hosts.extend(hosts);
                keywords.words.push(Keyword { action, ..keyword });
            }
            None => kept.entry(keyword.rule).or_default().push(words::regex_of(word)),
        }
    }
    members.extend(kept.into_iter().map(|(rule, words)| (rule, Regex::Alt(words))));
    keywords
}

/// Finds the hosts of words in the automaton of the wider rules.
struct HostFinder<'a> {
    ranker: &'a Ranker<'a>,
    choices: &'a mut Choices,
    seen: Interner<StateId>,
    /// A cache of [`Host::new`] for the states in which words have ended.
    hosts: Vec<Option<Host>>,
}

/// What the automaton of the wider rules makes of a word's text.
struct Host {
    /// The rules that match it, the strongest first.
    ranking: Vec<RankedMatch>,
    /// The actions that the DFA may report for it.
    actions: Vec<ActionId>,
    /// Whether the text after it has no say in which of the rules wins.
    ignores_context: bool,
}

impl HostFinder<'_> {
    /// Returns the action of `word` and those of its hosts, or `None` if the word has to stay in the
    /// DFA. `starts` are the start states of the mode.
    fn of(
        &mut self,
        word: &[Letter],
        rule: RuleId,
        starts: &[StateId],
    ) -> Option<(ActionId, Vec<ActionId>)> {
        let ranker = self.ranker;
        let mut states = starts.to_vec();
        for (at, letter) in word.iter().enumerate() {
            // An error message names the token that would complete the text, and only the DFA is
            // asked for that. So a word stays in the DFA if it is the completion of its own prefix.
            let completes = |&state: &StateId| {
                let is_it = |symbol| completion::is_symbol(&ranker.automaton.dfa, state, symbol);
                letter.symbols().into_iter().any(is_it)
            };
            if at > 0 && at + 1 == word.len() && states.iter().any(completes) {
                return None;
            }
            states = step(&ranker.automaton.dfa, &states, *letter);
        }
        let (mut own, mut actions) = (None, Vec::new());
        for state in states {
            let number = self.seen.intern(state);
            if number == self.hosts.len() {
                self.hosts.push(Host::new(ranker, state, self.choices));
            }
            let host = self.hosts[number].as_ref()?;
            let action = host.action_of_word(ranker, rule, self.choices)?;
            // The table has one action for every spelling of the word, wherever it stands.
            (*own.get_or_insert(action) == action).then_some(())?;
            actions.extend(&host.actions);
        }
        own.filter(|_| !word.is_empty()).zip(Some(actions))
    }
}

impl Host {
    /// Returns the host for the words that end in `state`, if it can be one. It must always accept.
    /// It must also have a transition: after a catch-all such as `.`, a state of its own is cheaper
    /// than a lookup. And it must not be a plain skip, which the fast paths pass without any lookup.
    fn new(ranker: &Ranker, state: StateId, choices: &mut Choices) -> Option<Self> {
        let dfa = &ranker.automaton.dfa;
        let list = ranker.accept_list(dfa.label(state));
        let ignores_context = list.0.iter().all(Candidate::ignores_context);
        let list = list.into_choice(choices);
        let actions: Vec<_> = list.0.iter().map(|candidate| candidate.action).collect();
        let can_host = list.always_matches()
            && !dfa.successors(state).is_empty()
            && actions.iter().all(|&action| Some(action) != ranker.actions.skip());
        can_host.then(|| Self { ranking: ranker.rank(dfa.label(state)), actions, ignores_context })
    }

    /// Returns the action for a word of `rule` that this host matches too. Returns `None` if the rule
    /// ties with another or never wins, so that the word stays in the DFA and is reported from there.
    fn action_of_word(
        &self,
        ranker: &Ranker,
        rule: RuleId,
        choices: &mut Choices,
    ) -> Option<ActionId> {
        let Ranker { grammar, actions, patterns, .. } = ranker;
        let conditions = &grammar.conditions;
        let ties = |other: &RankedMatch| {
            other.priority == patterns[&rule].priority && grammar.conditions_tie([rule, other.rule])
        };
        if grammar.options.ties == Ties::Refused && self.ranking.iter().any(ties) {
            return None;
        }
        let is_strongest = ranker.strength(rule) < ranker.strength(self.ranking[0].rule);
        if is_strongest && conditions.of(rule).is_none() {
            return Some(actions.of(rule));
        }
        let mut rules: Vec<_> =
            self.ranking.iter().filter(|it| it.can_win()).map(|it| it.rule).collect();
        let place = rules.partition_point(|&other| ranker.strength(other) < ranker.strength(rule));
        let wins_after = |class| {
            conditions.allows(rule, class)
                && rules[..place].iter().all(|&other| !conditions.allows(other, class))
        };
        if !self.ignores_context || !conditions.all_classes().any(wins_after) {
            return None;
        }
        rules.insert(place, rule);
        let alternative = |rule| (conditions.of(rule).cloned(), actions.of(rule));
        Some(choices.add(rules.into_iter().map(alternative).collect()))
    }
}

/// Returns the distinct states that `states` go to on either case of `letter`.
fn step(dfa: &Dfa, states: &[StateId], letter: Letter) -> Vec<StateId> {
    let [lower, upper] = letter.symbols();
    let symbols: &[Symbol] = if lower == upper { &[lower] } else { &[lower, upper] };
    let mut targets = Vec::new();
    for &symbol in symbols {
        let class = dfa.alphabet().class_of(symbol);
        for &state in states {
            targets.push(dfa.next(state, class));
        }
    }
    targets.sort_unstable();
    targets.dedup();
    targets
}
