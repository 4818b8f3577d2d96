//! Finds the elements that a list of names and lines means.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::path::Path;

use spectra_cores_minimize::Set;
use spectra_cores_module::{Module, Span};
use spectra_cores_spectra::near_name;

use crate::elements::{declarations, spans_a_counter};

/// `list` has commas between its items.
pub(super) fn resolve(module: &Module, list: &str) -> Result<Set, String> {
    let elements = module.elements().iter().enumerate();
    let of_statements = elements.filter_map(|(index, it)| Some((it.name.as_deref()?, vec![index])));
    let of_declarations =
        declarations(module).filter_map(|(name, own)| Some((module.text_at(name)?, own.to_vec())));
    let names = Vec::from_iter(of_statements.chain(of_declarations));

    let mut chosen = Set::new();
    for item in list.split(',').map(str::trim).filter(|it| !it.is_empty()) {
        // A name that is a keyword is written with a caret.
        let is_meant = |name: &str| name.trim_start_matches('^') == item.trim_start_matches('^');
        let mut named = names.iter().filter(|it| is_meant(it.0)).peekable();
        if named.peek().is_some() {
            chosen.extend(named.flat_map(|it| it.1.iter().copied()));
        } else if let Some((file, lines)) = place(item) {
            chosen |= &on_lines(module, file, &lines)?;
        } else {
            let hint = did_you_mean(item, names.iter().map(|it| it.0));
            return Err(format!(
                "no assumption, guarantee, or monitor or counter in use is named `{item}`{hint}"
            ));
        }
    }
    Ok(chosen)
}

fn did_you_mean<'a>(written: &str, names: impl Iterator<Item = &'a str>) -> String {
    near_name(written, names).map_or(String::new(), |it| format!("; did you mean `{it}`?"))
}

/// Reads `12`, `10-14` or `gate.spectra:12`.
fn place(item: &str) -> Option<(Option<&str>, RangeInclusive<u64>)> {
    let (file, lines) = (item.rsplit_once(':')).map_or((None, item), |it| (Some(it.0), it.1));
    let (first, last) = lines.split_once('-').unwrap_or((lines, lines));
    Some((file, first.trim().parse().ok()?..=last.trim().parse().ok()?))
}

fn on_lines(
    module: &Module,
    written: Option<&str>,
    lines: &RangeInclusive<u64>,
) -> Result<Set, String> {
    let (&first, &last) = (lines.start(), lines.end());
    if first > last {
        return Err(format!("the range {first}-{last} runs backwards"));
    }
    let file = written.map_or(Ok(None), |it| file_named(module, it))?;
    let is_touched = |span: &Span| {
        span.file.as_deref() == file
            && u64::from(span.start.line) <= last
            && first <= u64::from(span.end.line)
    };
    let is_there = |&index: &usize| {
        let element = &module.elements()[index];
        let is_anchored = element.line.is_some_and(|it| lines.contains(&it.into()));
        is_anchored && element.file.as_deref() == file
            || !spans_a_counter(element) && element.span.as_ref().is_some_and(is_touched)
    };
    let mut found = Set::from_iter((0..module.elements().len()).filter(is_there));
    if found.is_empty() {
        let headed = declarations(module).filter(|it| is_touched(it.0));
        headed.for_each(|it| found |= &it.1);
    }
    if !found.is_empty() {
        return Ok(found);
    }
    let of_file = written.map_or(String::new(), |it| format!(" of {it}"));
    let place = match first == last {
        true => format!("line {first}{of_file} has"),
        false => format!("lines {first} to {last}{of_file} have"),
    };
    Err(format!(
        "{place} no assumption, guarantee, or assertion of a monitor or counter in use"
    ))
}

/// The file whose path is or ends in `written`, as elements give it: `None` is the main one.
fn file_named<'m>(module: &'m Module, written: &str) -> Result<Option<&'m str>, String> {
    let main = module.sources().first().and_then(|it| it.path.to_str());
    let imports = module.elements().iter().filter_map(|it| it.file.as_deref());
    let files = BTreeSet::from_iter(imports.chain(main));
    let mut meant = Vec::from_iter(files.iter().copied());
    meant.retain(|&it| match files.contains(written) {
        true => it == written,
        false => Path::new(it).ends_with(written),
    });
    match meant[..] {
        [file] => Ok(Some(file).filter(|_| Some(file) != main)),
        [] => {
            let names = (files.iter()).filter_map(|it| Path::new(it).file_name()?.to_str());
            let hint = did_you_mean(written, names);
            Err(format!(
                "no statement in use is in a file `{written}`{hint}"
            ))
        }
        _ => Err(format!("`{written}` could be {}", meant.join(" or "))),
    }
}
