//! What to say to someone who writes LTL, most of whose operators GR(1) lacks.

use crate::problem::Problem;
use crate::source::Span;

pub(crate) fn is_prefix_operator(word: &str) -> bool {
    matches!(word, "F" | "FG" | "X")
}

pub(crate) fn is_infix_operator(word: &str) -> bool {
    matches!(word, "U" | "W" | "R")
}

/// The refusal of `word`, if it is a temporal operator that cannot stand inside an expression.
pub(crate) fn refusal(word: &str, span: Span) -> Option<Problem> {
    const RESPONSE: &str = "`GF b` says \"again and again\"; for `G (a -> F b)`, use a response \
        pattern such as `pRespondsToS(a, b)` of Spectra's DwyerPatterns, or `GF !(!b S (a & !b))`";
    let lacks = |what| format!("`{word}` is from LTL, and GR(1) has no \"{what}\" here");
    let (message, help) = match word {
        "F" | "FG" => (lacks("eventually"), RESPONSE.into()),
        "U" | "W" | "R" => (
            lacks(if word == "R" { "release" } else { "until" }),
            format!(
                "`G (!b S (a & !b)) -> c` keeps `c` from each `a` until `b`; \
                 if `b` must come too, {RESPONSE}"
            ),
        ),
        "X" => (
            "`X` is from LTL; Spectra writes `next(...)`".into(),
            "it looks one step ahead, and stands under `G`, as in `G a -> next(b)`".into(),
        ),
        "G" | "GF" => (
            format!("`{word}` cannot stand inside an expression, as it can in LTL"),
            format!(
                "give each `{word}` an `asm` or `gar` of its own; `G ONCE(a) -> b` says \
                 `G (a -> G b)`, and {RESPONSE}"
            ),
        ),
        _ => return None,
    };
    Some(Problem::new(span, message).help(help))
}
