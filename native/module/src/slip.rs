//! What a reader has found suspect in the source, ready to be reported.

use crate::{Edit, Span};

/// The kinds of slip that the text alone shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SlipKind {
    /// Spectra refuses this, or fails on it.
    NotSpectra,
    /// Spectra accepts this, and reads it otherwise.
    SpectraDiffers,
    /// A comparison has the same outcome for all values, in all of its instances.
    ConstantCondition,
    /// An implication binds the first state alone, and does not say so.
    InitialOnly,
    /// Operators are grouped otherwise than the layout or habit suggests.
    Precedence,
    /// Anything else that is probably not meant.
    Other,
}

impl SlipKind {
    /// Whether the text is sound, and only may not say what was meant.
    pub fn is_of_meaning(self) -> bool {
        matches!(self, Self::InitialOnly | Self::Precedence)
    }
}

/// A lint from the reader.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Slip {
    /// Which lint.
    pub kind: SlipKind,
    /// Where it is.
    pub span: Span,
    /// The fact, in one sentence.
    pub message: String,
    /// What to do about it, unless the message says so.
    pub advice: Option<String>,
    /// Another place that has a part in it, and which part.
    pub related: Option<(Span, &'static str)>,
    /// Ways to mend it, each with its title.
    pub fixes: Vec<(String, Vec<Edit>)>,
}
