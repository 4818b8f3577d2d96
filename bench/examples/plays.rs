//! Replays what `explain` prints on the module's circuit, and counts the plays in which the system
//! does nothing. It uses no decision diagram, so it shares only the reader with the command.

#[path = "plays/search.rs"]
mod search;

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use clap::Parser;
use serde::Deserialize;
use spectra_cores_api::module::ConstraintKind::{Initial, Justice, Safety};
use spectra_cores_api::module::{Domain, Owner, Player};
use spectra_cores_api::{ElementId, Module, Parts, Play, Step};
use spectra_cores_spectra::read_file;

use search::{Rule, Search, State, TooLarge};

/// Checks every step of every play, and says why the outputs of a play never change.
#[derive(Parser)]
struct Options {
    /// A JSON list of objects with a `source`, its `verdict` and `spectra_seconds`
    list: PathBuf,
    /// The folder that the paths start from
    root: PathBuf,
    /// The build of `spectra-cores` to judge
    #[arg(long, value_name = "PATH")]
    command: PathBuf,
    /// Take the realizable files instead, for the plays of vacuous wins
    #[arg(long)]
    realizable: bool,
    /// Take every Nth file only
    #[arg(long, value_name = "N", default_value = "1")]
    every: std::num::NonZeroUsize,
    /// Give up a search after this many millions of gates
    #[arg(long, value_name = "N", default_value_t = 30)]
    effort: u64,
}

#[derive(Deserialize)]
struct Case {
    source: PathBuf,
    verdict: String,
    spectra_seconds: f64,
}

#[derive(Deserialize, Default)]
#[serde(default)]
struct Answer {
    complete: bool,
    cores: Vec<Vec<ElementId>>,
    parts: Vec<Parts>,
    plays: Vec<Play>,
}

fn main() -> Result<(), Box<dyn Error>> {
    let options = Options::parse();
    let mut cases: Vec<Case> = serde_json::from_slice(&fs::read(&options.list)?)?;
    cases.retain(|it| {
        it.spectra_seconds < 1.0 && (it.verdict == "realizable") == options.realizable
    });
    let mut counts = BTreeMap::<String, usize>::new();
    let mut count = |what: &str, n: usize| *counts.entry(what.into()).or_default() += n;
    let (mut firsts, mut still, mut wrong) = (0, 0, 0);
    for case in cases.iter().step_by(options.every.get()) {
        let (path, name) = (options.root.join(&case.source), case.source.display());
        let mut command = Command::new(&options.command);
        command.arg("explain").arg(&path);
        command.args(["--json", "--timeout", "5", "--threads", "1"]);
        let answer: Answer = serde_json::from_slice(&command.output()?.stdout)
            .map_err(|error| format!("{name}: {error}"))?;
        count("files", 1);
        if !answer.complete || (answer.plays.is_empty() && !options.realizable) {
            println!("{name}: unfinished");
            count("files unfinished", 1);
        }
        let Some(first) = answer.plays.first() else {
            continue;
        };
        let module = read_file(&path)?.into_module();
        let core = answer.cores.first().map(Vec::as_slice);
        for (number, play) in [first].into_iter().chain(&first.alternatives).enumerate() {
            let mut replay = Replay::new(&module, core, play, options.effort * 1_000_000)
                .map_err(|error| format!("{name}: {error}"))?;
            count("plays", 1);
            count("steps", play.steps.len());
            match replay.check() {
                Ok(ending) => count(&format!("ending: {ending}"), 1),
                Err(TooLarge) => count("ending: too large to search", 1),
            }
            for fault in &replay.faults {
                println!("{name}, play {number}: {fault}");
            }
            wrong += usize::from(!replay.faults.is_empty());
            if play.breaks.is_some() {
                continue;
            }
            firsts += usize::from(number == 0);
            let excuse = replay
                .excuse(answer.parts.first())
                .unwrap_or(Some("too large to search"));
            if let Some(excuse) = excuse {
                still += usize::from(number == 0);
                let which = ["first play", "alternative"][number.min(1)];
                count(&format!("still {which}: {excuse}"), 1);
                println!("{name}, play {number}: still, {excuse}");
            }
        }
    }
    for (what, count) in counts {
        println!("{count:6} {what}");
    }
    if firsts > 0 {
        let share = 100.0 * still as f64 / firsts as f64;
        println!("the outputs never change in {still} of {firsts} first plays ({share:.0} %)");
    }
    println!("{wrong} plays are wrong");
    (wrong == 0).then_some(()).ok_or("a play is wrong".into())
}

struct Replay<'a> {
    module: &'a Module,
    play: &'a Play,
    search: Search<'a>,
    /// The constraints of the assumptions and the core. A vacuous win keeps every guarantee.
    kept: Vec<Rule>,
    others: Vec<Rule>,
    /// The steps, and then the one that closes the loop.
    states: Vec<State>,
    faults: BTreeSet<String>,
}

impl<'a> Replay<'a> {
    fn new(
        module: &'a Module,
        core: Option<&[ElementId]>,
        play: &'a Play,
        effort: u64,
    ) -> Result<Self, String> {
        let is_kept = |it: &Rule| it.is_assumed || core.is_none_or(|core| core.contains(&it.id));
        let (kept, others) = Rule::all(module).into_iter().partition(is_kept);
        let mut states = Vec::new();
        for (number, step) in play.steps.iter().enumerate() {
            let is_whole = play.stuck.is_none() || number + 1 < play.steps.len();
            states.push(state(module, step, is_whole)?);
        }
        if let Some(start) = play.loop_start {
            states.push(
                states
                    .get(start)
                    .ok_or("the loop starts after the end")?
                    .clone(),
            );
        }
        let (search, faults) = (Search::new(module, effort), BTreeSet::new());
        Ok(Self {
            module,
            play,
            search,
            kept,
            others,
            states,
            faults,
        })
    }

    fn require(&mut self, holds: bool, fault: &str) {
        self.faults.extend((!holds).then(|| fault.into()));
    }

    /// Notes the faults, and names the ending.
    fn check(&mut self) -> Result<&'static str, TooLarge> {
        let (play, length) = (self.play, self.play.steps.len());
        let mut broken = BTreeMap::new();
        for (step, now) in self.states.iter().enumerate() {
            let before = step.checked_sub(1).map(|it| &self.states[it]);
            let kind = before.map_or(Initial, |_| Safety);
            let is_whole = !now.contains(&None);
            let applies = |it: &&Rule| it.kind == kind && (is_whole || it.player == Player::Env);
            for rule in self.kept.iter().filter(applies) {
                if !self.search.holds(rule, before, now)? {
                    self.faults
                        .insert(format!("step {step} breaks element {}", rule.id));
                }
            }
            for rule in self.others.iter().filter(applies) {
                if !self.search.holds(rule, before, now)? {
                    broken.entry(rule.id).or_insert(step);
                }
            }
        }
        let said = BTreeMap::from_iter(play.abandoned.iter().map(|it| (it.id, it.step)));
        // The move that closes a loop has no step of its own.
        let fold = |step: usize| play.loop_start.filter(|_| step == length).unwrap_or(step);
        for id in BTreeSet::from_iter(broken.keys().chain(said.keys())) {
            let (truth, said) = (broken.get(id).copied(), said.get(id).copied());
            let fault = format!("element {id} is first broken in {truth:?}, abandoned in {said:?}");
            self.require(truth.map(fold) == said.map(fold), &fault);
        }

        if let Some(start) = play.loop_start {
            let mut unmet = Vec::new();
            for rule in self.kept.iter().filter(|it| it.kind == Justice) {
                let mut is_met = false;
                for state in &self.states[start..length] {
                    is_met |= self.search.holds(rule, None, state)?;
                }
                unmet.extend((!is_met).then_some((rule.player, Some(rule.id))));
            }
            if play.breaks.is_some() {
                self.require(
                    unmet.contains(&(Player::Env, play.breaks)),
                    "`breaks` holds in the loop",
                );
            } else {
                self.require(
                    unmet.contains(&(Player::Sys, play.starved)),
                    "`starved` holds in the loop",
                );
                self.require(
                    unmet.iter().all(|it| it.0 == Player::Sys),
                    "the loop is unfair",
                );
            }
            return Ok("a loop");
        }
        if let Some(stuck) = &play.stuck {
            let is_in_core = stuck
                .iter()
                .all(|id| self.kept.iter().any(|it| it.id == *id));
            self.require(is_in_core, "`stuck` is not in the core");
            let (inputs, earlier) = self.states.split_last().expect("a dead end has inputs");
            let binds =
                |it: &&Rule| it.player == Player::Sys && (it.is_assumed || stuck.contains(&it.id));
            let rules = Vec::from_iter(self.kept.iter().filter(binds));
            let outputs = self.search.moves(&rules, earlier.last(), inputs, &[])?;
            self.require(outputs.is_empty(), "the dead end has an output");
            return Ok("the system has no move");
        }
        let mut rules = Vec::from_iter(self.kept.iter().filter(|it| it.player == Player::Env));
        let (last, open) = (
            self.states.last(),
            vec![None; self.module.variables().len()],
        );
        let is_stuck = self.search.moves(&rules, last, &open, &[])?.is_empty();
        // Drop every other assumption that the dead end can do without.
        for id in BTreeSet::from_iter(rules.iter().map(|it| it.id)) {
            let rest = Vec::from_iter(rules.iter().copied().filter(|it| it.id != id));
            if Some(id) != play.breaks && self.search.moves(&rest, last, &open, &[])?.is_empty() {
                rules = rest;
            }
        }
        rules.retain(|it| Some(it.id) != play.breaks);
        let takes_part = !self.search.moves(&rules, last, &open, &[])?.is_empty();
        self.require(is_stuck, "the environment has a move at the end");
        self.require(
            takes_part,
            "the dead end that was found does not need `breaks`",
        );
        Ok("the environment has no move")
    }

    /// Why the declared outputs that the core reads never change, or `None` if they do.
    fn excuse(&mut self, parts: Option<&Parts>) -> Result<Option<&'static str>, TooLarge> {
        let variables = self.module.variables();
        let core = Vec::from_iter(self.kept.iter().filter(|it| !it.is_assumed));
        let read = BTreeSet::from_iter(core.iter().flat_map(|it| &it.reads).map(|it| it.0));
        let is_output =
            |it: &usize| variables[*it].owner == Owner::Sys && !self.module.is_generated(*it);
        let outputs = Vec::from_iter(read.into_iter().filter(is_output));
        let whole = Vec::from_iter(self.states.iter().filter(|it| !it.contains(&None)));
        let differs = |state: &State| outputs.iter().any(|&it| state[it] != whole[0][it]);
        let goals = Vec::from_iter(core.into_iter().filter(|it| it.kind == Justice));
        if whole.iter().any(|it| differs(it)) {
            return Ok(None);
        } else if goals.is_empty() || outputs.is_empty() {
            return Ok(Some("the core has no justice or reads no output"));
        }

        let rules = Vec::from_iter(&self.kept);
        let lasting = rules
            .iter()
            .filter(|it| it.kind != Initial)
            .flat_map(|it| &it.reads);
        let lasting = lasting
            .filter(|it| !it.1)
            .map(|it| it.0)
            .chain(outputs.clone());
        let lasting = Vec::from_iter(BTreeSet::from_iter(lasting));
        // A report narrows a quantified statement to the instances that matter.
        let is_marked = |goal: &Rule| {
            let parts = parts.and_then(|it| it.get(&goal.id));
            parts.is_none_or(|parts| {
                parts
                    .iter()
                    .any(|it| goal.bindings.starts_with(&it.bindings))
            })
        };
        let (mut can_change, mut helps_unmarked) = (false, false);
        self.search.refill();
        for pair in whole.windows(2) {
            let inputs = pair[1].iter().zip(variables);
            let inputs = State::from_iter(
                inputs.map(|(value, it)| value.filter(|_| it.owner == Owner::Env)),
            );
            let moves = self
                .search
                .moves(&rules, Some(pair[0]), &inputs, &lasting)?;
            let (changes, stays): (Vec<_>, Vec<_>) = moves.into_iter().partition(differs);
            if changes.is_empty() {
                continue;
            }
            can_change = true;
            for goal in &goals {
                if self
                    .search
                    .is_nearer(&rules, &lasting, goal, [&stays, &changes])?
                {
                    if is_marked(goal) {
                        return Ok(Some("a change would bring a goal nearer"));
                    }
                    helps_unmarked = true;
                }
            }
        }
        Ok(Some(match (can_change, helps_unmarked) {
            (false, _) => "the core forbids a change",
            (true, false) => "no change brings a goal nearer",
            (true, true) => "a change helps only an instance that the report does not mark",
        }))
    }
}

fn state(module: &Module, step: &Step, is_whole: bool) -> Result<State, String> {
    let mut state = State::new();
    for variable in module.variables() {
        if !is_whole && variable.owner != Owner::Env {
            state.push(None);
            continue;
        }
        let text = step.get(&variable.name).map(ToString::to_string);
        let index = text.and_then(|text| match &variable.domain {
            Domain::Boolean => text.parse::<bool>().ok().map(u64::from),
            Domain::Range(low, high) => {
                let number = text.parse().ok().filter(|it| (low..=high).contains(&it));
                number.map(|it| low.abs_diff(it))
            }
            Domain::Values(names) => names.iter().position(|it| *it == text).map(|it| it as u64),
        });
        state.push(Some(index.ok_or(format!(
            "`{}` has no value of its domain",
            variable.name
        ))?));
    }
    Ok(state)
}
