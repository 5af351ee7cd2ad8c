# Sourced by `run`: checks the grammars of Go, JavaScript, Python and the shell against those languages'
# own tools, and lints the scripts that drive the tools. `install_tools` installs Node.

# Takes a package of conda-forge with its version, and then the programs that are needed from it. Only
# those are linked into the scratch directory, because a prefix has others that could hide the system's.
provide() {
    local prefix=$CACHE/${1/=/-} program
    if command -v micromamba >/dev/null && [[ ! -x $prefix/bin/$2 ]]; then
        step micromamba create --yes --prefix "$prefix" --channel conda-forge "$1"
    fi
    for program in "${@:2}"; do
        if [[ -x $prefix/bin/$program ]]; then
            ln --symbolic "$prefix/bin/$program" "$scratch/languages"
        elif ! command -v "$program" >/dev/null; then
            echo "error: $program is not on the PATH; install micromamba, or else $1" >&2
            exit 1
        fi
    done
}

part_languages() (
    mkdir "$scratch/languages"
    PATH=$scratch/languages:$PATH
    # The tests assert exact counts for the source files that come with these versions of Go and Python.
    provide go-nocgo=1.26.3 go gofmt
    provide python=3.12.15 python3.12
    provide ruff=0.16.9 ruff
    provide mypy=2.3.0 mypy
    install_npm

    cd tests/real_inputs/references
    step npm ci --ignore-scripts --no-audit --no-fund
    step npm run lint
    step diff <(gofmt tokens.go) tokens.go
    step go vet tokens.go
    step ruff format --no-cache --check tokens.py
    step ruff check --no-cache tokens.py
    step mypy --strict --cache-dir "$scratch/mypy" tokens.py
    # Buffers and streams use their lanes only in an optimised build.
    step cargo test --release --test languages -- --ignored
)
