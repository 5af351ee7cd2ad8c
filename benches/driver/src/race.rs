//! Checking and timing.
//!
//! First every contestant must give the tokens that logos gives: kinds, payloads and spans, errors
//! included. Where lexgen runs a grammar that logos cannot, a witness stands in for logos. Then
//! rounds are run in this one process until the time is up. A round runs every contestant on every
//! input, starting with a different one each time, so that neither a noisy moment nor a cold cache
//! falls on one alone. The best time counts, and every timed run must return the checksum of the
//! checked tokens.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use anyhow::{Result, bail, ensure};
use harness::{Checksum, Grammar, Loops, Token};

use crate::inputs::Input;
use crate::peers::Peer;
use crate::scanner::{Call, Contestant, Derived, Scanner};
use crate::variants::variants;

const MIN_ROUNDS: usize = 3;
const MAX_ROUNDS: usize = 200;
const TIME_LIMIT: Duration = Duration::from_secs(4);

/// An input and the scanners that race on it.
pub struct Heat {
    pub input: Input,
    pub scanners: BTreeMap<Contestant, Box<dyn Scanner>>,
    /// The lexer whose tokens every scanner must give, and its name in messages.
    pub reference: (Contestant, Loops),
    /// How long a contestant keeps repeating its run in a round. Zero, for a single run, suits real
    /// text: repeats would teach it to the branch predictor.
    pub min_turn: Duration,
    /// If lexgen runs another grammar than the input's: that grammar, and a second lexer for it.
    pub witness: Option<(Grammar, Loops)>,
}

/// What each contestant must return for each text.
type Checksums = BTreeMap<Contestant, Vec<Checksum>>;

/// The best times of one heat.
pub struct Outcome {
    pub name: &'static str,
    pub bytes: usize,
    pub times: BTreeMap<Contestant, Duration>,
}

impl Outcome {
    pub fn megabytes_per_second(&self, contestant: Contestant) -> Option<f64> {
        Some(self.bytes as f64 / 1e6 / self.times.get(&contestant)?.as_secs_f64())
    }

    /// How many times as fast as `rival` the `contestant` is, if both ran.
    pub fn ratio(&self, contestant: Contestant, rival: Contestant) -> Option<f64> {
        Some(self.megabytes_per_second(contestant)? / self.megabytes_per_second(rival)?)
    }
}

pub fn race(mut heats: Vec<Heat>) -> Result<Vec<Outcome>> {
    let checksums: Vec<_> = heats.iter_mut().map(Heat::check).collect::<Result<_>>()?;
    let mut outcomes: Vec<_> = heats.iter().map(Heat::empty_outcome).collect();
    let start = Instant::now();
    for round in 0..MAX_ROUNDS {
        if round >= MIN_ROUNDS && start.elapsed() > TIME_LIMIT {
            break;
        }
        for ((heat, checksums), outcome) in heats.iter_mut().zip(&checksums).zip(&mut outcomes) {
            heat.run(round, checksums, outcome)?;
        }
    }
    Ok(outcomes)
}

impl Heat {
    /// A heat without scanners yet, in which `loops` of `judge` give the right tokens.
    pub fn judged_by(judge: Contestant, loops: Loops, input: Input) -> Self {
        let reference = (judge, loops);
        Self {
            input,
            scanners: BTreeMap::new(),
            reference,
            min_turn: Duration::ZERO,
            witness: None,
        }
    }

    /// A heat between derived lexers, of which logos must be one.
    pub fn new(
        input: Input,
        lexers: impl IntoIterator<Item = (Contestant, Loops)>,
        call: Call,
    ) -> Self {
        let lexers = BTreeMap::from_iter(lexers);
        let heat = Self::judged_by(Contestant::Logos, lexers[&Contestant::Logos], input);
        let derived = |loops| Box::new(Derived(loops, call)) as Box<dyn Scanner>;
        let scanners = lexers.into_iter().map(|(it, loops)| (it, derived(loops))).collect();
        Self { scanners, ..heat }
    }

    /// The same with those of `peers` that have the grammar.
    pub fn joined_by(mut self, peers: &[Peer]) -> Result<Self> {
        for peer in peers {
            if let Some(scanner) = peer.scanner(self.input.grammar)? {
                self.scanners.insert(peer.contestant, Box::new(scanner));
            }
        }
        Ok(self)
    }

    fn empty_outcome(&self) -> Outcome {
        Outcome { name: self.input.name, bytes: self.input.bytes(), times: BTreeMap::new() }
    }

    /// Compares the tokens with those of the reference, or of the witness.
    fn check(&mut self) -> Result<Checksums> {
        let name = self.input.name;
        let mut checksums = Checksums::new();
        for text in &mut self.input.texts {
            let reference = (self.reference.1.tokens)(text.as_str());
            let witness = self.witness.map(|(grammar, it)| (grammar, (it.tokens)(text.as_str())));
            for (&contestant, scanner) in &self.scanners {
                let (judge, grammar, expected) = match (contestant, &witness) {
                    (Contestant::Lexgen, Some((grammar, tokens))) => {
                        ("its witness".to_owned(), *grammar, tokens)
                    }
                    _ => (self.reference.0.to_string(), self.input.grammar, &reference),
                };
                if let Some(actual) = scanner.tokens(text)
                    && let Some(at) = first_difference(expected, &actual)
                {
                    bail!(
                        "{contestant} and {judge} differ on {name} at token {at}\n  \
                         {judge} gives {}\n  {contestant} gives {}",
                        describe(expected.get(at), grammar, text.as_str())?,
                        describe(actual.get(at), grammar, text.as_str())?,
                    );
                }
                let checksum = scanner.expected_checksum(expected);
                checksums.entry(contestant).or_default().push(checksum);
            }
        }
        Ok(checksums)
    }

    fn run(&mut self, round: usize, checksums: &Checksums, outcome: &mut Outcome) -> Result<()> {
        let count = self.scanners.len();
        for (contestant, scanner) in self.scanners.iter().cycle().skip(round % count).take(count) {
            let best = outcome.times.entry(*contestant).or_insert(Duration::MAX);
            let turn = Instant::now();
            loop {
                let mut texts = self.input.texts.iter_mut().zip(&checksums[contestant]);
                let start = Instant::now();
                let agrees = texts.all(|(text, expected)| scanner.checksum(text) == *expected);
                *best = start.elapsed().min(*best);
                ensure!(agrees, "{contestant} gives other tokens on {} when timed", outcome.name);
                if turn.elapsed() >= self.min_turn {
                    break;
                }
            }
        }
        Ok(())
    }
}

fn first_difference(expected: &[Token], actual: &[Token]) -> Option<usize> {
    (0..expected.len().max(actual.len())).find(|&at| expected.get(at) != actual.get(at))
}

fn describe(token: Option<&Token>, grammar: Grammar, text: &str) -> Result<String> {
    let Some(token) = token else {
        return Ok("the end of the input".to_owned());
    };
    let variants = variants(grammar)?;
    let kind = variants.get(token.kind as usize);
    let kind = kind.map_or("an error", |variant| &variant.name);
    let span = token.start..token.end;
    let slice = text.get(span.clone()).unwrap_or("(not a slice of the text)");
    let excerpt: String = slice.chars().take(80).collect();
    Ok(match token.payload {
        0 => format!("{kind} at {span:?}: {excerpt:?}"),
        payload => format!("{kind} with payload {payload} at {span:?}: {excerpt:?}"),
    })
}
