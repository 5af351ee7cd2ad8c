//! The parts of the benchmark. Each prints its own tables.

mod backends;
mod buffer;
mod build;
pub mod calls;
mod conditions;
mod debug;
pub mod edit;
mod groups;
mod hostile;
mod lanes;
mod making;
mod run;
pub mod shapes;
pub mod short;
pub mod stream;
mod unicode;
mod wasm;

use ::shapes::Lexers;
use anyhow::Result;

use crate::args::Filter;
use crate::inputs::Input;
use crate::race::{Matchup, Timings, race};
use crate::scanner::{Call, Contestant};
use crate::{ConditionalLexers, LogosLexers, UseKernel};

/// A part of a benchmark that the command line can name. `C` holds the contestants.
pub struct Section<C = Bench> {
    pub name: &'static str,
    pub run: fn(&C) -> Result<()>,
}

pub const SECTIONS: [Section; 17] = [
    run::SECTION,
    shapes::SECTION,
    conditions::SECTION,
    making::SECTION,
    calls::SECTION,
    groups::SECTION,
    buffer::SECTION,
    lanes::SECTION,
    edit::SECTION,
    short::SECTION,
    unicode::SECTION,
    debug::SECTION,
    hostile::SECTION,
    stream::SECTION,
    backends::SECTION,
    wasm::SECTION,
    build::SECTION,
];

/// The lexers and the choice of inputs, which every section of the race against logos is given.
pub struct Bench {
    pub lexgen: Lexers,
    pub conditional: ConditionalLexers,
    pub logos: LogosLexers,
    pub use_kernel: UseKernel,
    pub filter: Filter,
}

impl Bench {
    /// A matchup between lexgen and logos.
    fn matchup(&self, input: Input, call: Call) -> Matchup {
        let (lexgen, logos) =
            ((self.lexgen.code)(input.grammar), (self.logos.loops)(input.grammar));
        Matchup::new(input, [(Contestant::Lexgen, lexgen), (Contestant::Logos, logos)], call)
    }

    /// Races lexgen and logos on those of `inputs` that the filter keeps.
    fn duel(&self, inputs: impl IntoIterator<Item = Input>, call: Call) -> Result<Vec<Timings>> {
        let kept = inputs.into_iter().filter(|it| self.filter.keeps(it.name));
        race(kept.map(|input| self.matchup(input, call)).collect())
    }
}
