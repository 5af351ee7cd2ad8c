//! Tokens with parts: lexgen's groups against slicing by hand in logos, and against re2c's tags.
//!
//! One grammar runs over three inputs, which differ in the rules that they use. The checksum takes
//! in the length of each part. `sliced` is lexgen on the grammar of logos.

use anyhow::Result;
use harness::Grammar::{Groups, Slices};

use super::{Bench, Section};
use crate::inputs::{self, PARTS};
use crate::peers;
use crate::race::{Heat, race};
use crate::report::print_speeds;
use crate::scanner::Call;
use crate::scanner::Contestant::{Lexgen, Logos, Sliced};

pub const SECTION: Section = Section { name: "groups", run };

fn run(bench: &Bench) -> Result<()> {
    let (lexgen, peers) = (bench.lexgen.code, peers::available());
    let lexers =
        [(Lexgen, lexgen(Groups)), (Sliced, lexgen(Slices)), (Logos, (bench.logos.loops)(Groups))];
    let inputs = inputs::load(&PARTS, &bench.filter)?;
    let heats = inputs.into_iter().map(|it| Heat::new(it, lexers, Call::Inlined).joined_by(&peers));
    print_speeds("Groups", &race(heats.collect::<Result<_>>()?)?);
    Ok(())
}
