//! Every threshold and cap of the solver and the searches, in one table, after CaDiCaL's options.
//!
//! No value can make an answer wrong. Budgets count work and never time: a *step* is one miss of the
//! diagram cache, or one node moved in sifting, and a core does some ten million a second.

use std::ops::RangeInclusive;
use std::str::FromStr;

use crate::{PerShortcut, Shortcut};

/// One number of the table.
#[non_exhaustive]
pub struct Knob {
    /// The name of its field.
    pub name: &'static str,
    /// The values that are tested, and that text may give it.
    pub range: RangeInclusive<usize>,
    /// Its field.
    pub field: fn(&mut Tuning) -> &mut usize,
}

macro_rules! knobs {
    ($($(#[$doc:meta])* $name:ident = $default:literal in $range:expr;)*) => {
        /// How the work is done.
        #[derive(Clone, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct Tuning {
            /// Which shortcuts may be taken.
            pub shortcuts: PerShortcut<bool>,
            /// The tactics of each racing thread in turn, for a module of mostly Booleans.
            pub boolean_tactics: [Tactics; 4],
            /// The same, for one of mostly numbers and large enums.
            pub numeric_tactics: [Tactics; 4],
            $($(#[$doc])* pub $name: usize,)*
        }

        impl Default for Tuning {
            fn default() -> Self {
                Self {
                    shortcuts: PerShortcut::of(|_| true),
                    boolean_tactics: BOOLEAN_TACTICS,
                    numeric_tactics: NUMERIC_TACTICS,
                    $($name: $default,)*
                }
            }
        }

        impl Tuning {
            /// Every number of the table.
            pub const KNOBS: &[Knob] = &[
                $(Knob { name: stringify!($name), range: $range, field: |it| &mut it.$name },)*
            ];
        }
    };
}

knobs! {
    // Diagrams
    /// The first collection comes at this many nodes.
    first_collection = 32_768 in 256..=1 << 20;
    /// Collections empty the cache, so they grow rarer until they come at this many times the live nodes,
    room_per_live_node = 64 in 1..=256;
    /// or at this many nodes.
    most_room = 1_048_576 in 256..=1 << 24;
    /// Fewer live nodes are never an explosion, which is sifted at any price.
    sift_alarm_nodes = 10_000 in 64..=1 << 20;
    /// The steps between two passes at least, so that a few milliseconds of work are never sifted for.
    sift_fee = 300_000 in 0..=1 << 24;
    /// The price of a pass doubles up to this factor while passes gain little.
    most_sift_price = 64 in 1..=1024;
    /// A group turns back once the table is this much of its size at the group's best place.
    sift_growth_percent = 105 in 100..=200;
    /// A pass ends with the first batch of this many groups that gains less than a hundredth.
    sift_batch = 12 in 1..=64;
    /// Bounds a pass on modules with thousands of bits.
    sifted_groups = 256 in 1..=4096;

    // Games
    /// A constraint with more variables says little about the order of any two of them.
    widest_ordered_constraint = 24 in 2..=64;
    /// Words of this many bits are interleaved if they meet, since comparing them is exponential otherwise.
    wide_word_bits = 5 in 1..=8;
    /// The rules that relevance passes through at most.
    relevance_reach = 8 in 0..=16;
    /// More rules on one variable are a family, which ranks last.
    family_rules = 24 in 1..=64;
    /// So many of the justices that were just met are tested as short ways to the next.
    most_waypoints = 8 in 1..=16;
    /// The regions kept as bounds,
    most_bounds = 128 in 1..=1024;
    /// and those of them that an engine holds. Each is live, and so makes sifting slower.
    most_regions = 4 in 1..=32;
    /// The lost and the won games that a session remembers of one version.
    most_verdicts = 256 in 0..=4096;
    /// So many rules of a version are looked for among those that the other's imply,
    most_changed_rules = 256 in 0..=4096;
    /// and the comparison of two versions has this many steps.
    reuse_steps = 4_000_000 in 0..=1 << 30;
    /// The steps for each node of a diagram that comes from another order.
    import_steps = 200 in 0..=1_000;
    /// The steps of a check between two exchanges with the other threads.
    exchange_steps = 50_000 in 0..=1 << 24;
    /// To schedule the rules of more variables than this takes longer than it saves.
    most_scheduled_variables = 24 in 0..=1_000;
    /// With more auxiliary variables than this, a search does not try to do without each.
    most_spared_variables = 24 in 0..=1_000;
    /// Fixing fewer frozen bits saves less than the trials cost.
    frozen_bits = 6 in 1..=16;
    /// The random values of frozen inputs that one check tries.
    frozen_trials = 3 in 1..=8;
    /// How far reachable states are sought. A long count takes a round for each value.
    reachable_depth = 256 in 1..=1024;
    /// The steps that this search may take before the game has taken any. It gets half of the rest.
    reachable_steps = 2_000_000 in 0..=1 << 24;
    /// In a play, the system looks this many rounds ahead for its justice.
    play_horizon = 32 in 0..=256;
    /// The changes of one output that are tried, to find another dead end.
    play_deviations = 12 in 0..=64;
    /// The images that one question about a vacuous win may take.
    vacuity_images = 5_000 in 1_000..=1 << 20;

    // Threads
    /// The first thread's lead in microseconds. A small search is over before a second game is compiled.
    head_start_micros = 2_000 in 0..=10_000;
    /// A thread with fewer MiB would soon give up.
    least_thread_mib = 64 in 1..=256;
    /// Who settles a check of fewer steps first is a matter of luck.
    slow_check_steps = 1_000_000 in 0..=1 << 24;
    /// After losing so many slow checks in a row, a thread takes the winner's tactics.
    most_races_lost = 3 in 1..=8;

    // Cores
    /// The justices that are probed with their nearest safeties. Each probe that fails is wasted.
    probed_justices = 4 in 0..=16;
    /// After this many sets in a row with no core, the next probably has none, and is checked whole.
    sets_without_core = 4 in 0..=16;

    /// The steps spent on narrowing a core to the parts of its statements.
    part_steps = 400_000 in 0..=1 << 26;

    // Lints
    /// The steps that each lint may take.
    lint_steps = 200_000 in 0..=1 << 26;
    /// The images that one question of a lint about the runs may take.
    lint_images = 5_000 in 1_000..=1 << 20;
    /// The steps spent on why values and premises are dead.
    reason_steps = 2_000_000 in 0..=1 << 26;

    // Suggestions
    /// The steps spent on a question that the search can do without.
    optional_steps = 4_000_000 in 0..=1 << 26;
    /// Beyond this many atoms, the variables furthest from the core are left out.
    most_atoms = 3_000 in 64..=10_000;
    /// A larger domain is compared with its ends, and with the values that a play suggests.
    most_values = 24 in 2..=64;
    /// The pairs of variables that are compared.
    most_pairs = 100 in 0..=400;
    /// A rule with more variables says little about any two of them.
    widest_paired_rule = 12 in 2..=32;
    /// A line with more occurrences of variables is hard to read.
    most_occurrences = 6 in 4..=8;
    /// The conditions of a cure before it is weakened.
    most_conditions = 3 in 1..=4;
    /// A phase gives up after this many games.
    phase_games = 12_000 in 1_000..=50_000;
    /// The games that weakening one formula is worth.
    weakening_games = 200 in 0..=1_000;
    /// A phase ranks so many cures,
    ranked_cures = 30 in 1..=100;
    /// or those of its first games, which have this many elements in all.
    ranked_elements = 30_000 in 0..=1 << 20;
    /// The cures with the same number of conditions.
    level_cures = 5 in 1..=10;
    /// So many of them are offered as responses to other outputs,
    varied_cures = 2 in 0..=5;
    /// with so many each.
    cure_variants = 3 in 0..=5;
    /// The cures that make their demand on the same variables.
    alike_cures = 6 in 1..=12;
    /// Only so many literals, the nearest to the core, are demanded together.
    conjoined_literals = 48 in 2..=64;
    /// The cures that fill a case which the assumptions leave out.
    case_cures = 4 in 1..=8;
    /// The cures that keep several inputs where they are,
    inertia_cures = 3 in 1..=6;
    /// and the conditions that they are tried under.
    inertia_conditions = 100 in 0..=200;
    /// The clauses of a cure about the first step,
    initial_clauses = 12 in 4..=24;
    /// and its lines.
    initial_lines = 3 in 1..=6;
    /// The cures that combine several demands,
    combined_cures = 2 in 1..=4;
    /// the demands of each,
    combined_demands = 12 in 4..=24;
    /// and the candidates that may be refused for one play.
    combined_refusals = 24 in 4..=48;

    // Fixes. A constant that is off by one costs 10.
    /// The search gives up after this many candidates,
    most_candidates = 4_000 in 1_000..=100_000;
    /// and ends at those that cost this much more than the best fix.
    cost_spread = 50 in 10..=200;
    /// Added for each earlier fix of the same statement,
    repetition_cost = 14 in 0..=100;
    /// for each earlier one that blames the same player,
    same_side_cost = 4 in 0..=100;
    /// for each further edit,
    combination_cost = 6 in 0..=100;
    /// for an assumption that the environment's play meets,
    unpromising_cost = 6 in 0..=100;
    /// for one that freezes an input,
    freezing_cost = 14 in 0..=100;
    /// for an edit after which a situation cannot arise,
    avoidance_cost = 30 in 0..=100;
    /// for an assumption about no input that the core reads,
    remoteness_cost = 8 in 0..=100;
    /// and for each later statement among the suspects, up to three.
    age_cost = 2 in 0..=10;
    /// The cost at which assumptions are searched for,
    suggestion_cost = 22 in 0..=100;
    /// and the steps of that search.
    fix_suggestion_steps = 3_000_000 in 0..=1 << 30;
    /// So many edits that leave a conflict are combined with others, and so many pairs, on either side.
    most_extended = 4 in 1..=32;
    /// A candidate is compared with so many that have failed in the same statement.
    compared_failures = 24 in 0..=256;
}

/// Choices that make a game ten times faster on one module and ten times slower on the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tactics {
    /// The size up to which rules are conjoined before an image is taken.
    pub cluster_nodes: usize,
    /// The same, for rules about different variables.
    pub merged_nodes: usize,
    /// Whether the bits of integers that are compared start out interleaved.
    pub interleaves: bool,
    /// Whether to take [`Shortcut::JoinedRelations`].
    pub joins_relations: bool,
    /// Whether to take [`Shortcut::Reachable`].
    pub starts_from_reachable: bool,
    /// Whether a justice draws in all that it can before each assumption, or only one step's worth.
    pub attracts_fully: bool,
}

const BASIC: Tactics = Tactics {
    cluster_nodes: 5_000,
    merged_nodes: 500,
    interleaves: false,
    joins_relations: false,
    starts_from_reachable: false,
    attracts_fully: false,
};

/// The first is the best single guess, and the second its best complement.
#[rustfmt::skip]
const BOOLEAN_TACTICS: [Tactics; 4] = [
    Tactics { joins_relations: true, ..BASIC },
    Tactics { cluster_nodes: 1_500, interleaves: true, ..BASIC },
    BASIC,
    Tactics { cluster_nodes: 1_500, interleaves: true, joins_relations: true, starts_from_reachable: true, ..BASIC },
];

/// Rules about numbers overlap so much that the products between small clusters outgrow a large one.
const NUMERIC: Tactics = Tactics {
    cluster_nodes: 30_000,
    merged_nodes: 2_000,
    ..BASIC
};

#[rustfmt::skip]
const NUMERIC_TACTICS: [Tactics; 4] = [
    NUMERIC,
    Tactics { cluster_nodes: 5_000, interleaves: true, attracts_fully: true, starts_from_reachable: true, ..NUMERIC },
    Tactics { interleaves: true, ..NUMERIC },
    Tactics { attracts_fully: true, joins_relations: true, ..NUMERIC },
];

impl Tuning {
    /// Each preset's name, and how it differs from the default. In `eager`, everything that waits for
    /// a large module sets in at once.
    pub const PRESETS: &[(&str, &str)] = &[
        ("default", ""),
        (
            "eager",
            "first_collection=256,sift_alarm_nodes=64,sift_fee=0,frozen_bits=1,reachable_depth=3,\
             head_start_micros=0,slow_check_steps=0,exchange_steps=0,ranked_elements=0",
        ),
        (
            "thorough",
            "optional_steps=67108864,vacuity_images=1048576,phase_games=50000,\
             part_steps=67108864,lint_steps=67108864,lint_images=1048576,reason_steps=67108864",
        ),
    ];

    fn set(&mut self, setting: &str) -> Result<(), String> {
        let Some((name, value)) = setting.split_once('=') else {
            let preset = Self::PRESETS.iter().find(|preset| preset.0 == setting);
            *self = (preset.ok_or(format!("there is no preset `{setting}`"))?.1).parse()?;
            return Ok(());
        };
        if let Some(&(shortcut, _)) = Shortcut::ALL.iter().find(|it| it.1 == name) {
            self.shortcuts[shortcut] = (value.parse().ok())
                .ok_or(format!("`{name}` takes true or false, not `{value}`"))?;
            return Ok(());
        }
        let knob = Self::KNOBS.iter().find(|knob| knob.name == name);
        let Knob { range, field, .. } = knob.ok_or(format!("there is no setting `{name}`"))?;
        *field(self) = (value.parse().ok().filter(|it| range.contains(it)))
            .ok_or(format!("`{name}` takes {range:?}, not `{value}`"))?;
        Ok(())
    }
}

/// Reads a preset and settings between commas, as in `eager,parts=false,most_regions=2`.
impl FromStr for Tuning {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut tuning = Self::default();
        let mut settings = text.split(',').map(str::trim).filter(|it| !it.is_empty());
        settings.try_for_each(|setting| tuning.set(setting))?;
        Ok(tuning)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_default_is_in_its_range() {
        for knob in Tuning::KNOBS {
            let default = *(knob.field)(&mut Tuning::default());
            assert!(knob.range.contains(&default), "{}", knob.name);
        }
    }

    #[test]
    fn text_gives_a_preset_and_then_settings() {
        let tuning: Tuning = "eager, parts=false, most_regions=2".parse().unwrap();
        assert_eq!((tuning.frozen_bits, tuning.most_regions), (1, 2));
        assert!(!tuning.shortcuts[Shortcut::Parts] && tuning.shortcuts[Shortcut::Frozen]);
        for (text, cause) in [
            ("lazy", "no preset `lazy`"),
            ("regions=2", "no setting `regions`"),
            ("most_regions=0", "takes 1..=32, not `0`"),
            ("parts=1", "true or false"),
        ] {
            assert!(text.parse::<Tuning>().unwrap_err().contains(cause));
        }
    }
}
