//! Checks that the contestants agree, and then times them.
//!
//! First every contestant must give the same tokens as a reference lexer, usually logos: kinds,
//! payloads and spans, errors included. Then rounds are run in this one process until the time is
//! up. A round runs every contestant on every input, starting with a different contestant each
//! time, so that neither noise nor a cold cache affects one alone. The best time counts, and every
//! timed run must return the checksum of the checked tokens.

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

/// An input and the scanners that are compared on it.
pub struct Matchup {
    pub input: Input,
    pub scanners: BTreeMap<Contestant, Box<dyn Scanner>>,
    /// The lexer whose tokens every scanner must give, and its name in messages.
    pub reference: (Contestant, Loops),
    /// How long each contestant keeps repeating its run in a round. Zero means a single run, which
    /// suits real text, because repeats would train the branch predictor.
    pub min_turn: Duration,
    /// Set if lexgen runs a grammar that logos cannot: that grammar, and the table back end's lexer
    /// for it, which is then the reference for lexgen's tokens.
    pub lexgen_reference: Option<(Grammar, Loops)>,
}

/// The checksum that each contestant must return for each text of an input.
type Checksums = BTreeMap<Contestant, Vec<Checksum>>;

/// Each contestant's best time on one input.
pub struct Timings {
    pub name: &'static str,
    pub bytes: usize,
    pub times: BTreeMap<Contestant, Duration>,
}

impl Timings {
    pub fn megabytes_per_second(&self, contestant: Contestant) -> Option<f64> {
        Some(self.bytes as f64 / 1e6 / self.times.get(&contestant)?.as_secs_f64())
    }

    /// How many times as fast as `rival` the `contestant` is, if both ran.
    pub fn ratio(&self, contestant: Contestant, rival: Contestant) -> Option<f64> {
        Some(self.megabytes_per_second(contestant)? / self.megabytes_per_second(rival)?)
    }
}

/// Checks and times every matchup, and returns their timings in the same order.
pub fn race(mut matchups: Vec<Matchup>) -> Result<Vec<Timings>> {
    let checksums: Vec<_> = matchups.iter_mut().map(Matchup::check).collect::<Result<_>>()?;
    let mut outcomes: Vec<_> = matchups.iter().map(Matchup::empty_timings).collect();
    let start = Instant::now();
    for round in 0..MAX_ROUNDS {
        if round >= MIN_ROUNDS && start.elapsed() > TIME_LIMIT {
            break;
        }
        for ((matchup, checksums), outcome) in
            matchups.iter_mut().zip(&checksums).zip(&mut outcomes)
        {
            matchup.run(round, checksums, outcome)?;
        }
    }
    Ok(outcomes)
}

impl Matchup {
    /// A matchup that has no scanners yet, and whose reference lexer is `loops`, named `judge`.
    pub fn judged_by(judge: Contestant, loops: Loops, input: Input) -> Self {
        let reference = (judge, loops);
        Self {
            input,
            scanners: BTreeMap::new(),
            reference,
            min_turn: Duration::ZERO,
            lexgen_reference: None,
        }
    }

    /// A matchup between derived lexers, of which logos must be one.
    pub fn new(
        input: Input,
        lexers: impl IntoIterator<Item = (Contestant, Loops)>,
        call: Call,
    ) -> Self {
        let lexers = BTreeMap::from_iter(lexers);
        let matchup = Self::judged_by(Contestant::Logos, lexers[&Contestant::Logos], input);
        let derived = |loops| Box::new(Derived(loops, call)) as Box<dyn Scanner>;
        let scanners = lexers.into_iter().map(|(it, loops)| (it, derived(loops))).collect();
        Self { scanners, ..matchup }
    }

    /// Adds a scanner for each of `peers` that has the input's grammar.
    pub fn joined_by(mut self, peers: &[Peer]) -> Result<Self> {
        for peer in peers {
            if let Some(scanner) = peer.scanner(self.input.grammar)? {
                self.scanners.insert(peer.contestant, Box::new(scanner));
            }
        }
        Ok(self)
    }

    fn empty_timings(&self) -> Timings {
        Timings { name: self.input.name, bytes: self.input.bytes(), times: BTreeMap::new() }
    }

    /// Compares every scanner's tokens with those of the reference lexer.
    fn check(&mut self) -> Result<Checksums> {
        let name = self.input.name;
        let mut checksums = Checksums::new();
        for text in &mut self.input.texts {
            let reference = (self.reference.1.tokens)(text.as_str());
            let lexgen_reference =
                self.lexgen_reference.map(|(grammar, it)| (grammar, (it.tokens)(text.as_str())));
            for (&contestant, scanner) in &self.scanners {
                let (judge, grammar, expected) = match (contestant, &lexgen_reference) {
                    (Contestant::Lexgen, Some((grammar, tokens))) => {
                        ("the table back end".to_owned(), *grammar, tokens)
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

    fn run(&mut self, round: usize, checksums: &Checksums, outcome: &mut Timings) -> Result<()> {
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
