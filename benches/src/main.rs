//! Races lexgen against logos, re2c and flex, prints run time, build time and code size as
//! Markdown tables, and draws `docs/speed.svg`.
//!
//! ```sh
//! cargo run --release --manifest-path benches/Cargo.toml                  # everything
//! cargo run --release --manifest-path benches/Cargo.toml -- run           # one section
//! cargo run --release --manifest-path benches/Cargo.toml -- calls c json  # and only some inputs
//! ```
//!
//! The sections are `run` (which includes `shapes`), `conditions`, `making`, `calls`, `groups`,
//! `buffer`, `lanes`, `edit`, `short`, `unicode`, `debug`, `hostile`, `stream`, `backends`, `wasm`
//! and `build`.
//!
//! The workspace is divided so that a change recompiles little, because logos takes minutes:
//!
//! | Crate | Job |
//! | --- | --- |
//! | `harness`, `shapes` | The grammars and measuring loops that both generators compile |
//! | `lexgen` | Those loops, compiled by lexgen |
//! | `conditions` | The lexers whose rules depend on the previous token |
//! | `logos`, `logos-shapes` | Those loops, compiled by logos |
//! | `driver` | Inputs, checking, timing and reports. It depends on neither generator |
//! | `release` | A second program, which races lexgen against an earlier commit of itself |
//! | `editors` | A third program, which times edits of a rope |

use std::process::ExitCode;

use harness::{Grammar, Loops};
use lexgen_runtime::__private::lane_control::{KERNEL, Kernel, USAGE, Usage};

/// See [`driver::UseKernel`].
fn use_kernel(name: Option<&str>) -> bool {
    let kernel = Kernel::available().find(|kernel| Some(kernel.name) == name);
    KERNEL.set(kernel);
    USAGE.set(if name == Some(driver::NO_LANES) { Usage::Never } else { Usage::WherePaying });
    kernel.is_some() || name == Some(driver::NO_LANES)
}

fn logos_loops(grammar: Grammar) -> Loops {
    // logos has no groups, so its grammar slices the token by hand.
    let grammar = if grammar == Grammar::Groups { Grammar::Slices } else { grammar };
    let loops = logos_lexers::loops(grammar).or(logos_shapes::loops(grammar));
    loops.expect("the grammar has no modes")
}

fn main() -> ExitCode {
    let logos = driver::LogosLexers {
        loops: logos_loops,
        peeking: logos_shapes::PEEKING,
        construction: logos_shapes::CONSTRUCTION,
        collect: logos_lexers::collect,
        refill: logos_lexers::refill,
    };
    let conditional = driver::ConditionalLexers {
        code: conditions::code::loops,
        table: conditions::table::loops,
        flat: conditions::flat::loops,
    };
    driver::race_peers(lexgen_lexers::LEXERS, conditional, logos, use_kernel)
}
