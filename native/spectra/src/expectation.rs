//! Claims that a file keeps in comments, where Spectra ignores them: `// @expect CLAIM;`.

use spectra_cores_module::{SourceFile, Span};

use crate::source::Source;
use crate::syntax::line_comments;

const MARK: &str = "@expect";

/// A claim in a comment.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expectation {
    /// What follows `@expect`, up to a semicolon or the end of the line.
    pub claim: String,
    /// From `@expect` to the end of the claim.
    pub span: Span,
}

/// Those in the main one of a module's [`sources`](spectra_cores_module::Module::sources).
pub fn expectations(files: &[SourceFile]) -> Vec<Expectation> {
    let Some(main) = files.first().filter(|it| it.text.contains(MARK)) else {
        return Vec::new();
    };
    let source = Source::of(main.clone());
    let in_comment = |comment: std::ops::Range<usize>| {
        let marked = source.text[comment.clone()].trim_start_matches(['/', '-', ' ', '\t']);
        let rest = marked.strip_prefix(MARK)?;
        let claim = rest.split(';').next()?.trim_end();
        let start = comment.end - marked.len();
        let [start, end] =
            [start, start + MARK.len() + claim.len()].map(|it| source.position(it as u32));
        (!claim.starts_with(char::is_alphanumeric)).then(|| Expectation {
            claim: claim.trim_start().into(),
            span: Span {
                start,
                end,
                file: None,
            },
        })
    };
    line_comments(&source.text).filter_map(in_comment).collect()
}
