//! Parses a whole file. After an error it explains what was wrong and resumes at the next
//! declaration.

use winnow::Parser;
use winnow::error::ErrMode;

use super::declaration::{DECLARATION, continues, declaration};
use super::input::*;
use super::lexer::{self, Kind, OPENERS, Token};
use super::tree::Tree;
use crate::problem::Problem;
use crate::{foreign, limits};

pub(crate) fn parse(file: u32, text: &str) -> Tree {
    let tokens = lexer::tokens(file, text);
    let mut input = Input {
        input: &tokens,
        state: 0,
    };
    let mut tree = Tree::default();
    let mut block = "";
    let mut start = input.input;
    let mut outcome = header(&mut input, &mut tree);
    loop {
        if let Err(failure) = outcome {
            if tree.errors.len() < limits::ERRORS {
                let read = &start[..start.len() - input.input.len()];
                let slip = known_slip(read, input.input, text);
                tree.errors
                    .push(slip.unwrap_or_else(|| explain(&failure, peek(&input), text)));
            }
            resume(&mut input, block);
            let skipped = start[..start.len() - input.input.len()].iter();
            let skipped = skipped.filter(|token| token.kind == Kind::Name);
            tree.unparsed_names
                .extend(skipped.map(|token| token.text.into()));
        }
        if peek(&input).kind == Kind::End {
            return tree;
        }
        start = input.input;
        outcome =
            declaration(&mut input, &mut block).map(|found| tree.declarations.push(found.into()));
    }
}

fn header(input: &mut Input<'_>, tree: &mut Tree) -> Parsed<()> {
    while eat(input, "import")? {
        if peek(input).kind != Kind::Quoted {
            return stop(Reason::Expected("a path in quotes"));
        }
        let mut path = as_name(input)?;
        path.text = path.text[1..path.text.len() - 1].into();
        tree.imports.push(path);
    }
    if !eat(input, "module")? {
        expect("spec").parse_next(input)?;
    }
    tree.name = Some(name(input)?);
    Ok(())
}

/// Skips to where a declaration surely begins. A keyword that was meant as a name or an annotation,
/// and the `in` and `regexp` of expressions, begin none.
fn resume(input: &mut Input<'_>, block: &str) {
    let mut after_end = false;
    while peek(input).kind != Kind::End {
        let text = ahead(input, 0);
        let begins = if OPENERS.contains(&text) {
            let follower = input.input[1];
            let opens = follower.kind != Kind::Fixed
                || follower.text.starts_with(char::is_alphabetic)
                || matches!(follower.text, "{" | "(" | "!");
            opens && (after_end || !matches!(text, "in" | "regexp"))
        } else {
            continues(block, input) && (after_end || ahead(input, 1) == ":=")
        };
        if begins {
            return;
        }
        after_end = matches!(text, ";" | "}");
        let is_annotation = text == "@" && ahead(input, 1).starts_with(char::is_alphabetic);
        input.input = &input.input[1 + usize::from(is_annotation)..];
    }
}

/// What was meant, if parsing stopped at a known slip or just after one. The `rest` begins where it stopped.
fn known_slip(read: &[Token<'_>], rest: &[Token<'_>], text: &str) -> Option<Problem> {
    let (found, last) = (rest[0], read.last().copied().unwrap_or(rest[0]));
    let opener = read.first().unwrap_or(&found).text;
    let is_requirement = matches!(opener, "asm" | "assumption" | "gar" | "guarantee");
    let statement = || {
        read.iter()
            .chain(rest.iter().take_while(|it| it.text != ";"))
    };
    let has = |word| statement().any(|it| it.text == word);
    if is_requirement && has("|=>") {
        let (message, help) = match statement().find(|it| it.text == "trig") {
            None => (
                "a trigger begins with `trig`",
                "write `trig` before it, and no `G` or `alw`",
            ),
            Some(it) if it.span == found.span => (
                "a trigger stands alone in its statement",
                "begin it with `[true]*` to make it hold always",
            ),
            Some(_) => return None,
        };
        let example = "as in `gar trig [true]*[a] |=> [b];`";
        return Some(Problem::new(found.span, message).help(format!("{help}, {example}")));
    }

    // A symbol of several tokens may have been read in part.
    for first in [last, found] {
        let start = first.span.start;
        if let Some((written, meant)) = foreign::symbol(&text[start as usize..])
            && let end = start + written.len() as u32
            && end > found.span.start
            && (is_requirement || !written.starts_with('['))
        {
            let problem =
                Problem::new(first.span.until(end), format!("Spectra has no `{written}`"));
            return Some(problem.help(format!("write `{meant}`")));
        }
    }
    let joined = rest
        .get(1)
        .map(|it| found.span.to(it.span))
        .map(|it| (&text[it.start as usize..it.end as usize], it));
    let is_operand = found.kind == Kind::Name || matches!(found.text, "!" | "next" | "G" | "GF");
    let (word, span) = match (found.text, joined) {
        ("@" | "<", Some(joined)) => joined,
        ("switch", _) if read.is_empty() => (found.text, found.span),
        _ if read.len() < 2 => return None,
        (_, _) if has("then") && has("if") => ("if", statement().find(|it| it.text == "if")?.span),
        ("?", _) if has(":") => (found.text, found.span),
        (quote, _) if quote.starts_with('\'') && found.previous_end == found.span.start => {
            ("'", found.span.until(found.span.start + 1))
        }
        _ if !is_requirement => return None,
        _ if foreign::is_prefix_operator(last.text) && is_operand => (last.text, last.span),
        (word, _) if foreign::is_infix_operator(word) || matches!(word, "G" | "GF") => {
            (word, found.span)
        }
        _ => return None,
    };
    foreign::construct(word, span)
}

fn explain(failure: &Failure, found: Token<'_>, text: &str) -> Problem {
    let at = found.span;
    let reason = match failure {
        ErrMode::Cut(error) | ErrMode::Backtrack(error) => error.context().next().copied(),
        ErrMode::Incomplete(_) => None,
    };
    match (found.kind, reason.unwrap_or(Reason::Expected(DECLARATION))) {
        (Kind::OpenComment, _) => Problem::new(at, "this comment is never closed"),
        (Kind::LongName, _) => Problem::limit(at, limits::NAME_LENGTH, "characters in a name"),
        (Kind::Stray, _) => {
            let character = found.text.chars().next().unwrap_or_default();
            let shown = character.escape_debug();
            Problem::new(at, format!("unexpected character `{shown}`"))
        }
        (_, Reason::Nesting) => Problem::limit(at, limits::NESTING, "levels of nesting"),
        (_, Reason::LargeNumber) => Problem::new(at, "this number does not fit in 64 bits"),
        (_, Reason::Unchained) => {
            Problem::new(at, format!("`{}` does not chain", found.text)).help("add parentheses")
        }
        (_, Reason::Token("spec")) => mismatch("`spec` or `module`", found)
            .help("a file begins with its imports and `spec Name`"),
        (_, Reason::Token(wanted)) => {
            let mut problem = mismatch(&format!("`{wanted}`"), found);
            // What is missing at the end of a line belongs to that line.
            let end = found.previous_end;
            if text[end as usize..at.start as usize].contains('\n') {
                problem.span = at.until(end).after();
            }
            problem
        }
        (_, Reason::Expected(DECLARATION)) => {
            mismatch(DECLARATION, found).suggest(found.text, OPENERS.iter().copied())
        }
        (_, Reason::Expected(wanted)) => mismatch(wanted, found),
    }
}

fn mismatch(wanted: &str, found: Token<'_>) -> Problem {
    let shown = match found.kind {
        Kind::End => "the end of the file".into(),
        _ => format!("`{:.60}`", found.text),
    };
    let problem = Problem::new(found.span, format!("expected {wanted}, found {shown}"));
    match found.text {
        "forall" | "exists" => problem.help("put the quantified expression in parentheses"),
        "not" if wanted == "an expression" => problem.help("negation is written `!`"),
        word if wanted == "a name" && word.starts_with(char::is_alphabetic) => {
            problem.help(format!("`{word}` is a keyword; `^{word}` makes it a name"))
        }
        _ => problem,
    }
}
