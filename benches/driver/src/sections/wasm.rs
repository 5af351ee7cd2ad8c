//! The reference inputs in WebAssembly under Node: the default back end with `simd128` and without, and
//! the table back end. Each module holds one lexer, and must give the checksum of the native one.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use harness::Grammar;

use super::{Bench, Section};
use crate::cargo::{cargo, installed, output, repository, scratch_crate};
use crate::inputs::{self, REFERENCE};
use crate::report::{Table, figure};

pub const SECTION: Section = Section { name: "wasm", run };

const TARGET: &str = "wasm32-unknown-unknown";
/// The target feature and the back end of each contestant.
const BUILDS: [(&str, &str); 3] =
    [("+simd128", "code"), ("-simd128", "code"), ("-simd128", "table")];

const EXPORTS: &str = r#"
#[unsafe(no_mangle)]
extern "C" fn room(bytes: usize) -> *mut u8 {
    vec![0; bytes].leak().as_mut_ptr()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn lex(at: *const u8, bytes: usize) -> harness::Checksum {
    let text = unsafe { str::from_utf8_unchecked(std::slice::from_raw_parts(at, bytes)) };
    let (mut lexer, mut sum) = (Token::lexer(text), harness::Checksum::default());
    while let Some(item) = lexer.next() {
        let (kind, span) = (item.map_or(harness::Token::ERROR, |it| it as u64), lexer.span());
        sum.add(harness::Token { kind, payload: 0, start: span.start, end: span.end });
    }
    sum
}

fn main() {}
"#;

fn run(bench: &Bench) -> Result<()> {
    let library =
        output(Command::new("rustc").args(["--print=target-libdir", "--target", TARGET]))?;
    if !Path::new(library.trim()).exists() {
        println!("The target `{TARGET}` is not installed, so its figures are left out.\n");
        return Ok(());
    }
    if !installed("node") {
        return Ok(());
    }
    let [runtime, harness] = ["lexgen-runtime", "benches/harness"].map(|it| repository().join(it));
    let dependencies = format!(
        "lexgen-runtime.path = {runtime:?}\nharness = {{ package = \"lexgen-bench-harness\", path = {harness:?} }}"
    );
    let dir = scratch_crate("wasm", &dependencies)?;
    let columns = [
        "simd128 MB/s",
        "portable MB/s",
        "table MB/s",
        "simd128 / portable",
        "simd128 kB",
        "portable kB",
        "table kB",
    ];
    let mut table = Table::new("Input", columns);
    for input in inputs::load(&REFERENCE, &bench.filter)? {
        let (text, file) = (input.texts[0].as_str(), dir.join("input"));
        fs::write(&file, text)?;
        let modules =
            BUILDS.iter().map(|way| build(&dir, input.grammar, way)).collect::<Result<Vec<_>>>()?;
        let script = repository().join("benches/driver/peers/wasm.mjs");
        let lines = output(Command::new("node").arg(script).arg(file).args(&modules))?;
        let native = format!("{:?}", ((bench.lexgen.code)(input.grammar).inlined)(text));
        let speed = |line: &str| {
            let (seconds, sum) = line.split_once(' ').context("Node printed no checksum")?;
            ensure!(
                format!("Checksum({sum})") == native,
                "{} has other tokens in wasm",
                input.name
            );
            Ok(text.len() as f64 / 1e6 / seconds.parse::<f64>()?)
        };
        let speeds = lines.lines().map(speed).collect::<Result<Vec<_>>>()?;
        let mut cells: Vec<_> = speeds.iter().map(|&it| figure(it, 1)).collect();
        cells.push(figure(speeds[0] / speeds[1], 2));
        for module in modules {
            cells.push(figure(fs::metadata(module)?.len() as f64 / 1e3, 1));
        }
        table.row(input.name, cells);
    }
    table.print("WebAssembly");
    Ok(())
}

fn build(dir: &Path, grammar: Grammar, (feature, backend): &(&str, &str)) -> Result<PathBuf> {
    fs::write(dir.join("src/main.rs"), grammar.on_backend(backend)? + EXPORTS)?;
    let flags =
        format!("target.{TARGET}.rustflags = ['-Ctarget-feature={feature}', '-Cstrip=symbols']");
    let mut command = cargo("build", dir);
    command.args(["--release", "--target", TARGET, "--config", &flags]);
    output(command.env("CARGO_TARGET_DIR", dir.join("target")))?;
    let module = dir.join(format!("{backend}{feature}.wasm"));
    fs::copy(dir.join(format!("target/{TARGET}/release/scratch.wasm")), &module)?;
    Ok(module)
}
