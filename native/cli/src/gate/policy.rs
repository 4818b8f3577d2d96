//! `--deny`, `--warn` and `--allow`.

use spectra_cores_api::WarningKind;

/// The name for every kind, and for the warnings that have none.
pub const ALL: &str = "warnings";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Allow,
    Warn,
    Deny,
}

/// The names with their levels, in the order of the command line.
#[derive(Default)]
pub struct Policy(pub Vec<(String, Level)>);

impl Policy {
    /// A kind's own level comes before that of all, and then the last word counts. Only its own name
    /// allows a kind that is an error, or turns on one that is off.
    pub fn level(&self, kind: Option<WarningKind>) -> Level {
        let last = |name: &str| self.0.iter().rfind(|it| it.0 == name).map(|it| it.1);
        let own = kind.and_then(|it| last(it.name()));
        let default = match kind {
            Some(kind) if kind.is_error() => Some(Level::Deny),
            Some(kind) if kind.is_off_by_default() => Some(Level::Allow),
            _ => None,
        };
        own.or(default).or(last(ALL)).unwrap_or(Level::Warn)
    }

    /// The kinds that a request must turn on.
    pub fn turned_on(&self) -> String {
        let kinds = WarningKind::ALL.iter().filter(|it| it.is_off_by_default());
        let wanted = kinds.filter(|&&it| self.level(Some(it)) != Level::Allow);
        Vec::from_iter(wanted.map(|it| it.name())).join(",")
    }
}
