//! SARIF 2.1.0, in the form that GitHub's code scanning shows in full.

use std::path::{Component, Path, PathBuf, Prefix};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};
use serde_json::{Value, json};
use spectra_cores_api::module::Span;
use spectra_cores_api::{Finding, Fix, Related, WarningKind};

use super::{problems, resolved};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');
const ROOT: &str = "%SRCROOT%";

/// The results so far.
pub struct Log {
    /// Where paths start.
    root: PathBuf,
    results: Vec<Value>,
}

impl Log {
    /// Its root is the repository that we are in, else that of `paths`, else the current folder.
    pub fn new(paths: &[PathBuf]) -> Self {
        let repository = |path: &Path| {
            let path = resolved(path);
            let root = path.ancestors().find(|it| it.join(".git").exists());
            root.map(PathBuf::from)
        };
        let here = Path::new(".");
        let root = repository(here).or_else(|| repository(paths.first()?));
        Self {
            root: root.unwrap_or_else(|| resolved(here)),
            results: Vec::new(),
        }
    }

    pub fn add(&mut self, path: &Path, problem: &Finding) {
        let place = |span: Option<&Span>| {
            let region = span.map_or(json!({"startLine": 1}), region);
            json!({"artifactLocation": self.artifact(path, span), "region": region})
        };
        let (mut message, mut related) = (escape(&problems::message(problem)), Vec::new());
        for (Related { span, label, .. }, id) in problem.related.iter().zip(1..) {
            let text = escape(label);
            // GitHub shows only the related locations that the message links to.
            message += &format!("\n[line {}: {text}]({id})", span.start.line);
            let place = place(Some(span));
            related.push(json!({"id": id, "physicalLocation": place, "message": {"text": text}}));
        }
        let result = json!({
            "ruleId": problems::rule(problem),
            "level": problem.severity,
            "message": {"text": message},
            "locations": [{"physicalLocation": place(problem.span.as_ref())}],
            "relatedLocations": related,
            "fixes": Value::from_iter(problem.fixes.iter().map(|it| self.fix(path, it))),
        });
        self.results.push(result);
    }

    pub fn finish(self, is_whole: bool) -> Value {
        let root = uri(&self.root);
        let run = json!({
            "tool": {"driver": {
                "name": env!("CARGO_BIN_NAME"),
                "version": env!("CARGO_PKG_VERSION"),
                "rules": rules(),
            }},
            "originalUriBaseIds": {ROOT: {"uri": if root.ends_with('/') { root } else { root + "/" }}},
            "columnKind": "unicodeCodePoints",
            "results": self.results,
            "invocations": [{"executionSuccessful": is_whole}],
        });
        json!({"$schema": SCHEMA, "version": "2.1.0", "runs": [run]})
    }

    fn fix(&self, path: &Path, fix: &Fix) -> Value {
        let changes = fix.edits.chunk_by(|a, b| a.span.file == b.span.file).map(|edits| {
            let replacements = edits.iter().map(|it| json!({"deletedRegion": region(&it.span), "insertedContent": {"text": it.text}}));
            json!({"artifactLocation": self.artifact(path, Some(&edits[0].span)), "replacements": Value::from_iter(replacements)})
        });
        json!({"description": {"text": escape(&fix.title)}, "artifactChanges": Value::from_iter(changes)})
    }

    fn artifact(&self, main: &Path, span: Option<&Span>) -> Value {
        let import = span.and_then(|it| it.file.as_deref());
        let path = resolved(import.map_or(main, Path::new));
        match path.strip_prefix(&self.root).map(uri) {
            Ok(uri) => json!({"uri": if uri.is_empty() { "." } else { &uri }, "uriBaseId": ROOT}),
            Err(_) => json!({"uri": uri(&path)}),
        }
    }
}

fn rules() -> Vec<Value> {
    let warning = |name, description, allowed_as| {
        let help = format!(
            "`spectra-cores check FILE` shows it in its source, with a fix where there is one. \
             If it is meant, leave it out with `--allow {allowed_as}`."
        );
        rule(name, description, &help)
    };
    let mut rules = vec![
        rule(
            "unrealizable",
            "No controller can keep the guarantees against every environment that meets the assumptions.",
            "The linked guarantees conflict. `spectra-cores explain FILE` shows how the environment wins, \
             and `spectra-cores fix FILE` proposes edits.",
        ),
        rule(
            "invalid",
            "A file cannot be read or has an error, so there is no verdict.",
            "`spectra-cores check FILE` shows the error in its source.",
        ),
        rule(
            "incomplete",
            "A limit ended the check early.",
            "Give it more with `--timeout` or `--memory`.",
        ),
    ];
    rules.extend((WarningKind::ALL.iter()).map(|it| warning(it.name(), it.meaning(), it.name())));
    let other = "Something in the file is probably a slip.";
    rules.push(warning("other", other, "warnings"));
    rules
}

fn rule(name: &str, description: &str, help: &str) -> Value {
    json!({
        "id": name,
        "shortDescription": {"text": name.replace('-', " ")},
        "fullDescription": {"text": description},
        "help": {"text": help},
    })
}

/// In a message, braces would hold a placeholder and brackets a link.
fn escape(text: &str) -> String {
    let text = text
        .replace('\\', r"\\")
        .replace('[', r"\[")
        .replace(']', r"\]");
    text.replace('{', "{{").replace('}', "}}")
}

fn region(Span { start, end, .. }: &Span) -> Value {
    json!({"startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column})
}

fn uri(path: &Path) -> String {
    let encode =
        |name: &std::ffi::OsStr| percent_encode(name.as_encoded_bytes(), ESCAPED).to_string();
    let parts = path.components().filter_map(|part| match part {
        Component::RootDir => cfg!(not(windows)).then(|| "file://".into()),
        Component::Prefix(prefix) => match prefix.kind() {
            Prefix::Disk(drive) | Prefix::VerbatimDisk(drive) => {
                Some(format!("file:///{}:", drive as char))
            }
            Prefix::UNC(host, share) | Prefix::VerbatimUNC(host, share) => {
                Some(format!("file://{}/{}", encode(host), encode(share)))
            }
            _ => None,
        },
        name => Some(encode(name.as_os_str())),
    });
    Vec::from_iter(parts).join("/")
}
