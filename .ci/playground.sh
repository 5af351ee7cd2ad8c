# Sourced by `run`: builds the playground, checks its TypeScript, and drives it in Chromium.
# `part_lint` checks its Rust, and `install_tools` installs Chromium and Node.

part_playground() {
    install_npm
    step lexgen-cli/playground/build
    step npm --prefix lexgen-cli/playground run lint
    # The scripts outside the playground borrow its linter. `page.js` is not a module, so it needs "use strict".
    local biome=lexgen-cli/playground/node_modules/.bin/biome
    step "$biome" ci --error-on-warnings --indent-style=space --line-width=100 \
        .ci/wasm.mjs benches/driver/peers/wasm.mjs lexgen-cli/tests/suite/probe.js
    step "$biome" lint --error-on-warnings --skip=suspicious/noRedundantUseStrict lexgen-cli/src/page/page.js
    # The tests compare the page with the native command.
    step cargo build --package lexgen-cli
    step lexgen-cli/playground/run-ts test/main.ts
}
