# shellcheck shell=bash
# Sourced by the other scripts. Each `need_*` function installs what is missing, or ends the
# script with a message that says what to install. All messages go to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

say() { printf '%s\n' "$*" >&2; }
have() { command -v "$1" >/dev/null 2>&1; }

fail() {
    say "error: $*"
    exit 2
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else have sudo && sudo "$@"; fi
}

# need_command COMMAND DEBIAN_PACKAGE...
need_command() {
    local command=$1
    shift
    have "$command" && return
    if have apt-get; then
        say "Installing $* for $command"
        # One unreachable source fails the update, but the package may be in another.
        as_root apt-get update -qq >&2 </dev/null || true
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "$@" >&2 </dev/null || true
    fi
    have "$command" ||
        fail "$command is missing and could not be installed. Install it (on Debian: $*) and try again."
}

# Cargo, a compiler no older than the workspace's rust-version, and a linker.
need_rust() {
    local wanted found
    wanted=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$root/Cargo.toml")
    have cargo || PATH="${CARGO_HOME:-$HOME/.cargo}/bin:$PATH"
    have cargo || need_command rustup rustup
    found=$(rustc --version 2>/dev/null | cut -d ' ' -f 2) || true
    if ! printf '%s\n' "$wanted" "${found:-0}" | sort -C -t . -k 1,1n -k 2,2n; then
        say "Rust $wanted or later is needed (found: ${found:-none}); asking rustup for it"
        rustup run "$wanted" rustc --version >/dev/null 2>&1 ||
            rustup toolchain install "$wanted" --profile minimal --no-self-update >&2 ||
            fail "Rust $wanted could not be installed. Install it or a later one with rustup and try again."
        export RUSTUP_TOOLCHAIN=$wanted
        PATH="$(dirname "$(rustup which cargo)"):$PATH"
    fi
    need_command cc gcc libc6-dev
}

# need_cargo_tool SUBCOMMAND RUSTUP_COMPONENT
need_cargo_tool() {
    cargo "$1" --version >/dev/null 2>&1 && return
    rustup component add "$2" >&2 ||
        fail "cargo $1 is missing and could not be installed. Run 'rustup component add $2' and try again."
}
