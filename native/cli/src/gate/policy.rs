//! `--deny` and `--allow`.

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
    /// allows a kind that is an error.
    pub fn level(&self, kind: Option<WarningKind>) -> Level {
        let last = |name: &str| self.0.iter().rfind(|it| it.0 == name).map(|it| it.1);
        let own = kind.and_then(|it| last(it.name()));
        let default = kind
            .is_some_and(WarningKind::is_error)
            .then_some(Level::Deny);
        own.or(default).or(last(ALL)).unwrap_or(Level::Warn)
    }
}
