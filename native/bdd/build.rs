//! Links the CUDD that `CUDD_DIR` names, when the feature `cudd` asks for one. It is linked
//! statically, so that a host's own copy can neither see ours nor stand in for it.

use std::env::var_os;
use std::path::PathBuf;

/// Where an install prefix and a build tree keep the archive.
const FOLDERS: [&str; 3] = ["lib", "lib64", "cudd/.libs"];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if var_os("CARGO_FEATURE_CUDD").is_none() || var_os("CARGO_FEATURE_CUDD_DOWNLOAD").is_some() {
        return;
    }
    println!("cargo::rerun-if-env-changed=CUDD_DIR");
    let Some(root) = var_os("CUDD_DIR").filter(|root| !root.is_empty()) else {
        println!(
            "cargo::warning=CUDD_DIR is not set, so this build can be checked but not linked: \
             set it to a CUDD 3.0, or use the feature `cudd-download`"
        );
        // Without this, a shared library would link, and fail only when it is loaded.
        println!("cargo::rustc-link-lib=dylib=cudd_is_missing__set_CUDD_DIR");
        return;
    };
    let root = PathBuf::from(root);
    if root.is_relative() {
        println!("cargo::error=CUDD_DIR is {root:?}, but must be an absolute path");
        return;
    }
    let mut folders = FOLDERS.iter().map(|folder| root.join(folder));
    let Some(folder) = folders.find(|folder| folder.join("libcudd.a").is_file()) else {
        println!("cargo::error=CUDD_DIR is {root:?}, which has no libcudd.a in any of {FOLDERS:?}");
        return;
    };
    let folder = folder.display();
    println!("cargo::rerun-if-changed={folder}/libcudd.a");
    println!("cargo::rustc-link-search=native={folder}");
    println!("cargo::rustc-link-lib=static=cudd");
}
