//! How a game is solved. No setting changes an answer.

/// How a game is solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// Whether to take the shortcuts. Without them every check is the textbook fixed point.
    pub shortcuts: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { shortcuts: true }
    }
}

impl Settings {
    /// Every shortcut off.
    pub fn plain() -> Self {
        Self { shortcuts: false }
    }
}
