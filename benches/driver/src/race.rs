//! Checking and timing.
//!
//! First every contestant must give the tokens that logos gives: kinds, payloads and spans, errors
//! included. Then rounds are run in this one process until the time is up. A round runs every
//! contestant on every input, starting with a different one each time, so that neither a noisy
//! moment nor a cold cache falls on one alone. The best time counts, and every timed run must
//! return the checksum of the checked tokens.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use anyhow::{Result, bail, ensure};
use harness::{Checksum, Grammar, Token};

use crate::inputs::Input;
use crate::scanner::{Contestant, Scanner};
use crate::variants::variants;

const MIN_ROUNDS: usize = 3;
const MAX_ROUNDS: usize = 200;
const TIME_LIMIT: Duration = Duration::from_secs(4);

/// An input and the scanners that race on it. logos is always one of them.
pub struct Heat {
    pub input: Input,
    pub scanners: BTreeMap<Contestant, Box<dyn Scanner>>,
    /// How long a contestant keeps repeating its run in a round. Zero, for a single run, suits real
    /// text: repeats would teach it to the branch predictor.
    pub min_turn: Duration,
}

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
    fn empty_outcome(&self) -> Outcome {
        Outcome { name: self.input.name, bytes: self.input.bytes(), times: BTreeMap::new() }
    }

    /// Compares the tokens with those of logos, and returns the checksum of each text.
    fn check(&mut self) -> Result<Vec<Checksum>> {
        let (name, grammar) = (self.input.name, self.input.grammar);
        let mut checksums = Vec::new();
        for text in &mut self.input.texts {
            let expected =
                self.scanners[&Contestant::Logos].tokens(text).expect("logos lists them");
            let others = self.scanners.iter();
            for (contestant, scanner) in others.filter(|(it, _)| **it != Contestant::Logos) {
                let Some(actual) = scanner.tokens(text) else { continue };
                if let Some(at) = first_difference(&expected, &actual) {
                    bail!(
                        "{contestant} and logos differ on {name} at token {at}\n  \
                         logos gives {}\n  {contestant} gives {}",
                        describe(expected.get(at), grammar, text.as_str())?,
                        describe(actual.get(at), grammar, text.as_str())?,
                    );
                }
            }
            let mut checksum = Checksum::default();
            expected.into_iter().for_each(|token| checksum.add(token));
            checksums.push(checksum);
        }
        Ok(checksums)
    }

    fn run(&mut self, round: usize, checksums: &[Checksum], outcome: &mut Outcome) -> Result<()> {
        let count = self.scanners.len();
        for (contestant, scanner) in self.scanners.iter().cycle().skip(round % count).take(count) {
            let best = outcome.times.entry(*contestant).or_insert(Duration::MAX);
            let turn = Instant::now();
            loop {
                let mut texts = self.input.texts.iter_mut().zip(checksums);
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
