//! Parses a whole file. After an error it explains what was wrong and resumes at the next
//! declaration.

use winnow::Parser;
use winnow::error::ErrMode;

use super::declaration::{DECLARATION, continues, declaration};
use super::input::*;
use super::lexer::{self, Kind, OPENERS, Token};
use super::tree::Unit;
use crate::problem::{Problem, Problems};
use crate::source::Span;
use crate::{limits, ltl};

pub(crate) fn parse(file: u32, text: &str, problems: &mut Problems) -> Unit {
    let tokens = lexer::tokens(file, text);
    let mut input = Input {
        input: &tokens,
        state: 0,
    };
    let mut unit = Unit::default();
    let mut block = "";
    let mut start = input.input;
    let mut outcome = header(&mut input, &mut unit);
    loop {
        if let Err(failure) = outcome {
            let (read, found) = (&start[..start.len() - input.input.len()], peek(&input));
            let from_ltl = ltl_operator(read, found).and_then(|at| ltl::refusal(at.text, at.span));
            problems.add(from_ltl.unwrap_or_else(|| explain(&failure, found, text)));
            resume(&mut input, block);
            let lost = start[..start.len() - input.input.len()].iter();
            let lost = lost.filter(|token| token.kind == Kind::Name);
            unit.lost_names.extend(lost.map(|token| token.text.into()));
        }
        if peek(&input).kind == Kind::End || problems.is_full() {
            return unit;
        }
        start = input.input;
        outcome = declaration(&mut input, &mut block).map(|found| unit.declarations.push(found));
    }
}

fn header(input: &mut Input<'_>, unit: &mut Unit) -> Parsed<()> {
    while eat(input, "import")? {
        if peek(input).kind != Kind::Quoted {
            return stop(Reason::Expected("a path in quotes"));
        }
        let mut path = as_name(input)?;
        path.text = path.text[1..path.text.len() - 1].into();
        unit.imports.push(path);
    }
    if !eat(input, "module")? {
        expect("spec").parse_next(input)?;
    }
    unit.name = Some(name(input)?);
    Ok(())
}

/// Skips to where a declaration surely begins. A keyword that was meant as a name, and the `in` and
/// `regexp` of expressions, begin none.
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
        input.input = &input.input[1..];
    }
}

/// The operator of LTL at which parsing stopped, or just before. The grammar takes `F` for a name.
fn ltl_operator<'t>(read: &[Token<'t>], found: Token<'t>) -> Option<Token<'t>> {
    let [opener, .., last] = *read else {
        return None;
    };
    let is_operand = found.kind == Kind::Name || matches!(found.text, "!" | "next" | "G" | "GF");
    if !matches!(opener.text, "asm" | "assumption" | "gar" | "guarantee") {
        None
    } else if ltl::is_prefix_operator(last.text) && is_operand {
        Some(last)
    } else {
        (ltl::is_infix_operator(found.text) || matches!(found.text, "G" | "GF")).then_some(found)
    }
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
                problem.span = Span {
                    start: end,
                    end,
                    ..at
                };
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
        "=" | "&" | "|" if wanted == "an expression" => {
            problem.help("the operators are written `=`, `&` and `|`, not doubled")
        }
        word if wanted == "a name" && word.starts_with(char::is_alphabetic) => {
            problem.help(format!("`{word}` is a keyword; `^{word}` makes it a name"))
        }
        _ => problem,
    }
}
