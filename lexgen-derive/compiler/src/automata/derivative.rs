//! Brzozowski's derivatives: a regular expression straight to a DFA.
//!
//! A state is an expression, and its edge on a symbol leads to the expression for what may follow
//! that symbol. Unlike Thompson's construction this copes with intersection and complement.
//! Terms are interned, with unions and intersections flattened and sorted, which makes the number
//! of distinct derivatives finite.

use crate::automata::limits::Limit;
use crate::automata::regex::BuildPart;
use crate::automata::{
    Alphabet, ClassId, Dfa, Encoding, EntryId, Neighbor, Regex, StateId, Symbol, SymbolSet,
};
use crate::util::{Interner, sorted_set};

/// Builds the DFA of `regex`, which must have no assertions. `build_first` builds each
/// [`Regex::First`] inside it, since derivatives have no order of preference.
pub(crate) fn build(
    regex: &Regex,
    encoding: Encoding,
    build_first: BuildPart,
) -> Result<Dfa<bool>, Limit> {
    let mut terms = Terms::new(encoding, build_first);
    let root = terms.convert(regex)?;
    let alphabet = Alphabet::new(encoding, &terms.sets, &[]);
    let mut samples = vec![0; alphabet.class_count()];
    alphabet.intervals().for_each(|(first, _, class)| samples[class.index()] = first);

    let mut states = Interner::default();
    states.intern(NOTHING);
    let start = StateId::new(states.intern(root));
    let mut table = Vec::new();
    let mut labels = Vec::new();
    while let Some(&term) = states.get(labels.len()) {
        for class in alphabet.classes() {
            Limit::check_dfa(states.len(), terms.work)?;
            let next = terms.derive(term, class, samples[class.index()]);
            table.push(StateId::new(states.intern(next)));
        }
        labels.push(terms.nullable[term.index()]);
    }
    Ok(Dfa { alphabet, table, labels, starts: vec![[start; Neighbor::ALL.len()]] })
}

crate::id! {
    /// An index into [`Terms::terms`]. Equal terms have equal ids.
    TermId
}

/// The term that matches no string. It is the dead state.
const NOTHING: TermId = TermId::new(0);
/// The term that matches only the empty string.
const EMPTY: TermId = TermId::new(1);
/// The term that matches every string.
const ANYTHING: TermId = TermId::new(2);

/// What hashing a term costs, in the steps that [`Limit::DfaWork`] counts.
const HASH_WORK: usize = 16;

/// A regular expression whose operands are interned.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Term {
    Empty,
    /// One symbol of a set, given as an index into [`Terms::sets`].
    Set(usize),
    /// A concatenation. These nest to the right, so the first operand is never a `Concat`.
    Concat(TermId, TermId),
    /// A repetition with its least and greatest count.
    Repeat(TermId, u32, Option<u32>),
    Or(Vec<TermId>),
    And(Vec<TermId>),
    Not(TermId),
    /// The strings that one of [`Terms::automata`] accepts from the given state.
    State(usize, StateId),
}

/// The interned terms of one construction. Its methods are smart constructors, which simplify a
/// term before they intern it.
struct Terms {
    encoding: Encoding,
    build_first: BuildPart,
    terms: Interner<Term>,
    /// For each term, whether it matches the empty string.
    nullable: Vec<bool>,
    /// The keys of the cache of derivatives.
    taken: Interner<(TermId, ClassId)>,
    /// The values of the cache of derivatives, in the order of `taken`.
    derived: Vec<TermId>,
    sets: Interner<SymbolSet>,
    /// The DFAs of the [`Regex::First`] subexpressions.
    automata: Vec<Dfa<bool>>,
    /// The steps taken so far, as [`Limit::DfaWork`] counts them.
    work: usize,
}

impl Terms {
    fn new(encoding: Encoding, build_first: BuildPart) -> Self {
        let mut terms = Self {
            encoding,
            build_first,
            terms: Interner::default(),
            nullable: Vec::new(),
            taken: Interner::default(),
            derived: Vec::new(),
            sets: Interner::default(),
            automata: Vec::new(),
            work: 0,
        };
        for constant in [Term::Or(Vec::new()), Term::Empty, Term::And(Vec::new())] {
            terms.intern(constant);
        }
        terms
    }

    fn convert(&mut self, regex: &Regex) -> Result<TermId, Limit> {
        let mut all = |operands: &[Regex]| -> Result<Vec<TermId>, Limit> {
            operands.iter().map(|operand| self.convert(operand)).collect()
        };
        Ok(match regex {
            Regex::Set(set) => self.set(set),
            Regex::Look(_) => unreachable!("derivatives are not taken of assertions"),
            Regex::Mark(_) => EMPTY,
            Regex::Concat(parts) => {
                all(parts)?.into_iter().rfold(EMPTY, |rest, part| self.concat(part, rest))
            }
            Regex::Alt(branches) => all(branches).map(|branches| self.or(branches))?,
            Regex::And(operands) => all(operands).map(|operands| self.and(operands))?,
            Regex::Not(operand) => self.convert(operand).map(|operand| self.not(operand))?,
            Regex::Repeat { body, min, max, .. } => {
                self.convert(body).map(|body| self.repeat(body, *min, *max))?
            }
            Regex::First(_) => {
                let dfa = (self.build_first)(regex, self.encoding)?;
                for class in dfa.alphabet().classes() {
                    self.set(&dfa.alphabet().symbols(|other| other == class));
                }
                let start = dfa.start(EntryId::new(0), Neighbor::Edge);
                self.automata.push(dfa);
                self.intern(Term::State(self.automata.len() - 1, start))
            }
        })
    }

    /// Returns the derivative of `term` by `class`: the strings that may follow a symbol of that
    /// class in a match. `sample` is any member of the class.
    fn derive(&mut self, term: TermId, class: ClassId, sample: Symbol) -> TermId {
        self.work += HASH_WORK;
        if let Some(known) = self.taken.find(&(term, class)) {
            return self.derived[known];
        }
        let all = |terms: &mut Self, operands: Vec<TermId>| {
            operands.into_iter().map(|operand| terms.derive(operand, class, sample)).collect()
        };
        let derived = match self.terms[term.index()].clone() {
            Term::Set(set) if self.sets[set].contains(sample) => EMPTY,
            Term::Set(_) | Term::Empty => NOTHING,
            Term::Concat(..) => self.derive_concat(term, class, sample),
            Term::Repeat(body, min, max) => {
                let rest = self.repeat(body, min.saturating_sub(1), max.map(|max| max - 1));
                let first = self.derive(body, class, sample);
                self.concat(first, rest)
            }
            Term::Or(branches) => {
                let branches = all(self, branches);
                self.or(branches)
            }
            Term::And(operands) => {
                let operands = all(self, operands);
                self.and(operands)
            }
            Term::Not(operand) => {
                let operand = self.derive(operand, class, sample);
                self.not(operand)
            }
            Term::State(automaton, state) => match self.automata[automaton].run(state, [sample]) {
                StateId::DEAD => NOTHING,
                next => self.intern(Term::State(automaton, next)),
            },
        };
        self.taken.intern((term, class));
        self.derived.push(derived);
        derived
    }

    /// Returns the derivative of a concatenation. It loops over the parts, since recursion would be
    /// as deep as a literal is long.
    fn derive_concat(&mut self, mut term: TermId, class: ClassId, sample: Symbol) -> TermId {
        let mut branches = Vec::new();
        while let Term::Concat(first, rest) = self.terms[term.index()] {
            let derived = self.derive(first, class, sample);
            branches.push(self.concat(derived, rest));
            term = if self.nullable[first.index()] { rest } else { NOTHING };
        }
        branches.push(self.derive(term, class, sample));
        self.or(branches)
    }

    fn set(&mut self, set: &SymbolSet) -> TermId {
        let index = self.sets.intern_clone(set);
        self.intern(Term::Set(index))
    }

    fn concat(&mut self, mut first: TermId, rest: TermId) -> TermId {
        match (first, rest) {
            (NOTHING, _) | (_, NOTHING) => return NOTHING,
            (EMPTY, other) | (other, EMPTY) => return other,
            _ => {}
        }
        let mut parts = Vec::new();
        while let Term::Concat(head, tail) = self.terms[first.index()] {
            parts.push(head);
            first = tail;
        }
        parts.push(first);
        parts.into_iter().rfold(rest, |rest, part| self.intern(Term::Concat(part, rest)))
    }

    fn repeat(&mut self, body: TermId, min: u32, max: Option<u32>) -> TermId {
        // A nullable body can match the empty string `min` times, so the minimum makes no
        // difference.
        let min = if self.nullable[body.index()] { 0 } else { min };
        match (body, min, max) {
            (EMPTY, ..) | (_, _, Some(0)) => EMPTY,
            (_, 1, Some(1)) => body,
            _ => self.intern(Term::Repeat(body, min, max)),
        }
    }

    fn or(&mut self, branches: Vec<TermId>) -> TermId {
        self.connect(branches, ANYTHING, Term::Or, |term| match term {
            Term::Or(inner) => Some(inner),
            _ => None,
        })
    }

    fn and(&mut self, operands: Vec<TermId>) -> TermId {
        self.connect(operands, NOTHING, Term::And, |term| match term {
            Term::And(inner) => Some(inner),
            _ => None,
        })
    }

    /// Builds a union or an intersection in normal form: flattened, sorted and without duplicates.
    /// `absorbing` is the operand that decides the result alone.
    fn connect(
        &mut self,
        operands: Vec<TermId>,
        absorbing: TermId,
        make: fn(Vec<TermId>) -> Term,
        operands_of: fn(&Term) -> Option<&Vec<TermId>>,
    ) -> TermId {
        let mut flat = Vec::new();
        for operand in operands {
            match operands_of(&self.terms[operand.index()]) {
                Some(inner) => flat.extend(inner),
                None => flat.push(operand),
            }
        }
        self.work += flat.len();
        let flat = sorted_set(flat);
        match flat[..] {
            [only] => only,
            _ if flat.contains(&absorbing) => absorbing,
            _ => self.intern(make(flat)),
        }
    }

    fn not(&mut self, operand: TermId) -> TermId {
        match (operand, &self.terms[operand.index()]) {
            (NOTHING, _) => ANYTHING,
            (ANYTHING, _) => NOTHING,
            (_, &Term::Not(inner)) => inner,
            _ => self.intern(Term::Not(operand)),
        }
    }

    fn intern(&mut self, term: Term) -> TermId {
        self.work += HASH_WORK;
        let id = TermId::new(self.terms.intern(term));
        if id.index() < self.nullable.len() {
            return id;
        }
        let nullable = |term: &TermId| self.nullable[term.index()];
        let is_nullable = match &self.terms[id.index()] {
            Term::Empty => true,
            Term::Set(_) => false,
            Term::Concat(first, rest) => nullable(first) && nullable(rest),
            Term::Repeat(_, min, _) => *min == 0,
            Term::Or(branches) => branches.iter().any(nullable),
            Term::And(operands) => operands.iter().all(nullable),
            Term::Not(operand) => !nullable(operand),
            Term::State(automaton, state) => *self.automata[*automaton].label(*state),
        };
        self.nullable.push(is_nullable);
        id
    }
}
