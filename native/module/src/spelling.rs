//! Names as a person would write them, in Spectra's source as well as in an expression.

#[rustfmt::skip]
const KEYWORDS: &[&str] = &[
    "asm", "assumption", "gar", "guarantee", "env", "envvar", "input", "in", "sys", "sysvar",
    "output", "out", "aux", "auxvar", "type", "define", "regexp", "predicate", "pattern", "monitor",
    "counter", "weight", "regtest", "import", "module", "spec", "boolean", "Int", "var", "ini",
    "initially", "G", "trans", "alw", "always", "GF", "alwEv", "alwaysEventually", "GE", "GEF",
    "trig", "forall", "exists", "not", "implies", "iff", "or", "xor", "and", "mod", "next", "true",
    "TRUE", "false", "FALSE", "Y", "PREV", "H", "HISTORICALLY", "O", "ONCE", "S", "SINCE", "T",
    "TRIGGERED",
];

/// Whether Spectra reserves this word.
pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word)
}

/// A variable's name, escaped if it is a keyword and quoted only if Spectra has no way to write it.
pub fn spell_variable(name: &str) -> String {
    let (array, indices) = name.split_at(name.find('[').unwrap_or(name.len()));
    let is_index = |part: &str| {
        let number = part.strip_prefix('[').and_then(|it| it.strip_suffix(']'));
        number.is_some_and(|it| it.parse::<u32>().is_ok_and(|index| index.to_string() == it))
    };
    match identifier(array) {
        Some(array) if indices.split_inclusive(']').all(is_index) => array + indices,
        _ => quote_variable(name),
    }
}

/// The same for an enum value.
pub fn spell_value(name: &str) -> String {
    identifier(name).unwrap_or_else(|| quote_value(name))
}

/// Spells a name so that an expression reads it as a variable, whatever text it is.
pub fn quote_variable(name: &str) -> String {
    quote(name, '"')
}

/// Spells a name so that an expression reads it as an enum value, whatever text it is.
pub fn quote_value(name: &str) -> String {
    quote(name, '\'')
}

fn quote(name: &str, mark: char) -> String {
    let escaped = name.replace('\\', r"\\");
    let escaped = escaped.replace(mark, &format!("\\{mark}"));
    format!("{mark}{escaped}{mark}")
}

fn identifier(name: &str) -> Option<String> {
    let is_plain = name.starts_with(|first: char| !first.is_ascii_digit())
        && name
            .chars()
            .all(|it| it.is_ascii_alphanumeric() || it == '_');
    let escape = if is_keyword(name) { "^" } else { "" };
    is_plain.then(|| format!("{escape}{name}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_must_be_is_escaped_or_quoted() {
        let names = [
            "gate",
            "grid[1][20]",
            "next[0]",
            "a[01]",
            "a[1]b",
            "a b",
            "1st",
            "",
        ];
        let spelled = [
            "gate",
            "grid[1][20]",
            "^next[0]",
            "\"a[01]\"",
            "\"a[1]b\"",
            "\"a b\"",
            "\"1st\"",
            "\"\"",
        ];
        assert_eq!(names.map(spell_variable), spelled);
        assert_eq!(
            ["RED", "G", "7", "a[0]"].map(spell_value),
            ["RED", "^G", "'7'", "'a[0]'"]
        );
    }
}
