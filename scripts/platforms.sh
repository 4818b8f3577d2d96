# shellcheck shell=bash disable=SC2154
# Sourced after setup.sh by the scripts that build for, or run, other platforms. A platform is
# OS-ARCH in the words of Rust's std::env::consts, as in plugin.toml.

# shellcheck disable=SC2034
platforms=(linux-x86_64 linux-aarch64 windows-x86_64 macos-aarch64 macos-x86_64)
oldest_glibc=2.17
mingw=x86_64-w64-mingw32

target_of() {
    case $1 in
    linux-x86_64 | linux-aarch64) echo "${1#*-}-unknown-linux-gnu" ;;
    macos-x86_64 | macos-aarch64) echo "${1#*-}-apple-darwin" ;;
    windows-x86_64) echo x86_64-pc-windows-gnu ;;
    *) fail "$1 is not one of these platforms: ${platforms[*]}." ;;
    esac
}

# platform_of FILE: what a library or a program was built for, by its header.
platform_of() {
    bytes() { od -An -v -tx1 -j "$2" -N "$3" "$1" 2>/dev/null | tr -d ' \n'; }
    local header offset
    case $(bytes "$1" 0 4) in
    7f454c46) header=elf-$(bytes "$1" 18 2) ;;
    cffaedfe) header=macho-$(bytes "$1" 4 4) ;;
    4d5a*)
        offset=$(bytes "$1" 60 2)
        header=pe-$(bytes "$1" $((16#0${offset:2:2}${offset:0:2})) 6)
        ;;
    esac
    case ${header:-} in
    elf-3e00) echo linux-x86_64 ;;
    elf-b700) echo linux-aarch64 ;;
    macho-07000001) echo macos-x86_64 ;;
    macho-0c000001) echo macos-aarch64 ;;
    pe-504500006486) echo windows-x86_64 ;;
    *) fail "$1 was not built for one of these platforms: ${platforms[*]}." ;;
    esac
}

host_platform() { echo "$(target_cfg os)-$(target_cfg arch)"; }

# unpack_release DIRECTORY PLATFORM DESTINATION: prints the path of the package.
unpack_release() {
    local name archive
    name=spectra-cores-$(workspace_version)-$2
    archive=$(cd -- "$1" && pwd)/$name
    case $2 in
    windows-*) (cd "$3" && jar --extract --file "$archive.zip") ;;
    *) tar -xzf "$archive.tar.gz" -C "$3" ;;
    esac || fail "$1 has no archive for $2."
    echo "$3/$name"
}

# wheel_platform PLATFORM [GLIBC]: the oldest system that its release runs on, in pip's words.
wheel_platform() {
    local glibc=${2:-$oldest_glibc}
    case $1 in
    linux-*) echo "manylinux_${glibc/./_}_${1#*-}" ;;
    macos-aarch64) echo macosx_11_0_arm64 ;;
    macos-x86_64) echo macosx_10_12_x86_64 ;;
    windows-x86_64) echo win_amd64 ;;
    esac
}

wheel_file() { echo "spectra_cores-$(workspace_version)-py3-none-$(wheel_platform "$1").whl"; }

command_file() { [[ $1 == windows-* ]] && echo spectra-cores.exe || echo spectra-cores; }

# check_notices FILE: it names each crate that is linked on any platform, and has the terms.
check_notices() {
    local missing each
    missing=$(for each in "${platforms[@]}"; do
        cargo tree --locked --manifest-path "$root/Cargo.toml" --edges normal,no-proc-macro --prefix none \
            --target "$(target_of "$each")" --package spectra-cores --package spectra-cores-ffi
    done | awk '$2 && $3 !~ /^\([^*]/ { print $1, $2 }' | sort -u | comm -23 - <(awk '{ print $1, $2 }' "$1" | sort -u))
    [ -z "$missing" ] || fail "$1 lacks the licence of: $missing"
    grep -q 'Permission is hereby granted' "$1" || fail "$1 has no licence text."
}

need_mingw() { need_command "$mingw-gcc" gcc-mingw-w64-x86-64-win32; }

# Puts cargo-zigbuild, and the Python that has Zig, on the path.
need_zig() {
    need_python_packages zig "$root/scripts/requirements-zig.txt"
    PATH=$python_tools:$PATH
}

# need_macos_linker TARGET: LLVM's linker, since Zig's exports every symbol. Zig's list of the system's
# symbols stands in for Apple's SDK. On macOS, libc and libm are libSystem, and nothing calls libiconv.
need_macos_linker() {
    need_zig
    local zig name linker
    zig=$(python3 -c 'import ziglang; print(ziglang.__path__[0])')
    SDKROOT=$(target_directory)/macos-sdk
    mkdir -p "$SDKROOT/usr/lib"
    for name in System c m iconv; do
        ln -sf "$zig/lib/libc/darwin/libSystem.tbd" "$SDKROOT/usr/lib/lib$name.tbd"
    done
    linker=$(rustc --print target-libdir)/../bin/rust-lld
    [ -x "$linker" ] || { need_command lld lld && linker=lld; }
    export SDKROOT "CARGO_TARGET_$(tr a-z- A-Z_ <<<"$1")_LINKER=$linker"
}

# need_target TARGET: Rust's library for it, from rustup. Where rustup cannot download, Debian's
# Rust takes over and builds that library from source.
need_target() {
    [ -d "$(rustc --print target-libdir --target "$1")" ] && return
    [ -z "${CARGO_UNSTABLE_BUILD_STD:-}" ] || return 0
    local debian
    debian=$(target_directory)/debian-rust
    if [ ! -x "$debian/usr/bin/cargo" ]; then
        have rustup && rustup target add "$1" >&2 && return
        unpack_debian_rust "$debian"
    fi
    PATH=$debian/usr/bin:$PATH
    LD_LIBRARY_PATH=$debian/usr/lib/$(uname -m)-linux-gnu${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
    export LD_LIBRARY_PATH RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_unwind
    # Debian has no rust-objcopy, with which Rust strips files for macOS.
    [[ $1 != *-apple-* ]] || export CARGO_PROFILE_RELEASE_STRIP=false
}

# Unpacked and not installed, since the packages would replace the system's own Rust.
unpack_debian_rust() {
    have apt-get || fail "rustup could not add the target. Add it with 'rustup target add' and try again."
    say "Unpacking Debian's Rust into $1"
    as_root apt-get update -qq >&2 </dev/null || true
    local missing package
    missing=$(apt-get install --simulate --no-install-recommends rustc-web cargo-web rust-web-src |
        awk '$1 == "Inst" { print $2 }') || fail "neither rustup nor apt-get has Rust for other platforms."
    mkdir -p "$1.part"
    # shellcheck disable=SC2086
    (cd "$1.part" && apt-get download -qq $missing) >&2
    for package in "$1.part"/*.deb; do dpkg -x "$package" "$1.part" && rm "$package"; done
    mv "$1.part" "$1"
}
