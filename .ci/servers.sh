# Sourced by `run`: tests the example servers with real clients, Neovim and redis-cli.

part_servers() {
    local prefix=$CACHE/clients
    # Debian's Neovim is too old for semantic tokens. Without micromamba, both have to be on the PATH.
    if command -v micromamba >/dev/null && [[ ! -x $prefix/bin/nvim || ! -x $prefix/bin/redis-cli ]]; then
        step micromamba create --yes --quiet --prefix "$prefix" --channel conda-forge nvim=0.12 redis-server
    fi
    # Only these two are put on the PATH, because the prefix has other programs that could hide the system's.
    mkdir "$scratch/clients"
    [[ ! -d $prefix ]] || ln --symbolic "$prefix"/bin/{nvim,redis-cli} "$scratch/clients"
    PATH=$scratch/clients:$PATH step cargo test --manifest-path examples/servers/Cargo.toml
}
