//! The comments `// @allow KIND, ...`. One is about the declaration on whose line it stands, or else the next.

use spectra_cores_module::outline::Allowance;

use crate::load::Project;
use crate::source::Span;
use crate::syntax::tokens;

const MARK: &str = "@allow";

pub(crate) fn find(project: &Project) -> Vec<Allowance> {
    let mut found = Vec::new();
    for (file, index) in project.files.iter().zip(0..) {
        let (text, declarations) = (&file.source.text, &file.tree.declarations);
        if !text.contains(MARK) {
            continue;
        }
        for token in tokens(index, text) {
            let mut start = token.previous_end;
            let end = match token.text {
                "" => text.len(),
                _ => token.span.start as usize,
            };
            for line in text[start as usize..end].split_inclusive('\n') {
                let trails = start == token.previous_end && start > 0;
                let reach = token.previous_end + u32::from(!trails);
                let about =
                    declarations.get(declarations.partition_point(|it| it.span.end < reach));
                let whole = Span {
                    file: index,
                    start,
                    end: start + line.trim_end().len() as u32,
                };
                found.extend(about.into_iter().flat_map(|about| {
                    kinds(line).into_iter().map(|kind| Allowance {
                        kind: kind.into(),
                        comment: project.locate(whole),
                        declaration: project.locate(about.span),
                    })
                }));
                start += line.len() as u32;
            }
        }
    }
    found
}

/// The names after the mark, if a comment begins with that. A reason may follow them.
fn kinds(line: &str) -> Vec<&str> {
    let comment = line.trim_start_matches([' ', '\t', '/', '*', '-']);
    let Some(list) = comment
        .strip_prefix(MARK)
        .filter(|it| it.starts_with([' ', '\t']))
    else {
        return Vec::new();
    };
    let mut kinds = Vec::new();
    for item in list.split(',').map(str::trim) {
        let end = item.find(|it: char| !it.is_alphanumeric() && !"-_".contains(it));
        kinds.push(&item[..end.unwrap_or(item.len())]);
        if end.is_some() {
            break;
        }
    }
    kinds
}
