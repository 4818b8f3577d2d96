//! Measures `suggest` on realizable specifications from which one needed assumption is deleted.
//!
//! Each suggestion is pasted into the source and read again, so it is judged apart from the search.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use clap::Parser;
use serde::Deserialize;
use spectra_cores_api::module::{
    Body, Constraint, ConstraintKind, Domain, Element, ElementKind, ModuleBuilder, Owner, Player,
};
use spectra_cores_api::{Analysis, Assumption, Module, Report, Request, Verdict, analyze};
use spectra_cores_spectra::{Specification, read_text};

type Fallible<T> = Result<T, Box<dyn Error>>;

/// Counts the cases with a readable suggestion among the first five, and with one that the original implies.
#[derive(Parser)]
struct Options {
    /// A JSON list of objects with a `source`, and the `line` of the assumption to delete
    list: PathBuf,
    /// The folder that the sources start from
    root: PathBuf,
    /// The limit for each case
    #[arg(long, value_name = "SECONDS", default_value_t = 10.0)]
    timeout: f64,
    /// Take every Nth case only
    #[arg(long, value_name = "N", default_value_t = 1)]
    every: usize,
    /// Write each source with each suggestion pasted in to this folder, for Spectra to judge
    #[arg(long, value_name = "FOLDER")]
    write: Option<PathBuf>,
}

#[derive(Deserialize)]
struct Case {
    source: PathBuf,
    line: Option<u32>,
    verdict: Option<Verdict>,
    #[serde(default)]
    spectra_seconds: f64,
}

fn main() -> Fallible<()> {
    let options = Options::parse();
    let mut cases: Vec<Case> = serde_json::from_slice(&fs::read(&options.list)?)?;
    cases.retain(|it| it.verdict != Some(Verdict::Unrealizable) && it.spectra_seconds < 1.0);
    let (mut total, mut readable, mut implied, mut wrong) = (0, 0, 0, 0);
    for (number, case) in cases.iter().enumerate().step_by(options.every) {
        let path = &options.root.join(&case.source);
        let text = String::from_utf8_lossy(&fs::read(path)?).replace('\u{feff}', "");
        let original = read_text(path, &text)?;
        let Some((deleted, rest)) = delete(case, number, path, &text, &original)? else {
            continue;
        };
        // A guarantee may hold the definition of a past operator that an assumption shares with it.
        let elements = original.module().elements().iter();
        let guarantees = Vec::from_iter(elements.filter(|it| it.kind == ElementKind::Guarantee));
        let assumed = read_text(path, &without(&guarantees, &text, &original))?;
        let mut request = Request::new(Analysis::Suggest);
        request.timeout_seconds = Some(options.timeout);
        let report = analyze(read_text(path, &rest)?.module(), &request)?;
        let mut lines = String::new();
        let (mut any_readable, mut any_implied) = (false, false);
        for (suggestion, rank) in report.suggestions.iter().flatten().zip(1..=5) {
            let texts = Vec::from_iter(suggestion.iter().map(|it| it.text.as_str()));
            if let Some(folder) = &options.write {
                let folder = folder.join(format!("{number}-{rank}"));
                write_with_imports(&folder, &options.root, &original, &pasted(&rest, &texts))?;
            }
            let is_right = is_cure(path, &rest, &texts)?;
            let is_readable = is_readable(suggestion, original.module());
            let is_implied = is_implied(suggestion, assumed.module())?;
            wrong += usize::from(!is_right);
            any_readable |= is_readable;
            any_implied |= is_implied;
            let marks = [(!is_right, 'W'), (is_readable, 'r'), (is_implied, 'i')];
            let marks =
                String::from_iter(marks.map(|(holds, mark)| if holds { mark } else { ' ' }));
            lines += &format!("\n    {marks} {}", texts.join(" "));
        }
        total += 1;
        readable += usize::from(any_readable);
        implied += usize::from(any_implied);
        let found = u8::from(any_readable) + u8::from(any_implied);
        let seconds = report.statistics.seconds;
        println!("{number} [{found}] {seconds:.2} s: {deleted}{lines}");
    }
    println!("{total} cases: {readable} readable, {implied} implied, {wrong} wrong");
    match wrong {
        0 => Ok(()),
        _ => Err("a suggestion is wrong".into()),
    }
}

/// The text of an assumption, and the source without it. `None` if the source makes no case.
fn delete(
    case: &Case,
    seed: usize,
    path: &Path,
    text: &str,
    original: &Specification,
) -> Fallible<Option<(String, String)>> {
    let is_wanted = |it: &&Element| {
        it.kind == ElementKind::Assumption && case.line.is_none_or(|line| it.line == Some(line))
    };
    let mut assumptions = Vec::from_iter(original.module().elements().iter().filter(is_wanted));
    if assumptions.is_empty() || case.line.is_none() && !is_won_for_real(&check(original.module())?)
    {
        return Ok(None);
    }
    let start = seed % assumptions.len();
    assumptions.rotate_left(start);
    for element in assumptions {
        let rest = without(&[element], text, original);
        if check(read_text(path, &rest)?.module())?.verdict == Verdict::Unrealizable {
            return Ok(Some((element.text.clone().unwrap_or_default(), rest)));
        }
    }
    Ok(None)
}

/// The source less these elements of it.
fn without(elements: &[&Element], text: &str, original: &Specification) -> String {
    let places = Vec::from_iter(elements.iter().filter_map(|it| original.location(it.id)));
    let is_cut = |at| places.iter().any(|it| (it.start..it.end).contains(&at));
    let kept = text.chars().zip(0..).filter(|&(_, at)| !is_cut(at));
    String::from_iter(kept.map(|(character, _)| character))
}

fn check(module: &Module) -> Fallible<Report> {
    Ok(analyze(module, &Request::new(Analysis::Check))?)
}

fn is_won_for_real(report: &Report) -> bool {
    report.verdict == Verdict::Realizable && report.warnings.iter().all(|it| it.caveat.is_none())
}

fn pasted(source: &str, lines: &[&str]) -> String {
    format!("{source}\n{}", lines.join("\n"))
}

/// Writes `text` as `pasted.spectra`, and the imports of `original`, where they lie below `root`.
fn write_with_imports(
    folder: &Path,
    root: &Path,
    original: &Specification,
    text: &str,
) -> Fallible<()> {
    let root = root.canonicalize()?;
    for (position, source) in original.module().sources().iter().enumerate() {
        let from = source.path.canonicalize()?;
        let to = folder.join(from.strip_prefix(&root)?);
        fs::create_dir_all(to.parent().ok_or("a source has no folder")?)?;
        match position {
            0 => fs::write(to.with_file_name("pasted.spectra"), text)?,
            _ => fs::write(to, fs::read(from)?)?,
        }
    }
    Ok(())
}

fn is_cure(path: &Path, source: &str, lines: &[&str]) -> Fallible<bool> {
    let paste = |lines: &[&str]| check(read_text(path, &pasted(source, lines))?.module());
    for spared in (0..lines.len()).filter(|_| lines.len() > 1) {
        if paste(&[&lines[..spared], &lines[spared + 1..]].concat())?.verdict == Verdict::Realizable
        {
            return Ok(false);
        }
    }
    Ok(is_won_for_real(&paste(lines)?))
}

/// At most three lines of at most six names each, not counting enum values. A define is one name.
fn is_readable(suggestion: &[Assumption], module: &Module) -> bool {
    let is_value = |word: &str| {
        let mut domains = module.variables().iter().map(|it| &it.domain);
        domains
            .any(|it| matches!(it, Domain::Values(names) if names.iter().any(|name| name == word)))
    };
    let is_name = |word: &&str| {
        word.starts_with(|it: char| !it.is_ascii_digit()) && *word != "next" && !is_value(word)
    };
    let names = |it: &Assumption| {
        let words = it.text.split(|it: char| !it.is_alphanumeric() && it != '_');
        words.skip(2).filter(is_name).count()
    };
    suggestion.len() <= 3 && suggestion.iter().all(|it| names(it) <= 6)
}

/// Whether no play meets the assumptions of `module` and breaks the suggestion. If the system owns
/// every variable, such a play is a winning strategy.
fn is_implied(suggestion: &[Assumption], module: &Module) -> Fallible<bool> {
    let mut builder = ModuleBuilder::new();
    builder
        .bits(module.bits().iter().copied())
        .nodes(module.nodes().iter().copied());
    for variable in module.variables() {
        let mut variable = variable.clone();
        variable.owner = Owner::Sys;
        builder.variable(variable);
    }
    for element in module
        .elements()
        .iter()
        .filter(|it| it.kind == ElementKind::Assumption)
    {
        let mut element = element.clone();
        element.kind = ElementKind::Guarantee;
        element
            .constraints
            .iter_mut()
            .for_each(|it| it.player = Player::Sys);
        builder.element(element);
    }
    builder.sys("is broken", Domain::Boolean);
    for constraint in suggestion.iter().flat_map(|it| &it.constraints) {
        let Body::Expr(expr) = &constraint.body else {
            return Err("a suggestion has no expression".into());
        };
        let (flag, next) = (r#""is broken""#, r#"next("is broken")"#);
        let (start, step) = match constraint.kind {
            ConstraintKind::Initial => (format!("!({expr})"), "true".into()),
            ConstraintKind::Safety => {
                (format!("!{flag}"), format!("{next} <-> {flag} | !({expr})"))
            }
            ConstraintKind::Justice => ("true".into(), format!("{flag} -> {next} & !({expr})")),
        };
        let mut violation = Element::new(-1, ElementKind::Guarantee);
        let parts = [
            (ConstraintKind::Initial, start),
            (ConstraintKind::Safety, step),
            (ConstraintKind::Justice, flag.into()),
        ];
        violation
            .constraints
            .extend(parts.map(|(kind, expr)| Constraint::expr(Player::Sys, kind, expr)));
        let Ok(game) = builder.clone().element(violation).build() else {
            return Ok(false);
        };
        if check(&game)?.verdict == Verdict::Realizable {
            return Ok(false);
        }
    }
    Ok(true)
}
