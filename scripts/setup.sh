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

# install_packages DEBIAN_PACKAGE...: does what it can; the caller checks the outcome.
install_packages() {
    have apt-get || return 0
    say "Installing $*"
    # One unreachable source fails the update, but the package may be in another.
    as_root apt-get update -qq >&2 </dev/null || true
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "$@" >&2 </dev/null || true
}

# need_command COMMAND DEBIAN_PACKAGE...
need_command() {
    local command=$1
    shift
    have "$command" || install_packages "$@"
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

need_maven() {
    need_command javac default-jdk-headless
    need_command mvn maven
}

# Sets $display to the start of a command that gets a display of its own, where the workbench runs.
need_display() {
    [ "$(target_cfg os)-$(target_cfg arch)" = linux-x86_64 ] || return 0
    need_command xvfb-run xvfb
    need_command xauth xauth
    compgen -G '/usr/lib*/*/libgtk-3.so.0' >/dev/null || install_packages libgtk-3-0 fonts-dejavu-core
    # shellcheck disable=SC2034
    display=(env GDK_BACKEND=x11 NO_AT_BRIDGE=1 xvfb-run --auto-servernum --server-args '-screen 0 1280x1024x24')
}

# need_python_packages NAME REQUIREMENTS [BUILD_CONSTRAINTS]: a virtual environment, whose programs are
# in $python_tools.
need_python_packages() {
    local venv
    venv=$(target_directory)/python-$1
    python_tools=$venv/bin
    cmp -s "$2" "$venv/installed.txt" && "$python_tools/pip" --version >/dev/null 2>&1 && return
    need_command python3 python3
    python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
    { python3 -m venv "$venv" &&
        { [ $# -eq 2 ] || "$python_tools/pip" install --quiet --disable-pip-version-check 'pip>=25.3'; } &&
        "$python_tools/pip" install --quiet --disable-pip-version-check ${3:+--build-constraint "$3"} -r "$2"; } >&2 ||
        fail "the packages of $2 could not be installed in $venv. Python needs its venv module and pip."
    cp "$2" "$venv/installed.txt"
}

# Sets $notices to a file with the licences of the crates that the library and the command link.
need_notices() {
    local tool version=0.9.3
    need_rust
    notices=$(target_directory)/THIRD-PARTY-NOTICES.txt
    tool=$(target_directory)/cargo-about-$version
    [ -f "$notices" ] && [ -z "$(find "$root/Cargo.lock" "$root/scripts/notices" -newer "$notices")" ] && return
    # Only the matching of texts is worth the time to optimize it.
    [ -x "$tool/bin/cargo-about" ] || cargo install --debug --locked --features cli --root "$tool" \
        --config profile.dev.debug=false --config profile.dev.package.spdx.opt-level=3 "cargo-about@$version" >&2
    cargo fetch --quiet --locked --manifest-path "$root/Cargo.toml"
    # Offline, the texts depend on Cargo.lock alone.
    "$tool/bin/cargo-about" generate --frozen --fail --workspace --all-features \
        --manifest-path "$root/Cargo.toml" --config "$root/scripts/notices/about.toml" \
        --output-file "$notices" "$root/scripts/notices/notices.hbs" >&2
}

step() {
    say "==> $*"
    "$@"
}

workspace_version() { sed -n 's/^version = "\(.*\)"/\1/p' "$root/Cargo.toml"; }

target_directory() {
    cargo metadata --manifest-path "$root/Cargo.toml" --format-version 1 --no-deps |
        sed 's/.*"target_directory":"\([^"]*\)".*/\1/'
}

# target_cfg os|arch: the name that Rust, and so plugin.toml, has for this platform.
target_cfg() { rustc --print cfg | sed -n "s/^target_$1=\"\(.*\)\"/\1/p"; }

# library_file [PLATFORM]: the library's name there, or here.
# shellcheck disable=SC2120
library_file() {
    local os=${1:-$(target_cfg os)}
    sed -n "s|^${os%-*} = \"lib/\(.*\)\"|\1|p" "$root/plugin.toml" | grep . ||
        fail "plugin.toml names no library for $os."
}

# Makes the directory $scratch, which goes when the script ends.
make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
}

# check_exports FILE: its names are the header's functions, the root module, JNI's, and no others.
check_exports() {
    diff <({
        cc -E -P "$root/ffi/include/spectra_cores.h" | grep -o 'spectra_cores_[a-z_]*(' | tr -d '('
        echo _1as_0lib_1header_0root_bmodule_bloader
    } | sort) <(grep -Ev '^(Java_org_spectracores_.*|JNI_OnLoad)$' "$1" | sort) ||
        fail "the library's symbols (>) are not the declared ones (<)."
}

# prints_the_lift COMMAND...: given the lift's file, it prints the lift's cores and nothing else.
prints_the_lift() {
    say "==> $* lift.json"
    "$@" "$root/examples/lift.json" 2>&1 | LC_ALL=C sort |
        diff "$root/ffi/tests/lift.txt" - || fail "$* did not print the lift's cores."
}
