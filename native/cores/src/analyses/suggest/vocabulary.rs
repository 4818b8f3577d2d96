//! The literals of one module: each atom and its negation, with what a search needs to know of them.
//!
//! They depend on the module's meaning alone, so every thread numbers them alike.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use spectra_cores_game::{Condition, Game, Halt, Moves, Reads, play, questions};
use spectra_cores_minimize::Set;
use spectra_cores_module::{Circuit, Domain, Module, Term};

use super::atoms::{self, Atom, Motion, Wording};
use super::liveliness::Liveliness;
use super::simulation;
use crate::run::sufficiency::Sufficiency;
use spectra_cores_context::Tuning;

pub(super) struct Literal {
    pub wording: Wording,
    pub occurrences: usize,
    pub condition: Condition,
    pub reads: Reads,
    pub reads_inputs: bool,
    /// Monitors and counters are among the outputs.
    pub reads_outputs: bool,
    /// Whether it reads monitors and counters alone.
    pub is_monitored: bool,
    /// Whether it says that a Boolean changes, which its two values say better.
    pub is_toggle: bool,
    pub motion: Option<Motion>,
    /// Whether it leaves its variable one value.
    pub pins: bool,
    /// The literal that says the same of the next state.
    pub later: Option<usize>,
    /// The rank of its variable that is furthest from the core.
    pub remoteness: usize,
    /// Of all values, the share that meets it.
    pub share: f32,
    /// The position of its atom in [`Vocabulary::atoms`].
    pub atom: usize,
}

impl Literal {
    /// Whether it singles out at most about half of the values.
    pub fn is_specific(&self) -> bool {
        self.share < 0.6
    }

    /// Whether it is a request: something that the system does, to which an environment might respond.
    pub fn is_request(&self) -> bool {
        self.reads_outputs && !self.reads_inputs && self.is_specific()
    }

    pub fn reads_next(&self) -> bool {
        !self.reads.next.is_empty()
    }
}

pub(super) struct Vocabulary {
    /// The negation of `literals[k]` is `literals[k ^ 1]`.
    pub literals: Vec<Literal>,
    /// Its outputs are the even literals.
    pub atoms: Circuit,
    pub module: Module,
    /// What the assumptions let the environment do.
    pub moves: Moves,
    /// The same while the system keeps its safeties, as far as that is cheap to know.
    pub moves_in_play: Moves,
    /// The variables of the core, and those that assumptions, monitors and counters connect with them.
    pub tied: Set,
    /// Those of them that the assumptions let move.
    pub movable: Set,
    /// Whether no play of the core lets the system break the module's own assumptions.
    pub is_well_separated: bool,
    pub liveliness: Liveliness,
    pub tuning: Arc<Tuning>,
}

impl Vocabulary {
    /// The threads share `knows_plays`, so that all have the same moves in play.
    pub fn new(
        check: &mut Sufficiency,
        core: &Set,
        knows_plays: &OnceLock<bool>,
    ) -> Result<Self, Halt> {
        let tuning = check.problem.context.tuning.clone();
        let (module, elements) = (&check.problem.module, check.elements());
        let (variables, pairs) = variables_by_relevance(check, core);
        let play = play::resistance(&check.game, &elements.assumptions, core)?;
        let steps = play.map(|it| it.steps).unwrap_or_default();
        let mut atoms = Vec::new();
        for &variable in &variables {
            if atoms.len() < tuning.most_atoms {
                let seen = Vec::from_iter(steps.iter().map(|step| step[variable]));
                let own = atoms::of_variable(module, variable, &seen, tuning.most_values);
                atoms.extend(own);
            }
        }
        atoms.extend(pairs.into_iter().flat_map(|it| atoms::of_pair(module, it)));
        let context = check.game.context();
        atoms.extend(context.govern(|| atoms::of_definitions(module))?);
        let meanings = compile_what_fits(&check.game, module, &mut atoms)?;
        // They have just been compiled, so only memory can fail.
        let compiled = context.govern(|| Circuit::of(module.variables(), &terms(&atoms)))?;
        let compiled = compiled.or(Err(Halt::Refused))?;

        let rank: FxHashMap<usize, usize> = variables.into_iter().zip(0..).collect();
        let shares = simulation::shares(&compiled, module.variables());
        let mut literals: Vec<Literal> = Vec::new();
        let mut known = FxHashMap::<Condition, usize>::default();
        for (index, (atom, (condition, reads))) in atoms.into_iter().zip(meanings).enumerate() {
            let ranks: Option<Vec<_>> = reads.all().iter().map(|it| rank.get(&it)).collect();
            let remoteness = ranks.and_then(|ranks| ranks.into_iter().max());
            let Some(&remoteness) = remoteness.filter(|_| reads.next.is_subset(&elements.inputs))
            else {
                continue;
            };
            let sides = [
                (condition.clone(), shares[index]),
                (condition.not(), 1.0 - shares[index]),
            ];
            let is_boolean = |it: usize| module.variables()[it].domain.max_index() == 1;
            let wordings = atom.wordings.into_iter().zip(atom.pins);
            for ((wording, pins), (condition, share)) in wordings.zip(sides) {
                if let Some(&same) = known.get(&condition) {
                    if atom.is_definition && wording.text.len() < literals[same].wording.text.len()
                    {
                        literals[same].wording.text = wording.text;
                    }
                    continue;
                }
                known.insert(condition.clone(), literals.len());
                literals.push(Literal {
                    wording,
                    occurrences: atom.occurrences,
                    condition,
                    reads_inputs: !reads.all().is_disjoint(&elements.inputs),
                    reads_outputs: !reads.now.is_subset(&elements.inputs),
                    is_monitored: reads.all().is_subset(&elements.auxiliaries),
                    pins,
                    is_toggle: atom.motion.is_some()
                        && literals.len() % 2 == 1
                        && reads.now.iter().all(is_boolean),
                    motion: atom.motion.filter(|_| literals.len().is_multiple_of(2)),
                    later: None,
                    reads: reads.clone(),
                    remoteness,
                    share,
                    atom: index,
                });
            }
        }
        for literal in literals.iter_mut().filter(|it| !it.reads_next()) {
            literal.later = known.get(&literal.condition.prime()?).copied();
        }
        if knows_plays.get().is_none() {
            let game = &check.problem.new_game()?;
            let look = || Moves::in_play(game, &elements.all());
            let moves = game.budgeted(tuning.optional_steps, look)?;
            knows_plays.get_or_init(|| moves.is_some());
        }
        let anywhere = || Moves::anywhere(&check.game, &elements.assumptions);
        let (moves, tied) = (anywhere()?, tied_to(check, core));
        let mut movable = tied.clone();
        for literal in &literals {
            if literal.motion == Some(Motion::Stays)
                && moves.allowing(&literal.condition.not())?.is_false()
            {
                movable = &movable - &literal.reads.now;
            }
        }
        Ok(Self {
            literals,
            atoms: compiled,
            module: module.clone(),
            moves,
            tied,
            movable,
            is_well_separated: !questions::can_come_to_break(
                &check.game,
                &(core | &elements.assumptions),
            )?,
            liveliness: Liveliness::new(&check.game, &check.problem, core)?,
            moves_in_play: match knows_plays.get() {
                Some(true) => Moves::in_play(&check.game, &elements.all())?,
                _ => anywhere()?,
            },
            tuning,
        })
    }

    /// The literals that `fit`, the nearest to the core first, and of those the weakest.
    pub fn demands(&self, fit: impl Fn(&Literal) -> bool) -> Vec<usize> {
        self.sorted(fit, |it| {
            (
                it.remoteness,
                it.occurrences > 1 && it.share > 0.4,
                (-1024.0 * it.share) as i32,
            )
        })
    }

    /// The literals that `fit`, those first that single out few values.
    pub fn conditions(&self, fit: impl Fn(&Literal) -> bool) -> Vec<usize> {
        self.sorted(fit, |it| {
            (!it.is_specific(), it.remoteness, (1024.0 * it.share) as i32)
        })
    }

    fn sorted<K: Ord>(
        &self,
        fit: impl Fn(&Literal) -> bool,
        key: impl Fn(&Literal) -> K,
    ) -> Vec<usize> {
        let mut fitting =
            Vec::from_iter((0..self.literals.len()).filter(|&it| fit(&self.literals[it])));
        fitting.sort_by_key(|&it| key(&self.literals[it]));
        fitting
    }
}

fn tied_to(check: &Sufficiency, core: &Set) -> Set {
    let mut tied = check.game.read_by(core);
    let surroundings = check.problem.elements.surroundings.iter();
    let constraints = surroundings.flat_map(|it| check.game.constraints(it));
    let mut links = Vec::from_iter(constraints.map(|(.., reads)| reads.all()));
    while let Some(position) = links.iter().position(|it| !it.is_disjoint(&tied)) {
        tied |= &links.swap_remove(position);
    }
    tied
}

/// The declared variables that some rule reads, and the pairs of them that one might compare.
fn variables_by_relevance(check: &Sufficiency, core: &Set) -> (Vec<usize>, Vec<[usize; 2]>) {
    let (module, elements) = (&check.problem.module, check.elements());
    let (others, tuning) = (&elements.all() - core, &check.problem.context.tuning);
    let (justices, rest) = (core & &elements.justices, core - &elements.justices);
    let ranked = (justices.iter().chain(rest.iter())).chain(check.game.by_relevance(core, &others));
    let is_spelled = |&it: &usize| {
        let is_imported = module.glossary().imported_variables.contains(&it);
        !module.is_generated(it) && module.label(it).is_none() && !is_imported
    };
    let declared = Set::from_iter((0..module.variables().len()).filter(is_spelled));
    // A monitor or counter that has no part in the conflict would only serve as a clock.
    let idle = &elements.auxiliaries - &check.game.read_by(&(core | &elements.assumptions));
    let declared = &declared - &idle;
    let mut unseen = declared.clone();

    let (mut variables, mut pairs) = (Vec::new(), Vec::new());
    for (.., reads) in ranked.flat_map(|element| check.game.constraints(element)) {
        let read = &reads.all() & &declared;
        variables.extend((&read & &unseen).iter());
        unseen = &unseen - &read;
        if read.len() > tuning.widest_paired_rule {
            continue;
        }
        for (a, b) in read.iter().flat_map(|a| read.iter().map(move |b| (a, b))) {
            let [first, second] = [a, b].map(|it| &module.variables()[it].domain);
            let are_alike = a < b && first == second && *first != Domain::Boolean;
            if are_alike && pairs.len() < tuning.most_pairs && !pairs.contains(&[a, b]) {
                pairs.push([a, b]);
            }
        }
    }
    (variables, pairs)
}

fn terms(atoms: &[Atom]) -> Vec<Term> {
    atoms.iter().map(|it| it.wordings[0].term.clone()).collect()
}

/// Leaves out the atoms that do not compile, such as a host's faulty definition or one too many for a module.
fn compile_what_fits(
    game: &Game,
    module: &Module,
    atoms: &mut Vec<Atom>,
) -> Result<Vec<(Condition, Reads)>, Halt> {
    let compiles =
        |term: &Term| Circuit::of(module.variables(), std::slice::from_ref(term)).is_ok();
    let fits = |it: &Atom| !it.is_definition || compiles(&it.wordings[0].term);
    game.context().govern(|| atoms.retain(fits))?;
    loop {
        match game.conditions(module, &terms(atoms))? {
            Some(meanings) => return Ok(meanings),
            None => atoms.truncate(atoms.len() / 2),
        }
    }
}
