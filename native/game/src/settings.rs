//! How a game is solved. No setting changes an answer.

/// The decision diagram package.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// This crate's own node table.
    #[default]
    Compact,
    /// OxiDD.
    Oxidd,
    /// CUDD.
    #[cfg(feature = "cudd")]
    Cudd,
}

/// How a game is solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// Whether to take the shortcuts. Without them every check is the textbook fixed point.
    pub shortcuts: bool,
    /// The decision diagram package.
    pub backend: Backend,
    pub(crate) variant: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            shortcuts: true,
            backend: Backend::default(),
            variant: 0,
        }
    }
}

impl Settings {
    /// The same settings with other tactics, for the thread with this number in a portfolio.
    pub fn variant(self, variant: usize) -> Self {
        Self { variant, ..self }
    }

    /// Every shortcut off.
    pub fn plain() -> Self {
        Self {
            shortcuts: false,
            ..Self::default()
        }
    }
}
