# Sourced by `run`: installs the programs that it needs, and wraps cargo for other compilers and targets.

readonly CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/lexgen
readonly SEMVER_CHECKS=0.51.0

as_root() {
    if [[ $(id -u) == 0 ]]; then "$@"; else sudo "$@"; fi
}

# Debian's Rust has a standard library for aarch64 and the source of one for PowerPC, and QEMU runs
# what it builds. Python's tokenizer is the reference for indentation, and flex and re2c are the
# references for the scanners that the manual ports and the benchmark races.
install_tools() {
    local packages=(rustc-web cargo-web rust-web-src libstd-rust-web-dev:arm64 qemu-user
        gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-powerpc-linux-gnu libc6-dev-powerpc-cross
        python3 chromium flex re2c)
    command -v node >/dev/null || packages+=(nodejs)
    cargo fmt --version && cargo clippy --version || rustup component add rustfmt clippy
    if ! dpkg --status "${packages[@]}" >/dev/null 2>&1; then
        as_root dpkg --add-architecture arm64
        as_root apt-get update --quiet
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install --quiet --yes --no-install-recommends "${packages[@]}"
    fi
}

install_npm() {
    command -v npm >/dev/null || as_root apt-get install --quiet --yes --no-install-recommends npm
}

# Runs cargo-semver-checks. A debug build of it installs in a fraction of the time and is quick enough.
semver_checks() {
    local root=$CACHE/semver-checks-$SEMVER_CHECKS
    [[ -x $root/bin/cargo-semver-checks ]] ||
        cargo install cargo-semver-checks --version "$SEMVER_CHECKS" --locked --root "$root" \
            --debug --config profile.dev.debug=false
    "$root/bin/cargo-semver-checks" semver-checks "$@"
}

# Runs cargo for aarch64, which has the NEON code.
on_arm() {
    RUSTC=/usr/bin/rustc CARGO_TARGET_DIR=target/debian \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc \
        CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64 \
        /usr/bin/cargo "$1" --target aarch64-unknown-linux-gnu "${@:2}"
}

# Runs cargo for PowerPC, which is big-endian and has 32-bit pointers.
on_powerpc() {
    RUSTC=/usr/bin/rustc CARGO_TARGET_DIR=target/debian RUSTC_BOOTSTRAP=1 \
        CARGO_TARGET_POWERPC_UNKNOWN_LINUX_GNU_LINKER=powerpc-linux-gnu-gcc \
        CARGO_TARGET_POWERPC_UNKNOWN_LINUX_GNU_RUNNER='qemu-ppc -L /usr/powerpc-linux-gnu' \
        /usr/bin/cargo "$1" --target powerpc-unknown-linux-gnu -Z build-std "${@:2}"
}

# Runs cargo with the compiler that the manifests name as `rust-version`, from conda-forge or else from rustup.
on_oldest_rust() {
    local version prefix
    local -x CARGO_TARGET_DIR=$PWD/target/oldest
    version=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' Cargo.toml)
    prefix=$CACHE/rust-$version
    if command -v micromamba >/dev/null; then
        [[ -d $prefix/lib/rustlib/wasm32-unknown-unknown && -d $prefix/lib/rustlib/src ]] ||
            micromamba create --yes --quiet --prefix "$prefix" --channel conda-forge \
                {rust,rust-src,rust-std-wasm32-unknown-unknown}"=$version"
        PATH=$prefix/bin:$PATH cargo "$@"
    else
        rustup toolchain install "$version" --component rust-src --target wasm32-unknown-unknown
        rustup run "$version" cargo "$@"
    fi
}

# Runs cargo for WebAssembly. Takes a target feature and an option for Node, then cargo's arguments.
on_wasm() {
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="-C target-feature=$1" \
        CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER="node $2 $PWD/.ci/wasm.mjs" \
        on_oldest_rust "$3" --target wasm32-unknown-unknown "${@:4}"
}

# Builds the firmware crate. Takes a 16-bit target and its flags, then the arguments of `cargo build`.
for_firmware() {
    RUSTC_BOOTSTRAP=1 RUSTFLAGS=$2 on_oldest_rust build --release --target "$1" -Z build-std=core,alloc \
        --manifest-path tests/crates/firmware/Cargo.toml "${@:3}"
}
