//! The comments `// @allow KIND, ...`. One is about the declaration on whose line it stands, or else the next.

use spectra_cores_module::outline::Allowance;

use crate::load::Project;
use crate::source::Span;
use crate::syntax::line_comments;

const MARK: &str = "@allow ";

pub(crate) fn find(project: &Project) -> Vec<Allowance> {
    let mut found = Vec::new();
    for (it, file) in project.files.iter().zip(0..) {
        let (text, declarations) = (&it.source.text, &it.tree.declarations);
        if !text.contains(MARK) {
            continue;
        }
        for range in line_comments(text) {
            let (start, end) = (range.start as u32, range.end as u32);
            let comment = Span { file, start, end };
            let (before, after) =
                declarations.split_at(declarations.partition_point(|it| it.span.start < start));
            let reaches = |last: Span| project.line(last.after()) >= project.line(comment);
            let about = before
                .last()
                .filter(|it| reaches(it.span))
                .or(after.first());
            for (kind, about) in kinds(&text[range])
                .into_iter()
                .filter_map(|it| Some((it, about?)))
            {
                found.push(Allowance {
                    kind: kind.into(),
                    comment: project.locate(comment),
                    declaration: project.locate(about.span),
                });
            }
        }
    }
    found
}

/// The names after the mark, if the comment begins with that. A reason may follow them.
fn kinds(comment: &str) -> Vec<&str> {
    let list = comment
        .trim_start_matches([' ', '\t', '/', '-'])
        .strip_prefix(MARK);
    let mut kinds = Vec::new();
    for item in list.into_iter().flat_map(|it| it.split(',')).map(str::trim) {
        let end = item.find(|it: char| !it.is_alphanumeric() && !"-_".contains(it));
        kinds.push(&item[..end.unwrap_or(item.len())]);
        if end.is_some() {
            break;
        }
    }
    kinds
}
