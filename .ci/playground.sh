# Sourced by `run`: builds the playground, checks its TypeScript, and drives it in Chromium.
# `part_lint` checks its Rust, and `install_tools` installs Chromium and Node.

part_playground() {
    command -v npm >/dev/null || step as_root apt-get install --quiet --yes --no-install-recommends npm
    step lexgen-cli/playground/build
    step npm --prefix lexgen-cli/playground run lint
    # The tests compare the page with the native command.
    step cargo build --package lexgen-cli
    step lexgen-cli/playground/run-ts test/main.ts
}
