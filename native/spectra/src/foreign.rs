//! What to say to someone who writes LTL, another language's spelling, or what only a branch of Spectra has.

use crate::problem::Problem;
use crate::source::Span;

pub(crate) const PATTERN_LIBRARY: &str = "`DwyerPatterns.spectra` is in the folder `E1_simulation` of \
    https://github.com/jringert/spectra-tutorial";

pub(crate) const NESTED_NEXT: &str = "look back instead: `G PREV(a) -> b | next(b)` says \
    `G a -> next(b) | next(next(b))`; a longer deadline is a trigger, as in \
    `trig [true]*[a] |=> [true]{0,4}[b]` for `b` within five steps";

pub(crate) fn is_prefix_operator(word: &str) -> bool {
    matches!(word, "F" | "FG" | "X")
}

pub(crate) fn is_infix_operator(word: &str) -> bool {
    matches!(word, "U" | "W" | "R")
}

/// The refusal of a construct that begins with `word`, or is called so, if Spectra lacks it.
pub(crate) fn construct(word: &str, span: Span) -> Option<Problem> {
    let response = format!(
        "`GF b` says \"again and again\"; for `G (a -> F b)`, write `GF !(!b S (a & !b))`, or import the \
         pattern `S_responds_to_P_globally(b, a)`; {PATTERN_LIBRARY}"
    );
    let lacks = |what| format!("`{word}` is from LTL, and GR(1) has no \"{what}\" here");
    let of_branch =
        |what| format!("`{word}` is from Spectra's branch for {what}, and no release has it");
    let (message, help) = match word {
        "F" | "FG" | "<>" => (lacks("eventually"), response),
        "U" | "W" | "R" => (
            lacks(if word == "R" { "release" } else { "until" }),
            format!(
                "`G (!b S (a & !b)) -> c` keeps `c` from each `a` until `b`; \
                 if `b` must come too, {response}"
            ),
        ),
        "X" | "'" => (
            format!("`{word}` is from {}; Spectra writes `next(...)`", if word == "X" { "LTL" } else { "TLA" }),
            "it looks one step ahead, and stands under `G`, as in `G a -> next(b)`".into(),
        ),
        "G" | "GF" => (
            format!("`{word}` cannot stand inside an expression, as it can in LTL"),
            format!(
                "give each `{word}` an `asm` or `gar` of its own; `G ONCE(a) -> b` says \
                 `G (a -> G b)`, and {response}"
            ),
        ),
        "ite" | "ITE" | "if" | "?" => (
            format!("`{word}` begins an if-then-else, which released Spectra lacks"),
            "write `(c -> a) & (!c -> b)`; for values, `(c -> x = a) & (!c -> x = b)`".into(),
        ),
        "@feature" | "@featuremodel" => (
            of_branch("product lines"),
            "delete it, and check one product by leaving out the others' statements, or in a file of its own".into(),
        ),
        "switch" => (
            of_branch("dynamic updates"),
            "delete it to check this specification by itself; what must always hold is `gar alw ...;`".into(),
        ),
        _ if word.strip_prefix('@').is_some_and(|it| it.starts_with(char::is_alphabetic)) => (
            format!("`{word}` is an annotation, and released Spectra has none"),
            "delete it with its arguments, or put it in a comment".into(),
        ),
        _ => return None,
    };
    Some(Problem::new(span, message).help(help))
}

/// The import to add, if `name` is formed like those of Dwyer's patterns in some version of their file.
pub(crate) fn pattern_import(name: &str) -> Option<String> {
    const SCOPES: [&str; 5] = [
        "_globally",
        "_before_r",
        "_after_q",
        "_between_q_and_r",
        "_after_q_until_r",
    ];
    #[rustfmt::skip]
    const OLDER: [&str; 5] = [
        "notP_globally", "notP_beforeR", "pBecomesTrue_betweenQandR", "pHolds_afterQuntilR", "pRespondsToS",
    ];
    let has_scope = SCOPES
        .iter()
        .any(|it| name.to_ascii_lowercase().ends_with(it));
    let number = name.strip_prefix("pattern").filter(|it| it.len() == 2);
    let version = if has_scope && matches!(name.get(..2), Some("P_" | "S_")) {
        PATTERN_LIBRARY
    } else if OLDER.contains(&name) || matches!(number.map(str::parse), Some(Ok(3..=54))) {
        "this name is from the older version of that file, as in the folder `SYNTECH17/patterns` of \
         https://github.com/SpectraSynthesizer/spectra-specs"
    } else {
        return None;
    };
    Some(format!(
        "for Dwyer's patterns, write `import \"DwyerPatterns.spectra\"` before `spec`; {version}"
    ))
}

/// How Spectra writes the symbol that `text` begins with, and that symbol. Longer ones come first.
pub(crate) fn symbol(text: &str) -> Option<(&'static str, &'static str)> {
    #[rustfmt::skip]
    const SYMBOLS: &[(&str, &str)] = &[
        ("[]<>", "GF"), ("<=>", "<->"), ("|->", "|=>"), ("==>", "->"), ("[]", "G"), ("=>", "->"), ("==", "="),
        ("&&", "&"), ("||", "|"), ("/\\", "&"), ("\\/", "|"), ("/=", "!="), ("=<", "<="), ("~", "!"), ("#", "//"),
        ("\u{ac}", "!"), ("\u{2227}", "&"), ("\u{2228}", "|"), ("\u{2192}", "->"), ("\u{2194}", "<->"),
        ("\u{2260}", "!="), ("\u{2264}", "<="), ("\u{2265}", ">="),
    ];
    SYMBOLS.iter().copied().find(|it| text.starts_with(it.0))
}

/// How Spectra writes a word of other languages.
pub(crate) fn word(word: &str) -> Option<&'static str> {
    Some(match word {
        "bool" | "Bool" | "Boolean" => "boolean",
        "int" | "integer" | "Integer" => "Int(0..7)",
        "True" => "true",
        "False" => "false",
        "assume" => "asm",
        "assert" => "gar",
        "prev" | "Prev" => "PREV",
        "Next" | "NEXT" => "next",
        _ => return None,
    })
}
