//! Names the library for the dynamic linker, and keeps it mapped: an engine's threads may outlive
//! an analysis by a moment, and must not lose their code to a `dlclose`.

fn main() {
    let variable = |name| std::env::var(name).unwrap_or_default();
    if variable("CARGO_CFG_TARGET_VENDOR") == "apple" {
        // Apple's compiler and a bare linker both take this spelling.
        println!("cargo::rustc-link-arg-cdylib=-install_name");
        println!("cargo::rustc-link-arg-cdylib=@rpath/libspectra_cores.dylib");
    } else if variable("CARGO_CFG_TARGET_FAMILY") == "unix" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-z,nodelete,-soname,libspectra_cores.so");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
