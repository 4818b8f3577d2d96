//! `initial-only` and `precedence`: text that means something else than habit suggests.

use spectra_cores_module::SlipKind;

use crate::load::Project;
use crate::problem::{Problem, Problems, Remedy};
use crate::source::Span;
use crate::syntax::walk::{connective, descendants, formulas, operands, under_next};
use crate::syntax::{
    Arithmetic, Assertion, Expr, Form, Logic, Operator, Quantifier, one_line, tokens,
};

/// A message shows no longer an expression.
const LONGEST_QUOTE: usize = 100;

/// Notes the lints of the main file.
pub(crate) fn lint(project: &Project, problems: &mut Problems) {
    for declaration in project.main() {
        let assertion = declaration.item.assertion();
        if let Some(slip) = assertion.and_then(|it| initial_only(project, it)) {
            problems.slip(SlipKind::InitialOnly, slip);
        }
        for chain in formulas(&declaration.item)
            .into_iter()
            .flat_map(descendants)
        {
            if let Some(slip) = precedence(project, chain) {
                problems.slip(SlipKind::Precedence, slip);
            }
        }
    }
}

fn initial_only(project: &Project, assertion: &Assertion) -> Option<Problem> {
    let Assertion { span, body, .. } = assertion;
    let before = project.quote(span.until(body.span.start));
    // A `next` there has a warning of its own.
    if before.contains(char::is_alphabetic) || descendants(body).any(|it| under_next(it).is_some())
    {
        return None;
    }
    let fix = |keyword, effect| {
        let title = format!("Write `{keyword}` before it, {effect}");
        Some((title, vec![(span.before(), format!("{keyword} "))]))
    };
    let fact = "this implication has no temporal operator, so it binds the first state alone";
    is_rule(body).then(|| {
        Problem::new(span.until(span.end - 1), fact)
            .fix(fix("alw", "so that it holds in every state"))
            .fix(fix("ini", "if that is meant"))
    })
}

/// Whether it is an implication, or several.
fn is_rule(expression: &Expr) -> bool {
    match (&expression.form, connective(expression)) {
        (Form::Quantified(Quantifier::Forall, _, body), _) => is_rule(body),
        (_, Some(Logic::And)) => operands(expression).into_iter().all(is_rule),
        (_, logic) => logic == Some(Logic::Implies),
    }
}

fn precedence(project: &Project, chain: &Expr) -> Option<Problem> {
    let (outer, parts) = (chain.operator()?, operands(chain));
    let own = joints(project, chain);
    let is_broken = |joint: &Span| project.text(*joint).contains('\n');
    let has_break = own.iter().any(is_broken);
    let is_surprising = |&(position, part): &(usize, &&Expr)| {
        let Some(inner) = part.operator().filter(|_| !part.enclosed) else {
            return false;
        };
        let is_split = joints(project, part).iter().any(is_broken);
        let is_between = 0 < position && position < own.len();
        use {Logic::*, Operator::Logic as Of};
        match (outer, inner) {
            // A line that ends at the arrow before it shows that the rest is the conclusion.
            (Of(Implies | Iff), Of(And | Or | Xor)) => {
                is_between && (is_split || !is_broken(&own[position - 1]))
            }
            (Of(Implies), Of(Iff)) => position < own.len() && !is_broken(&own[position]),
            (Of(Or), Of(And)) => is_between && is_split && !has_break,
            (Operator::Arithmetic(Arithmetic::Modulo), Operator::Arithmetic(_)) => position == 1,
            _ => false,
        }
    };
    let suspects = parts.iter().enumerate().filter(is_surprising);
    let suspects = Vec::from_iter(suspects.map(|it| *it.1));
    let first = suspects.first()?;

    let mut groups = Vec::from_iter(suspects.iter().map(|it| it.span));
    if outer == Operator::Logic(Logic::Implies) && own.len() > 1 {
        groups.push(own[0].after().to(chain.span));
    }
    let (as_read, keep) = enclosing(project, chain.span, &groups);
    let reading = match as_read.len() <= LONGEST_QUOTE {
        true => format!("this is read as `{as_read}`"),
        false => format!("all of `{}` is one operand", project.quote(first.span)),
    };
    let [tighter, looser] = [joints(project, first)[0], own[0]].map(|it| sign(project, it));
    let fact = format!("`{tighter}` binds tighter than `{looser}`, so {reading}");
    let slip = Problem::new(chain.span, fact).fix(regrouping(project, chain, &suspects));
    Some(slip.fix(Some(("Add the parentheses of that reading".into(), keep))))
}

/// The reading in which the `suspects` join the pieces of the chain, if each has one place to do that.
fn regrouping(project: &Project, chain: &Expr, suspects: &[&Expr]) -> Option<Remedy> {
    let (mut pieces, mut rest) = (Vec::new(), chain.span);
    for suspect in suspects {
        let mut cuts = joints(project, suspect);
        if cuts.len() > 1 {
            cuts.retain(|&it| project.text(it).contains('\n'));
        }
        let &[cut] = &cuts[..] else {
            return None;
        };
        pieces.push(rest.until(cut.start));
        rest.start = cut.end;
    }
    pieces.push(rest);
    let own = joints(project, chain);
    pieces.retain(|piece| {
        let first = own.partition_point(|it| it.start < piece.start);
        own.get(first).is_some_and(|&it| piece.contains(it))
    });
    let (text, edits) = enclosing(project, chain.span, &pieces);
    let title = match text.len() <= LONGEST_QUOTE {
        true => format!("Write `{text}`"),
        false => format!("Put each `{}` in parentheses", sign(project, own[0])),
    };
    Some((title, edits))
}

/// Each operator of a chain, with the blanks and comments around it.
fn joints(project: &Project, chain: &Expr) -> Vec<Span> {
    let joint = |pair: &[&Expr]| {
        let gap = pair[0].span.after().until(pair[1].span.start);
        let tokens = tokens(gap.file, project.text(gap));
        let operator = tokens.iter().take_while(|it| it.text == ")").count();
        let following = tokens.get(operator + 1).filter(|it| it.text == "(");
        Span {
            start: gap.start + tokens[operator].previous_end,
            end: following.map_or(gap.end, |it| gap.start + it.span.start),
            ..gap
        }
    };
    operands(chain).windows(2).map(joint).collect()
}

fn sign(project: &Project, joint: Span) -> String {
    project.quote(joint).trim().into()
}

/// The text of `whole` with the `groups` in parentheses, and the edits that make it.
fn enclosing(project: &Project, whole: Span, groups: &[Span]) -> (String, Vec<(Span, String)>) {
    let mut marks = std::collections::BTreeMap::<Span, String>::new();
    for group in groups {
        marks.entry(group.before()).or_default().push('(');
        marks.entry(group.after()).or_default().push(')');
    }
    let edits = Vec::from_iter(marks);
    (one_line(&project.edited(whole, &edits)), edits)
}
