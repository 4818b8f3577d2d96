//! The names of the questions, and of the ways to answer them.

use super::named::named_enum;

named_enum! {
    /// What to find out.
    #[derive(Default)]
    Analysis {
        /// Whether the module is realizable.
        #[default]
        Check = "check",
        /// One unrealizable core.
        Core = "core",
        /// Every unrealizable core, and their intersection.
        All = "all",
        /// The guarantees that are in every core, without enumerating the cores.
        Intersection = "intersection",
        /// An unrealizable core of minimum size.
        Smallest = "smallest",
        /// Every minimal set of guarantees whose removal makes the module realizable, smallest first.
        Repairs = "repairs",
        /// One maximal realizable set of guarantees.
        MaxRealizable = "max-realizable",
        /// One unrealizable core, and a minimal set of system variables that it needs.
        Variables = "variables",
        /// One minimal set of assumptions that keeps a realizable module realizable.
        Assumptions = "assumptions",
        /// Every such set of assumptions, and their intersection.
        AllAssumptions = "all-assumptions",
        /// Whether [`Request::ids`](crate::Request::ids) is an unrealizable core, with every shortcut off.
        Verify = "verify",
        /// One unrealizable core, and a play in which the environment beats it.
        Explain = "explain",
        /// Assumptions that make the module realizable.
        Suggest = "suggest",
        /// One unrealizable core, and small edits of the source that make the module realizable.
        Fix = "fix",
        /// Whether [`Request::claim`](crate::Request::claim) holds of the correct runs, and why.
        Ask = "ask",
        /// A run of one controller.
        Simulate = "simulate",
    }
}

named_enum! {
    /// How to search. [`Analysis::algorithms`] says which apply where.
    Algorithm {
        /// QuickCore: justices first, then safeties, then initial guarantees.
        QuickCore = "quickcore",
        /// Delta debugging over all guarantees at once.
        DdMin = "ddmin",
        /// QuickXplain over all guarantees at once.
        QuickXplain = "quickxplain",
        /// Drops one guarantee at a time.
        Linear = "linear",
        /// Enumerates cores and repairs together, as each other's minimal hitting sets.
        Duality = "duality",
        /// Punch over QuickCore.
        Punch = "punch",
        /// Punch over delta debugging.
        PunchDdMin = "punch-ddmin",
        /// The naive search through every unrealizable subset.
        TopDown = "top-down",
    }
}
