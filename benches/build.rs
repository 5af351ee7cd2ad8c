//! Gathers the grammars for lexgen.

fn main() -> std::io::Result<()> {
    harness::write_grammars(harness::Generator::Lexgen)
}
