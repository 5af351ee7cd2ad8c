//! The parts of the benchmark. Each prints its own tables.

mod backends;
mod buffer;
mod build;
mod calls;
mod debug;
mod edit;
mod groups;
mod hostile;
mod making;
mod run;
mod shapes;
mod short;
mod stream;
mod unicode;
mod wasm;

use anyhow::Result;
use harness::{Grammar, Loops};

use crate::Lexers;
use crate::args::Filter;
use crate::inputs::Input;
use crate::race::{Heat, Outcome, race};
use crate::scanner::{Call, Contestant};

pub struct Section {
    pub name: &'static str,
    pub run: fn(&Bench) -> Result<()>,
}

pub const SECTIONS: [Section; 15] = [
    run::SECTION,
    shapes::SECTION,
    making::SECTION,
    calls::SECTION,
    groups::SECTION,
    buffer::SECTION,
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

/// The measuring loops of logos for `grammar`.
pub fn logos(grammar: Grammar) -> Loops {
    let grammar = if grammar == Grammar::Groups { Grammar::Slices } else { grammar };
    let loops = logos_lexers::loops(grammar).or(logos_shapes::loops(grammar));
    loops.expect("the grammar has no modes")
}

/// What every section is given.
pub struct Bench {
    pub lexgen: Lexers,
    pub filter: Filter,
}

impl Bench {
    /// A heat between lexgen and logos.
    fn heat(&self, input: Input, call: Call) -> Heat {
        let (lexgen, logos) = ((self.lexgen.code)(input.grammar), logos(input.grammar));
        Heat::new(input, [(Contestant::Lexgen, lexgen), (Contestant::Logos, logos)], call)
    }

    /// Races lexgen and logos on those of `inputs` that the filter keeps.
    fn duel(&self, inputs: impl IntoIterator<Item = Input>, call: Call) -> Result<Vec<Outcome>> {
        let kept = inputs.into_iter().filter(|it| self.filter.keeps(it.name));
        race(kept.map(|input| self.heat(input, call)).collect())
    }
}
