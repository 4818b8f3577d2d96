//! The tasks of the agenda, as one thread does them. A candidate meets the cheapest test first: what is
//! known to fail, the environment's play, its own core, the other known cores, and last the whole file.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use spectra_cores_context::Tuning;
use spectra_cores_game::{Demands, Halt, Play, play};
use spectra_cores_minimize::Set;
use spectra_cores_module::{Edit, ElementId, Module, Term};
use spectra_cores_spectra::{Expectation, Model, Revision, RevisionKind};

use super::agenda::{Cure, Finding};
use super::candidate::Candidate;
use super::vacuous::{Standard, avoids, situations};
use super::version::{Version, model, read_edited, reading};
use crate::analyses::ask::expectations;
use crate::analyses::suggest;
use crate::elements::indexes;
use crate::lints::spectra_differs;
use crate::run::naming::{name, variable_names};
use crate::run::problem::{Problem, Unfinished};
use crate::run::sufficiency::Sufficiency;
use crate::search::first_core::first_core;
use crate::search::probing::sufficient_subset;
use crate::{Analysis, Request};

const LETTERS_PER_COST: usize = 8;

pub(super) struct Judge<'c> {
    check: &'c mut Sufficiency,
    original: Version,
    model: Model,
    expectations: Vec<Expectation>,
    standard: Option<Standard>,
    /// Sets of guarantees that have refuted a candidate, the latest first.
    cores: Vec<Set>,
    /// For each statement, the unrealizable games that its revisions have left.
    failures: FxHashMap<(u32, u32), Vec<Demands>>,
    /// How the environment beats each core.
    plays: FxHashMap<Set, Option<Play>>,
    situations: FxHashMap<Set, Vec<Term>>,
    tuning: Arc<Tuning>,
}

impl<'c> Judge<'c> {
    pub fn new(check: &'c mut Sufficiency) -> Result<Self, Halt> {
        let module = &check.problem.module;
        Ok(Self {
            original: Version::new(module.clone(), module, &check.game)?,
            model: model(&check.problem)?,
            expectations: expectations::of(&check.problem)?,
            tuning: check.problem.context.tuning.clone(),
            situations: FxHashMap::default(),
            check,
            standard: None,
            cores: Vec::new(),
            failures: FxHashMap::default(),
            plays: FxHashMap::default(),
        })
    }

    pub fn mean_the_same(&self, a: &Module, b: &Module) -> Result<bool, Halt> {
        let first = self.original.game.of_version(&self.original.module, a)?;
        let second = first.of_version(a, b)?;
        let all = |module: &Module| Set::from_iter(0..module.elements().len());
        let (first, second) = (Demands::of(&first, &all(a)), Demands::of(&second, &all(b)));
        Ok(first.is_as_hard_as(&second)? && second.is_as_hard_as(&first)?)
    }

    pub fn judge(&mut self, candidate: &Candidate, may_wait: bool) -> Result<Finding, Halt> {
        let edits = candidate.edits();
        let Some(mut version) = self.version(&edits)? else {
            return Ok(Finding::Useless("refused by the reader"));
        };
        let core = &version.with_core(&candidate.core);
        let revision = candidate.revisions.last().expect("it has one");
        if revision.kind == RevisionKind::Reclassify && self.can_keep(&revision.reaches)? {
            return Ok(Finding::Useless("the system can keep it"));
        }
        let demands = version.demands(core);
        let before = (self.original).demands(&self.original.with_core(&candidate.core));
        if demands.is_as_hard_as(&before)? && candidate.revisions.len() == 1 {
            return Ok(Finding::Useless("no easier"));
        }
        let is_about_assumptions =
            !version.changed.is_empty() && version.changed.is_subset(&version.elements.assumptions);
        if may_wait && is_about_assumptions && self.survives_play(&version, &candidate.core)? {
            return Ok(Finding::Unpromising);
        }
        let failures = self.failures.entry(revision.statement).or_default();
        for failure in failures.iter().rev().take(self.tuning.compared_failures) {
            if demands.is_as_hard_as(failure)? {
                return Ok(Finding::Useless("no easier than a failure"));
            }
        }
        self.check.count_game()?;
        if !version.game.is_realizable(core)? {
            let is_comparable = version.game.shares_diagrams_with(&self.original.game);
            failures.extend(is_comparable.then_some(demands));
            return Ok(Finding::Useless("no help"));
        }
        let standard = match &mut self.standard {
            Some(standard) => standard,
            unknown => unknown.insert(Standard::of(&self.original)?),
        };
        let Some(frozen) = standard.admit(&mut version, core)? else {
            return Ok(Finding::Useless("vacuous"));
        };
        let reason = self.reason(&version, revision, &candidate.core, &frozen);
        if !self.is_realizable(&mut version)? {
            return Ok(Finding::Partial(reason));
        }
        for spared in (0..edits.len()).filter(|_| edits.len() > 1) {
            let fewer = self.version(&[&edits[..spared], &edits[spared + 1..]].concat())?;
            if let Some(mut fewer) = fewer
                && self.is_realizable(&mut fewer)?
            {
                return Ok(Finding::Useless("with an edit to spare"));
            }
        }
        if !self.expectations.is_empty()
            && expectations::is_any_false(&mut self.check_of(&version)?, &self.expectations)?
        {
            return Ok(Finding::Useless("an expectation fails"));
        }
        let surcharge = match frozen.is_empty() {
            true if self.avoids_a_situation(&version, &candidate.core)? => {
                self.tuning.avoidance_cost
            }
            true => 0,
            false => self.tuning.freezing_cost,
        };
        Ok(Finding::Cure(Cure {
            reason,
            module: version.module,
            freezes: !frozen.is_empty(),
            surcharge,
            compared: 0,
        }))
    }

    pub fn extend(&mut self, candidate: &Candidate) -> Result<Finding, Halt> {
        let mut core = Set::clone(&candidate.core);
        if !candidate.revisions.is_empty() {
            let Some(version) = self.version(&candidate.edits())? else {
                return Ok(Finding::Useless("refused by the reader"));
            };
            core = self.conflict(&version, first_core)?.unwrap_or_default();
        }
        let module = &self.original.module;
        let costs = self.suspicion(&core);
        let suspects = &self.original.with_core(&core) - &self.check.problem.choice.omitted;
        let suspects = Vec::from_iter(suspects.iter().map(|it| module.elements()[it].id));
        let since = self.check.problem.request.since.as_deref();
        let revise = || self.model.revisions(module, &suspects, since);
        let mut revisions = reading(&self.check.problem.context, revise)?.unwrap_or_default();
        for alike in revisions.chunk_by_mut(|a, b| Arc::ptr_eq(&a.reaches, &b.reaches)) {
            let cost = alike[0].reaches.iter().map(|it| costs[it]).min();
            alike.iter_mut().for_each(|it| it.cost += cost.unwrap_or(0));
        }
        Ok(Finding::Revisions(Some(core), revisions))
    }

    pub fn suggest(&mut self) -> Result<Finding, Halt> {
        let outer = &self.check.problem;
        let mut context = outer.context.clone();
        context.last_step = context.tuning.fix_suggestion_steps as u64;
        let request = Request {
            analysis: Analysis::Suggest,
            threads: Some(1),
            max_cores: Some(2),
            ..(*outer.request).clone()
        };
        let problem = Problem::new(&outer.module, &request, context, drop);
        match (suggest::DEFINITION.run)(&problem) {
            Err(Unfinished::Halted(halt)) if !matches!(halt, Halt::Enough | Halt::Budget) => {
                return Err(halt);
            }
            _ => {}
        }
        let mut found = Vec::new();
        for suggestion in problem.findings.finish(None).suggestions.iter().flatten() {
            let lines = Vec::from_iter(suggestion.iter().map(|it| it.text.as_str()));
            found.extend(reading(&outer.context, || self.model.assuming(&lines))?);
        }
        // A long assumption is seldom the one that was forgotten.
        found
            .iter_mut()
            .for_each(|it| it.cost = it.action.len() / LETTERS_PER_COST);
        Ok(Finding::Revisions(None, found))
    }

    /// What it costs to blame each suspect. A mistake is mostly in what was written last, and if in an
    /// assumption, then in one about the inputs that the core reads.
    fn suspicion(&self, core: &Set) -> FxHashMap<ElementId, usize> {
        let (original, tuning) = (&self.original, &self.tuning);
        let (game, elements) = (&original.game, &original.elements);
        let inputs = &game.read_by(core) & &elements.inputs;
        let (near, far): (Vec<_>, Vec<_>) = elements
            .assumptions
            .iter()
            .partition(|&it| !game.variables_read(it).is_disjoint(&inputs));
        let groups = [(core.to_vec(), 0), (near, 0), (far, tuning.remoteness_cost)];
        let id = |it: usize| original.module.elements()[it].id;
        let by_age = |(group, cost): (Vec<usize>, usize)| {
            let ages = group.into_iter().rev().enumerate();
            ages.map(move |(age, it)| (id(it), cost + tuning.age_cost * age.min(3)))
        };
        groups.into_iter().flat_map(by_age).collect()
    }

    /// `None` also if the reader has more to say against it than against the original, or Spectra differs.
    fn version(&mut self, edits: &[Edit]) -> Result<Option<Version>, Halt> {
        self.check.problem.context.poll()?;
        let original = &self.original.module;
        let faults =
            |it: &Module| (it.slips().iter().filter(|it| !it.kind.is_of_meaning())).count();
        let is_as_clean = |it: &Module| {
            it.warnings().len() <= original.warnings().len()
                && faults(it) <= faults(original)
                && spectra_differs::find(it).is_empty()
        };
        read_edited(&self.check.problem, &self.model, edits)?
            .filter(is_as_clean)
            .map(|it| Version::new(it, original, &self.original.game))
            .transpose()
    }

    /// Whether the system can keep these guarantees when it has no others. Then they are its own to keep.
    fn can_keep(&mut self, guarantees: &[ElementId]) -> Result<bool, Halt> {
        let own = indexes(&self.original.module, guarantees);
        let elements = &self.original.elements.surroundings | &own;
        self.original.game.is_realizable(&elements)
    }

    fn survives_play(&mut self, version: &Version, core: &Set) -> Result<bool, Halt> {
        let original = &self.original;
        if !self.plays.contains_key(core) {
            let play = play::resistance(&original.game, &original.elements.assumptions, core)?;
            self.plays.insert(core.clone(), play);
        }
        match &self.plays[core] {
            Some(play) if version.game.shares_diagrams_with(&original.game) => {
                play::meets_assumptions(&version.game, &version.changed, play)
            }
            _ => Ok(false),
        }
    }

    fn avoids_a_situation(&mut self, version: &Version, core: &Set) -> Result<bool, Halt> {
        if !self.situations.contains_key(core) {
            self.situations
                .insert(core.clone(), situations(&self.original, core)?);
        }
        avoids(version, &self.situations[core])
    }

    fn is_realizable(&mut self, version: &mut Version) -> Result<bool, Halt> {
        for position in 0..self.cores.len() {
            self.check.count_game()?;
            let elements = version.with_core(&self.cores[position]);
            if !version.game.is_realizable(&elements)? {
                self.cores[..=position].rotate_right(1);
                return Ok(false);
            }
        }
        let conflict = self.conflict(version, sufficient_subset)?;
        self.cores.splice(..0, conflict.clone());
        Ok(conflict.is_none())
    }

    /// The original guarantees behind a conflict that `find` finds in the version.
    fn conflict(
        &self,
        version: &Version,
        find: fn(&mut Sufficiency, &Set) -> Result<Option<Set>, Halt>,
    ) -> Result<Option<Set>, Halt> {
        let conflict = find(&mut self.check_of(version)?, &version.elements.guarantees)?;
        Ok(conflict.map(|it| version.originals(&it)))
    }

    fn check_of(&self, version: &Version) -> Result<Sufficiency, Halt> {
        let game = version.game.of_version(&version.module, &version.module)?;
        let mut check = self
            .check
            .of_game(game, version.elements.assumptions.clone());
        (check.problem.module, check.problem.elements) =
            (version.module.clone(), version.elements.clone().into());
        Ok(check)
    }

    /// What follows "so that".
    fn reason(&self, version: &Version, revision: &Revision, core: &Set, frozen: &Set) -> String {
        let module = &self.original.module;
        let is_kept = |&it: &usize| !revision.reaches.contains(&module.elements()[it].id);
        let kept = &Set::from_iter(core.iter().filter(is_kept));
        let mut reason = match revision.reason {
            Some(reason) => reason.into(),
            None if core.is_empty() => "the system has a move".into(),
            None if kept == core => format!(
                "the environment can no longer defeat {}",
                name(module, core)
            ),
            None if kept.is_empty() && revision.kind == RevisionKind::Remove => {
                "a guarantee that fails even alone is gone".into()
            }
            None if kept.is_empty() => format!("the system can keep {}", name(module, core)),
            None => format!("the conflict with {} ends", name(module, kept)),
        };
        if !frozen.is_empty() {
            let names = variable_names(&version.module, frozen).join("`, `");
            reason += &format!(" (this freezes `{names}`)");
        }
        reason
    }
}
