//! What every kind of revision needs: the tokens of the text, its spelling, and a place for drafts.

use rustc_hash::FxHashMap;

use super::RevisionKind;
use crate::load::Project;
use crate::names::Names;
use crate::source::Span;
use crate::syntax::{Declaration, Expr, Token, one_line, tokens};

/// How unlikely each kind of slip is. The order follows how often students' own fixes were of that kind,
/// and how much of the meaning an edit keeps.
pub(super) mod cost {
    pub const BOUND_CLAUSE: usize = 6;
    pub const RECLASSIFY: usize = 8;
    pub const OFF_BY_ONE: usize = 10;
    pub const CONNECTIVE: usize = 10;
    pub const OTHER_CONNECTIVE: usize = 22;
    pub const TENSE: usize = 12;
    pub const COUNTER_GUARD: usize = 12;
    pub const COMPARISON: usize = 14;
    pub const OTHER_CONSTANT: usize = 14;
    pub const DROP_OPERAND: usize = 16;
    pub const SIBLING: usize = 14;
    pub const OTHER_VALUE: usize = 24;
    pub const OFF_BY_TWO: usize = 18;
    pub const NEW_JUSTICE: usize = 18;
    pub const NEXT: usize = 20;
    pub const OFFSET: usize = 22;
    pub const DROP_CLAUSE: usize = 24;
    pub const PATTERN: usize = 24;
    pub const SWAP: usize = 28;
    pub const OPPOSITE: usize = 34;
    pub const REMOVE: usize = 30;
    pub const NEW_OPERAND: usize = 32;

    // These are added to the above.
    pub const UNLIKE_NAME: usize = 24;
    pub const BROKEN_PAIR: usize = 16;
    pub const SEVERAL_PLACES: usize = 1;
    pub const DEFINITION: usize = 8;
    pub const DECLARED_RANGE: usize = 12;
    pub const FURTHER_USER: usize = 4;
    pub const IMPORTED: usize = 20;
    pub const UNCHANGED_STATEMENT: usize = 10;
}

/// A longer quotation would not fit a title.
const QUOTED_BYTES: usize = 44;

/// A revision in the offsets of the decoded text.
#[derive(Clone)]
pub(super) struct Draft {
    pub kind: RevisionKind,
    pub edits: Vec<(Span, String)>,
    pub action: String,
    pub reason: Option<&'static str>,
    pub cost: usize,
    /// Added unless the same slip is mended throughout the statement.
    pub cost_alone: usize,
    pub slip: Option<String>,
    pub statement: Span,
}

/// A condition that the file states somewhere, and that a revision may use elsewhere.
pub(super) struct Condition<'p> {
    /// It and its negation. Neither needs parentheses as an operand.
    pub texts: [String; 2],
    /// The parameters and quantified variables that it reads.
    pub locals: Vec<&'p str>,
}

pub(super) struct Reviser<'p> {
    pub project: &'p Project,
    pub names: &'p Names,
    tokens: Vec<Vec<Token<'p>>>,
    /// How often the main file has each token.
    frequency: FxHashMap<&'p str, usize>,
    pub conditions: Vec<Condition<'p>>,
    /// The declaration that is being revised, and what titles call it.
    pub statement: (Span, String),
    pub drafts: Vec<Draft>,
}

impl<'p> Reviser<'p> {
    pub fn new(project: &'p Project, names: &'p Names) -> Self {
        let files = (0..).zip(&project.files);
        let tokens = Vec::from_iter(files.map(|(index, it)| tokens(index, &it.source.text)));
        let mut frequency = FxHashMap::default();
        for token in &tokens[0] {
            *frequency.entry(token.text).or_default() += 1;
        }
        Self {
            project,
            names,
            tokens,
            frequency,
            conditions: Vec::new(),
            statement: Default::default(),
            drafts: Vec::new(),
        }
    }

    pub fn text(&self, span: Span) -> &'p str {
        self.project.text(span)
    }

    pub fn tokens(&self, span: Span) -> &[Token<'p>] {
        let all = &self.tokens[span.file as usize];
        let [start, end] =
            [span.start, span.end].map(|at| all.partition_point(|it| it.span.start < at));
        &all[start..end]
    }

    /// The spelling that the file prefers, and otherwise the first.
    pub fn spell(&self, spellings: &[&'static str]) -> &'static str {
        let most_used = spellings
            .iter()
            .rev()
            .max_by_key(|it| self.frequency.get(*it));
        most_used.expect("a word has a spelling")
    }

    /// The operators of a chain, and its operands with their parentheses.
    pub fn split_chain(&self, chain: Span, operands: &[&Expr]) -> (Vec<Token<'p>>, Vec<Span>) {
        let (mut operators, mut extents, mut rest) = (Vec::new(), Vec::new(), chain);
        for operand in &operands[..operands.len() - 1] {
            let after = self.tokens(operand.span.after().to(chain));
            let position = after.iter().take_while(|it| it.text == ")").count();
            operators.push(after[position]);
            extents.push(rest.until(after[position].previous_end));
            rest.start = after[position + 1].span.start;
        }
        extents.push(rest);
        (operators, extents)
    }

    /// Such as "`battery` (line 12)", "line 12" or "door.spectra:12".
    pub fn name_of(&self, declaration: &Declaration) -> String {
        let source = self.project.source(declaration.span);
        let place = match (declaration.span.file, source.line(declaration.span.start)) {
            (0, line) => format!("line {line}"),
            (_, line) => format!("{}:{line}", source.name),
        };
        let name = declaration.item.name().or(declaration.item.label());
        name.map_or(place.clone(), |it| format!("`{}` ({place})", it.text))
    }

    /// Offers edits of the current statement, which `action` describes.
    pub fn offer(&mut self, cost: usize, action: String, edits: Vec<(Span, String)>) -> &mut Draft {
        let action = format!("{action} {}", self.statement.1);
        let draft = Draft::new(cost, action, edits, self.statement.0);
        self.drafts.push(draft);
        self.drafts.last_mut().expect("it was just added")
    }

    /// Offers to replace `span`. The title quotes the `context` around it if that is short.
    pub fn replace(&mut self, cost: usize, context: Span, span: Span, new: &str) -> &mut Draft {
        let (old, edits) = (self.text(span), vec![(span, new.to_owned())]);
        // A long chain is the context of each of its operators, so it must not be spelt out for each.
        let is_short = context.contains(span)
            && self.tokens(context).len() <= QUOTED_BYTES
            && self.project.quote(context).len() <= QUOTED_BYTES;
        let quoted = if is_short { context } else { span };
        let [before, after] = [self.text(quoted), &self.project.edited(quoted, &edits)].map(quote);
        let draft = self.offer(cost, format!("change {before} to {after} in"), edits);
        draft.slip = Some(format!("`{old}` to `{new}`"));
        draft
    }
}

impl Draft {
    /// A [`RevisionKind::Change`].
    pub fn new(cost: usize, action: String, edits: Vec<(Span, String)>, statement: Span) -> Self {
        Self {
            kind: RevisionKind::Change,
            edits,
            action,
            reason: None,
            cost,
            cost_alone: 0,
            slip: None,
            statement,
        }
    }
}

/// On one line, between backticks, and cut short if it is long.
pub(super) fn quote(text: &str) -> String {
    let line = one_line(text.trim());
    match line.char_indices().nth(QUOTED_BYTES + 20) {
        Some(_) => format!(
            "`{} ...`",
            String::from_iter(line.chars().take(QUOTED_BYTES)).trim_end()
        ),
        None => format!("`{line}`"),
    }
}
