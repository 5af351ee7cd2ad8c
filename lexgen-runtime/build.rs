//! Sets two `cfg` options for the lanes:
//!
//! - `has_avx512`, if the compiler has the intrinsics for AVX-512. They are stable from Rust 1.89, and
//!   this crate also builds on 1.88.
//! - `is_optimized`, unless this crate is built without optimisation.

use std::env;
use std::process::Command;

const FIRST_MINOR_VERSION: u32 = 89;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(has_avx512, is_optimized)");
    if env::var("OPT_LEVEL").is_ok_and(|level| level != "0") {
        println!("cargo::rustc-cfg=is_optimized");
    }
    if minor_version().is_some_and(|minor| minor >= FIRST_MINOR_VERSION) {
        println!("cargo::rustc-cfg=has_avx512");
    }
}

/// The `88` of `rustc 1.88.0`. A nightly may lack what its release will have, so it counts as one less.
fn minor_version() -> Option<u32> {
    let output = Command::new(env::var_os("RUSTC")?).arg("--version").output().ok()?;
    let version = String::from_utf8(output.stdout).ok()?;
    let minor: u32 = version.split('.').nth(1)?.parse().ok()?;
    minor.checked_sub(version.contains("nightly").into())
}
