//! Renames the grammars for logos.

fn main() -> std::io::Result<()> {
    shapes::write_grammars(harness::Generator::Logos)
}
