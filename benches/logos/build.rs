//! Renames the grammars for logos.

fn main() -> std::io::Result<()> {
    harness::write_grammars(harness::Generator::Logos)
}
