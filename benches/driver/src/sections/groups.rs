//! Capture groups: lexgen's, against slicing by hand in logos and against re2c's tags.
//!
//! One grammar runs over three inputs, which exercise different rules. The checksum includes the
//! length of each group. The column `sliced` is lexgen on the grammar that logos runs.

use anyhow::Result;
use harness::Grammar::{Groups, Slices};

use super::{Bench, Section};
use crate::inputs::{self, PARTS};
use crate::peers;
use crate::race::{Matchup, race};
use crate::report::print_speeds;
use crate::scanner::Call;
use crate::scanner::Contestant::{Lexgen, Logos, Sliced};

pub const SECTION: Section = Section { name: "groups", run };

fn run(bench: &Bench) -> Result<()> {
    let (lexgen, peers) = (bench.lexgen.code, peers::available());
    let lexers =
        [(Lexgen, lexgen(Groups)), (Sliced, lexgen(Slices)), (Logos, (bench.logos.loops)(Groups))];
    let inputs = inputs::load(&PARTS, &bench.filter)?;
    let matchups =
        inputs.into_iter().map(|it| Matchup::new(it, lexers, Call::Inlined).joined_by(&peers));
    print_speeds("Groups", &race(matchups.collect::<Result<_>>()?)?);
    Ok(())
}
