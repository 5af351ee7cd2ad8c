//! The messages for mistakes in a grammar. Each file in `ui/` is one run of the compiler, so a file
//! holds all the mistakes of a kind.
//!
//! After changing a message, run `TRYBUILD=overwrite cargo test --test compile_fail` and read the
//! difference.

#[test]
fn each_mistake_gets_one_message() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
