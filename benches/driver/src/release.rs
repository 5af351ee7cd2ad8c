//! The sections that race the work tree (`lexgen`) against an earlier commit (`old`).
//!
//! They use the inputs and the method of the race against logos, with the old lexer as the
//! reference for the tokens. Every ratio is one of speeds, so above 1 the work tree is faster.

use std::collections::BTreeMap;
use std::time::Duration;

use anyhow::{Result, ensure};
use harness::{Checksum, Grammar, Loops, Token};
use shapes::{Lexers, StorageLoops};

use crate::args::Filter;
use crate::inputs::{
    self, CALLBACKS, Corpus, Input, OPEN_COMMENT, PARTS, PEEK_CLONE, PYTHON, REFERENCE, SHAPES,
};
use crate::race::{Matchup, Timings, race};
use crate::report::{Summary, Table, figure, print_table};
use crate::scanner::Contestant::{Lexgen, Old};
use crate::scanner::{Call, Derived, Scanner, Text};
use crate::sections::stream::Streamed;
use crate::sections::{Section, calls, edit, shapes::prepare, short};

pub const SECTIONS: [Section<Versions>; 11] = [
    Section { name: "run", run: whole_files },
    Section { name: "calls", run: not_inlined },
    Section { name: "payloads", run: payloads },
    Section { name: "groups", run: groups },
    Section { name: "stream", run: streams },
    Section { name: "buffer", run: buffers },
    Section { name: "incremental", run: incremental },
    Section { name: "edit", run: edits },
    Section { name: "table", run: |it| it.backend("The table back end", |lexers| lexers.table) },
    Section { name: "lazy", run: |it| it.backend("The lazy back end", |lexers| lexers.lazy) },
    Section { name: "short", run: short_lines },
];

/// How many times each version goes through the series of edits.
const EDIT_ROUNDS: usize = 9;

/// The two versions of lexgen, and the inputs that the command line chose.
pub struct Versions {
    pub new: Lexers,
    pub old: Lexers,
    pub filter: Filter,
}

impl Versions {
    /// Reads `corpora`, with the text of each as the `run` section lexes it.
    fn load<'a>(&self, corpora: impl IntoIterator<Item = &'a Corpus>) -> Result<Vec<Input>> {
        let inputs = inputs::load(corpora, &self.filter)?;
        Ok(inputs.into_iter().map(|input| prepare(input, &self.old)).collect())
    }

    /// Races what `scanner` builds from each version, on the inputs for which it builds something.
    fn race<S: Scanner + 'static>(
        &self,
        title: &str,
        inputs: Vec<Input>,
        scanner: impl Fn(&Lexers, &Input) -> Option<S>,
    ) -> Result<()> {
        let matchup = |input: Input| {
            let mut matchup = Matchup::judged_by(Old, iterator(&self.old, &input), input);
            matchup.scanners.insert(Lexgen, Box::new(scanner(&self.new, &matchup.input)?));
            matchup.scanners.insert(Old, Box::new(scanner(&self.old, &matchup.input)?));
            Some(matchup)
        };
        let outcomes = race(inputs.into_iter().filter_map(matchup).collect())?;
        print_table(title, &outcomes, &[Lexgen, Old], &[(Lexgen, Old)]);
        print_summary(&outcomes);
        Ok(())
    }

    fn race_iterators(&self, title: &str, inputs: Vec<Input>, call: Call) -> Result<()> {
        self.race(title, inputs, |lexers, input| Some(Derived(iterator(lexers, input), call)))
    }

    fn backend(&self, title: &str, loops: fn(&Lexers) -> Backend) -> Result<()> {
        self.race(title, self.load(REFERENCE.iter().chain(&SHAPES[..1]))?, |lexers, input| {
            Some(Derived(loops(lexers)(input.grammar)?, Call::Inlined))
        })
    }
}

type Backend = fn(Grammar) -> Option<Loops>;

/// The loops of the default back end for `input`.
fn iterator(lexers: &Lexers, input: &Input) -> Loops {
    if input.name == PEEK_CLONE.name { lexers.peeking } else { (lexers.code)(input.grammar) }
}

/// The 18 inputs of the headline figure.
fn all_corpora() -> impl Iterator<Item = &'static Corpus> {
    REFERENCE.iter().chain([&PYTHON]).chain(&SHAPES)
}

fn whole_files(versions: &Versions) -> Result<()> {
    versions.race_iterators("Whole files", versions.load(all_corpora())?, Call::Inlined)
}

fn not_inlined(versions: &Versions) -> Result<()> {
    let inputs = versions.load(all_corpora())?;
    versions.race_iterators("Through a call that is not inlined", inputs, Call::Pulled)
}

fn payloads(versions: &Versions) -> Result<()> {
    let mut inputs = calls::replace_grammars(versions.load(&REFERENCE)?, calls::WITH_PAYLOADS);
    inputs.extend(versions.load(&CALLBACKS[..1])?);
    versions.race_iterators("With payloads and callbacks", inputs, Call::Inlined)
}

fn groups(versions: &Versions) -> Result<()> {
    versions.race_iterators("Groups", versions.load(&PARTS)?, Call::Inlined)
}

fn short_lines(versions: &Versions) -> Result<()> {
    let inputs = versions.load(&REFERENCE)?.into_iter();
    let inputs = inputs.map(|input| short::into_lines(input, &versions.old)).collect();
    versions.race_iterators("A lexer for each line of 20 to 100 bytes", inputs, Call::Inlined)
}

fn streams(versions: &Versions) -> Result<()> {
    let inputs = versions.load(REFERENCE.iter().chain(&CALLBACKS))?;
    versions.race("From a reader", inputs, |lexers, it| Some(Streamed(lexers.stream, it.grammar)))
}

/// Times the storing of all items. Reading them back is left to the check that precedes the timing.
enum Storing {
    Buffer(StorageLoops),
    Incremental(StorageLoops),
}

impl Scanner for Storing {
    fn checksum(&self, text: &mut Text) -> Checksum {
        Checksum::of_count(match self {
            Self::Buffer(storage) => (storage.buffer)(text.as_str(), &mut || ()),
            Self::Incremental(storage) => (storage.incremental)(text.as_str()).count(),
        })
    }

    fn expected_checksum(&self, tokens: &[Token]) -> Checksum {
        Checksum::of_count(tokens.len())
    }

    fn tokens(&self, text: &mut Text) -> Option<Vec<Token>> {
        Some(match self {
            Self::Buffer(storage) => (storage.buffered_tokens)(text.as_str()),
            Self::Incremental(storage) => (storage.incremental)(text.as_str()).tokens(),
        })
    }
}

fn stored_corpora() -> impl Iterator<Item = &'static Corpus> {
    all_corpora().filter(|corpus| corpus.name != PEEK_CLONE.name)
}

fn buffers(versions: &Versions) -> Result<()> {
    versions.race("Into a buffer", versions.load(stored_corpora())?, |lexers, input| {
        (lexers.storage)(input.grammar).map(Storing::Buffer)
    })
}

fn incremental(versions: &Versions) -> Result<()> {
    versions.race("`Incremental::new`", versions.load(stored_corpora())?, |lexers, input| {
        (lexers.storage)(input.grammar).map(Storing::Incremental)
    })
}

fn edits(versions: &Versions) -> Result<()> {
    let mut table = Table::new("Input", ["lexgen µs", "old µs", "Speed, lexgen / old"]);
    let mut outcomes = Vec::new();
    // Behind an unclosed comment every edit lexes the whole text again, which would take minutes.
    let corpora = stored_corpora().filter(|corpus| corpus.name != OPEN_COMMENT.name);
    for input in versions.load(corpora)? {
        let storage = [versions.new, versions.old].map(|lexers| (lexers.storage)(input.grammar));
        let [Some(new), Some(old)] = storage else { continue };
        let text = edit::first_lines(input.texts[0].as_str());
        let mut times = BTreeMap::new();
        for _ in 0..EDIT_ROUNDS {
            let mut tokens = Vec::new();
            for (contestant, storage) in [(Lexgen, new), (Old, old)] {
                let mut editor = (storage.incremental)(text);
                let time = edit::mean_time(editor.as_mut(), text)?;
                let best = times.entry(contestant).or_insert(Duration::MAX);
                *best = time.min(*best);
                tokens.push(editor.tokens());
            }
            ensure!(tokens[0] == tokens[1], "the versions differ after edits of {}", input.name);
        }
        let [new, old] = [Lexgen, Old].map(|it| times[&it].as_secs_f64() * 1e6);
        table.row(input.name, [new, old, old / new].map(|it| figure(it, 2)));
        outcomes.push(Timings { name: input.name, bytes: text.len(), times });
    }
    table.print("An edit");
    print_summary(&outcomes);
    Ok(())
}

fn print_summary(outcomes: &[Timings]) {
    if let Some(Summary { mean, worst, worst_input }) = Summary::new(outcomes, Old) {
        println!(
            "lexgen / old: geometric mean **{mean:.3}**, worst **{worst:.3}** ({worst_input})\n"
        );
    }
}
