//! What a lexer costs to build, measured on a small program that holds one grammar and calls it.
//!
//! - A rebuild compiles and links that program again, its dependencies being built already.
//! - Expansion is `cargo check` of the program, less that of a baseline with the same enum and no
//!   derive. It includes checking the generated code, so it bounds the macro's own time from
//!   above. The macro is unoptimised, as cargo builds it by default.
//! - Code size is that of the release program's sections, less the baseline's, so it includes what
//!   the lexer uses of its runtime.
//! - A clean build starts from an empty target directory, with the JSON grammar.
//!
//! The inputs that a filter can name are the grammars, `keywords`, `repetition`, `clean` and `sizes`.

mod program;
mod project;

use anyhow::Result;
use harness::{Generator, Grammar};

use self::program::Program;
use self::project::{Build, Project, Size};
use super::{Bench, Section};
use crate::cargo::installed;
use crate::report::{Table, figure};

pub const SECTION: Section = Section { name: "build", run };

const GRAMMARS: [Grammar; 4] = [Grammar::Json, Grammar::C, Grammar::Rust, Grammar::Sql];
const PROFILES: [Build; 2] = [Build::Debug, Build::Release];
/// Clean builds differ by less than the noise of one run, so the two take turns.
const CLEAN_ROUNDS: usize = 5;
const KEYWORD_COUNTS: [usize; 2] = [500, 5000];
/// Patterns with counted repetition. Each exhausts the budget for code in another way: by states that
/// decode Unicode, by a long chain, by paths that merge, by assertions, and by vector scans.
const REPETITIONS: [&str; 5] = [
    r"\w{1,64}@[\w.-]{1,64}\.\p{L}{2,24}",
    "[ab]{3000}",
    "[ab]*a[ab]{10}",
    r"[a-z]{1,400}\b",
    "(a[^b]*b){1,400}",
];

fn run(bench: &Bench) -> Result<()> {
    let (lexgen, logos) = (Project::new(Generator::Lexgen)?, Project::new(Generator::Logos)?);
    if bench.filter.keeps("clean") {
        clean_builds(&lexgen, &logos)?;
    }
    let mut grammars = GRAMMARS.to_vec();
    grammars.retain(|grammar| bench.filter.keeps(&grammar.stem()));
    if !grammars.is_empty() {
        rebuilds(&grammars, &lexgen, &logos)?;
    }
    if bench.filter.keeps("keywords") {
        keyword_scaling(&lexgen)?;
    }
    if bench.filter.keeps("repetition") {
        counted_repetition(&lexgen)?;
    }
    if bench.filter.keeps("sizes") && installed("size") {
        backend_sizes(&lexgen)?;
    }
    Ok(())
}

fn clean_builds(lexgen: &Project, logos: &Project) -> Result<()> {
    let mut table = time_table("Profile");
    for build in PROFILES {
        let time = |project: &Project| project.clean_build(Program::Lexer(Grammar::Json), build);
        let (mut ours, mut theirs) = (f64::MAX, f64::MAX);
        for _ in 0..CLEAN_ROUNDS {
            (ours, theirs) = (ours.min(time(lexgen)?), theirs.min(time(logos)?));
        }
        table.row(build.name(), compare(ours, theirs));
    }
    table.print("Clean build, with dependencies");
    Ok(())
}

fn rebuilds(grammars: &[Grammar], lexgen: &Project, logos: &Project) -> Result<()> {
    let [mut debug, mut release, mut expansion] = ["Grammar"; 3].map(time_table);
    let columns = ["lexgen code", "logos code", "lexgen / logos", "lexgen data", "logos data"];
    let mut sizes = installed("size").then(|| Table::new("Grammar", columns));
    for &grammar in grammars {
        let (name, lexer) = (grammar.stem(), Program::Lexer(grammar));
        let baseline = Program::Baseline(grammar);
        eprintln!("building the {name} grammar");

        let time = |project: &Project| -> Result<f64> {
            Ok(project.rebuild(lexer, Build::Check)? - project.rebuild(baseline, Build::Check)?)
        };
        expansion.row(&name, compare(time(lexgen)?, time(logos)?));

        for (table, build) in [(&mut debug, Build::Debug), (&mut release, Build::Release)] {
            let time = |project: &Project| project.rebuild(lexer, build);
            table.row(&name, compare(time(lexgen)?, time(logos)?));
        }

        if let Some(table) = &mut sizes {
            let size = |project: &Project| -> Result<Size> {
                Ok(project.size(lexer)? - project.size(baseline)?)
            };
            let (ours, theirs) = (size(lexgen)?, size(logos)?);
            let [code, data] = [[ours.code, theirs.code], [ours.data, theirs.data]];
            let code = code.map(|kilobytes| figure(kilobytes, 1));
            let data = data.map(|kilobytes| figure(kilobytes, 1));
            let ratio = figure(ours.code / theirs.code, 2);
            table.row(&name, code.iter().chain([&ratio]).chain(&data));
        }
    }
    debug.print("Rebuild, debug");
    release.print("Rebuild, release");
    expansion.print("Expansion: `cargo check`, less that of the enum without the derive");
    if let Some(table) = sizes {
        table.print("Machine code and read-only data, in kB");
    }
    Ok(())
}

fn keyword_scaling(lexgen: &Project) -> Result<()> {
    let [few, many] = KEYWORD_COUNTS.map(|count| format!("s for {count}"));
    let mut table = Table::new("Profile", [&few, &many, "Growth"]);
    for build in PROFILES {
        let [few, many] = KEYWORD_COUNTS.map(|it| lexgen.rebuild(Program::Keywords(it), build));
        table.row(build.name(), compare(few?, many?));
    }
    table.print("Rebuild with lexgen, by number of keywords");
    Ok(())
}

fn counted_repetition(lexgen: &Project) -> Result<()> {
    let mut table = Table::new("Pattern", ["table s", "code s", "code / table"]);
    for pattern in REPETITIONS {
        let time = |backend| lexgen.rebuild(Program::Pattern(pattern, backend), Build::Release);
        table.row(&format!("`{pattern}`"), compare(time("table")?, time("code")?));
    }
    table.print("Rebuild in release, with counted repetition");
    Ok(())
}

fn backend_sizes(lexgen: &Project) -> Result<()> {
    let mut table = Table::new("Grammar", ["code", "table", "lazy", "table / code"]);
    for grammar in GRAMMARS {
        let baseline = lexgen.size(Program::Baseline(grammar))?;
        let [code, compact, lazy] = ["code", "table", "lazy"].map(|name| {
            let size = lexgen.size(Program::Backend(grammar, name))? - baseline;
            anyhow::Ok(size.code + size.data)
        });
        let (code, compact) = (code?, compact?);
        let sizes = [code, compact, lazy?].map(|kilobytes| figure(kilobytes, 1));
        table.row(&grammar.stem(), sizes.into_iter().chain([figure(compact / code, 2)]));
    }
    table.print("Machine code and read-only data together, by back end, in kB");
    Ok(())
}

fn time_table(names: &str) -> Table {
    Table::new(names, ["lexgen s", "logos s", "logos / lexgen"])
}

/// Two times, and how many times as long as the first the second is.
fn compare(first: f64, second: f64) -> [String; 3] {
    [first, second, second / first].map(|value| figure(value, 2))
}
