//! The parts of the benchmark. Each prints its own tables.

mod backends;
mod build;
mod calls;
mod debug;
mod hostile;
mod run;
mod short;
mod stream;
mod unicode;

use std::time::Duration;

use anyhow::Result;

use crate::Lexers;
use crate::args::Filter;
use crate::inputs::Input;
use crate::peers::Peer;
use crate::race::{Heat, Outcome, race};
use crate::scanner::{Call, Contestant, Derived, Scanner};

pub struct Section {
    pub name: &'static str,
    pub run: fn(&Bench) -> Result<()>,
}

pub const SECTIONS: [Section; 9] = [
    run::SECTION,
    calls::SECTION,
    short::SECTION,
    unicode::SECTION,
    debug::SECTION,
    hostile::SECTION,
    stream::SECTION,
    backends::SECTION,
    build::SECTION,
];

/// What every section is given.
pub struct Bench {
    pub lexgen: Lexers,
    pub filter: Filter,
}

impl Bench {
    /// A heat between lexgen and logos.
    fn heat(&self, input: Input, call: Call) -> Heat {
        let derived = |loops| Box::new(Derived(loops, call)) as Box<dyn Scanner>;
        let lexgen = derived((self.lexgen.code)(input.grammar));
        let logos = derived(logos_lexers::loops(input.grammar));
        let scanners = [(Contestant::Lexgen, lexgen), (Contestant::Logos, logos)].into();
        Heat { input, scanners, min_turn: Duration::ZERO }
    }

    /// A heat between lexgen, logos, and those of `peers` that have the grammar.
    fn open_heat(&self, input: Input, peers: &[Peer]) -> Result<Heat> {
        let mut heat = self.heat(input, Call::Inlined);
        for peer in peers {
            if let Some(scanner) = peer.scanner(heat.input.grammar)? {
                heat.scanners.insert(peer.contestant, Box::new(scanner));
            }
        }
        Ok(heat)
    }

    /// Races lexgen and logos on those of `inputs` that the filter keeps.
    fn duel(&self, inputs: impl IntoIterator<Item = Input>, call: Call) -> Result<Vec<Outcome>> {
        let kept = inputs.into_iter().filter(|it| self.filter.keeps(it.name));
        race(kept.map(|input| self.heat(input, call)).collect())
    }
}
