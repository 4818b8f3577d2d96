//! A known mistake, and the marks that a cure earns against what the author meant. Each cure is put
//! into the text and read again, so it is judged apart from the search.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use spectra_cores_api::module::{
    Body, Domain, Edit, Element, ElementKind, ModuleBuilder, Owner, Player, Span,
};
use spectra_cores_api::{Analysis, Assumption, Fix, FixKind, Module, Request, Verdict, analyze};
use spectra_cores_spectra::{read_file, read_text};

use crate::Fallible;

pub const WRONG: &str = "WRONG";

/// Without `fixed`, the source is what was meant, and the mistake is to delete the statement on `line`.
#[derive(Deserialize)]
pub struct Case {
    source: PathBuf,
    line: u32,
    fixed: Option<PathBuf>,
    fixed_line: Option<u32>,
}

pub struct Mistake {
    pub faulty: Module,
    meant: Module,
    /// The statement that the author edited, before and after.
    edit: Option<(Span, Span)>,
}

/// The text of a cure, and its marks.
type Judged = (String, Vec<&'static str>);

impl Mistake {
    pub fn read(case: &Case, root: &Path) -> Fallible<Self> {
        let source = read_file(&root.join(&case.source))?.into_module();
        let statement = statement_at(&source, case.line)?;
        let Some(fixed) = &case.fixed else {
            return Ok(Self {
                faulty: edited(&source, &[Edit::new(statement, "")])?,
                meant: source,
                edit: None,
            });
        };
        let meant = read_file(&root.join(fixed))?.into_module();
        let after = statement_at(&meant, case.fixed_line.unwrap_or(case.line))?;
        Ok(Self {
            faulty: source,
            meant,
            edit: Some((statement, after)),
        })
    }

    pub fn judge_fix(&self, fix: &Fix) -> Fallible<Judged> {
        let fixed = edited(&self.faulty, &fix.edits)?;
        let mut marks = vec![correctness(&fixed)?];
        if let Some((before, after)) = &self.edit {
            let is_inside = |it: &Edit| (before.start..before.end).contains(&it.span.start);
            if fix.kind != FixKind::Remove && fix.edits.iter().any(is_inside) {
                marks.push("in the author's statement");
                let ours = || statement_at(&fixed, before.start.line);
                if fix.edits.iter().all(is_inside)
                    && lowering(&fixed, &ours()?) == lowering(&self.meant, after)
                {
                    marks.push("the author's edit");
                }
            }
        }
        Ok((fix.title.clone(), marks))
    }

    pub fn judge_suggestion(&self, suggestion: &[Assumption]) -> Fallible<Judged> {
        let text = Vec::from_iter(suggestion.iter().map(|it| &*it.text)).join(" ");
        let main = &self.faulty.sources()[0];
        let pasted = read_text(&main.path, &format!("{}\n{text}", main.text))?;
        let mut marks = vec![correctness(pasted.module())?];
        marks.extend(is_readable(suggestion, &self.meant).then_some("readable"));
        marks.extend(is_implied(suggestion, &self.meant)?.then_some("implied"));
        Ok((text, marks))
    }
}

fn correctness(cured: &Module) -> Fallible<&'static str> {
    let report = analyze(cured, &Request::new(Analysis::Check))?;
    let is_vacuous = report.warnings.iter().any(|it| it.caveat.is_some());
    Ok(match report.verdict {
        Verdict::Realizable if !is_vacuous => "correct",
        _ => WRONG,
    })
}

/// The statement that begins on `line`, or else the one that the line is in. Of a counter's elements,
/// the first spans the whole counter.
fn statement_at(module: &Module, line: u32) -> Fallible<Span> {
    let spans = module.elements().iter().filter_map(|it| it.span.clone());
    let around = spans.filter(|it| (it.start.line..=it.end.line).contains(&line));
    let statement = around.min_by_key(|it| it.start.line != line);
    Ok(statement.ok_or(format!("no statement on line {line}"))?)
}

fn edited(module: &Module, edits: &[Edit]) -> Fallible<Module> {
    let main = &module.sources()[0];
    let text = main.edited(edits).ok_or("the edits do not fit")?;
    Ok(read_text(&main.path, &text)?.into_module())
}

/// The same for two statements that differ only in layout, spelling and name.
fn lowering(module: &Module, statement: &Span) -> Vec<String> {
    let is_inside = |it: &&Element| it.span.as_ref().is_some_and(|it| statement.contains(it));
    let constraints = (module.elements().iter().filter(is_inside))
        .flat_map(|it| &it.constraints)
        .map(|it| match &it.body {
            Body::Term(term, None) => format!("{:?}", (it.player, it.kind, term.text())),
            body => format!("{:?}", (it.player, it.kind, body)),
        });
    let counters = (module.variables().iter())
        .filter(|it| it.line == Some(statement.start.line))
        .map(|it| format!("{:?}", it.domain));
    let mut parts = Vec::from_iter(constraints.chain(counters));
    parts.sort();
    parts
}

/// At most three lines of at most six names each, not counting enum values. A define is one name.
fn is_readable(suggestion: &[Assumption], module: &Module) -> bool {
    let is_value = |word: &str| {
        let mut domains = module.variables().iter().map(|it| &it.domain);
        domains.any(|it| matches!(it, Domain::Values(all) if all.iter().any(|it| it == word)))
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

/// Whether the suggestion, as a guarantee, is realizable when the environment owns every variable and
/// keeps the assumptions of `meant`.
fn is_implied(suggestion: &[Assumption], meant: &Module) -> Fallible<bool> {
    // A guarantee may hold the definition of a past operator that an assumption shares with it.
    let guarantees = (meant.elements().iter()).filter(|it| it.kind == ElementKind::Guarantee);
    let places = guarantees.filter_map(|it| it.span.clone().filter(|it| it.file.is_none()));
    let mut deletions = Vec::from_iter(places.map(|it| Edit::new(it, "")));
    deletions.dedup();
    let assumed = edited(meant, &deletions)?;

    let mut builder = ModuleBuilder::new();
    for mut variable in assumed.variables().iter().cloned() {
        variable.owner = Owner::Env;
        builder.variable(variable);
    }
    let mut claim = Element::new(-1, ElementKind::Guarantee);
    claim.constraints = Vec::from_iter(suggestion.iter().flat_map(|it| it.constraints.clone()));
    let assumptions = (assumed.elements().iter()).filter(|it| it.kind == ElementKind::Assumption);
    let assumptions = assumptions.map(|it| (it.clone(), Player::Env));
    for (mut element, player) in assumptions.chain([(claim, Player::Sys)]) {
        for constraint in &mut element.constraints {
            constraint.player = player;
        }
        builder.element(element);
    }
    // It fails where the suggestion reads a variable that only the guarantees bring in.
    let Ok(game) = builder.build() else {
        return Ok(false);
    };
    Ok(analyze(&game, &Request::new(Analysis::Check))?.verdict == Verdict::Realizable)
}
