//! Paths as each system spells them, with spaces and with letters beyond its code page.

use std::fs;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use tempfile::TempDir;

use crate::support::*;

const FOLDER: &str = "Mein Büro 仕様";
const MAIN: &str = "import \"teile\\\\tür.spectra\"\nspec Main\ngar G !shut;\n";

/// A specification whose core reaches into the file that it imports, and its absolute path.
fn project() -> (TempDir, PathBuf) {
    let directory = tempfile::tempdir().unwrap();
    let folder = directory.path().join(FOLDER);
    fs::create_dir_all(folder.join("teile")).unwrap();
    let door = "spec Door\nmonitor boolean shut {\nshut;\n}\n";
    fs::write(folder.join("teile/tür.spectra"), door).unwrap();
    let main = folder.join("שער.spectra");
    fs::write(&main, MAIN).unwrap();
    (directory, main)
}

fn core(path: impl AsRef<Path>, from: &Path) -> Run {
    Run::of(start(
        command("core").arg(path.as_ref()).current_dir(from),
        "",
    ))
}

#[test]
fn every_spelling_of_a_path_finds_the_file_and_its_imports() {
    let (directory, main) = project();
    let absolute = main.to_str().unwrap();
    let mut spellings = vec![
        absolute.to_owned(),
        absolute.replace(MAIN_SEPARATOR, "/"),
        format!("{FOLDER}{MAIN_SEPARATOR}שער.spectra"),
        format!("./{FOLDER}/teile/../שער.spectra"),
    ];
    if cfg!(windows) {
        let drive = &absolute[..2];
        spellings.extend([
            format!(r"\\?\{absolute}"),
            format!(r"{drive}{FOLDER}\שער.spectra"),
            absolute.to_uppercase(),
        ]);
    }
    for spelling in spellings {
        core(spelling, directory.path())
            .exits(0)
            .prints(&format!("teile{MAIN_SEPARATOR}tür.spectra:3  shut"));
    }
}

#[test]
fn an_error_names_the_path_as_it_was_given() {
    let (directory, main) = project();
    fs::write(&main, MAIN.replace("!shut", "!shot")).unwrap();
    core(&main, directory.path()).refuses(&format!("{}:3:8", main.display()));
    let absent = main.with_extension("json");
    core(&absent, directory.path()).refuses(&format!("error: {}: ", absent.display()));
}
