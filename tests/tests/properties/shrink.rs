//! Runs a property on random inputs, and shrinks one that fails before anything is printed.

use std::cell::{Cell, RefCell};
use std::convert::Infallible;
use std::fmt::Debug;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use spectra_cores_minimize::{Minimizer, Set};
use spectra_cores_tests::setting;
use spectra_cores_tests::spec::Spec;

thread_local! {
    /// While this is set, a panic on this thread is recorded and not printed.
    static IS_TRIAL: Cell<bool> = const { Cell::new(false) };
    static FAILURE: RefCell<Failure> = RefCell::default();
}

#[derive(Default)]
struct Failure {
    /// The place of the assertion, which a smaller input must fail too.
    place: String,
    output: String,
}

/// An input with pieces that it can do without.
pub trait Shrinkable: Clone {
    fn pieces(&self) -> usize;
    fn keeping(&self, pieces: &Set) -> Self;
}

/// Each element, and then each of its constraints.
impl Shrinkable for Spec {
    fn pieces(&self) -> usize {
        self.elements
            .iter()
            .map(|it| 1 + it.constraints.len())
            .sum()
    }

    fn keeping(&self, pieces: &Set) -> Self {
        let (mut spec, mut is_kept) = (self.clone(), (0..).map(|it| pieces.contains(it)));
        spec.elements.retain_mut(|element| {
            let stays = is_kept.next() == Some(true);
            element.constraints.retain(|_| is_kept.next() == Some(true));
            stays
        });
        spec
    }
}

/// The lines of a text. Without one that others need it cannot be read, which is another failure.
impl Shrinkable for Vec<String> {
    fn pieces(&self) -> usize {
        self.len()
    }

    fn keeping(&self, pieces: &Set) -> Self {
        pieces.iter().map(|it| self[it].clone()).collect()
    }
}

/// Adds what was being tried to the output, if the test fails while this lives.
pub struct OnFailure(String);

impl OnFailure {
    pub fn show(what: &impl Debug) -> Self {
        Self(format!("{what:?}"))
    }
}

impl Drop for OnFailure {
    fn drop(&mut self) {
        match (std::thread::panicking(), IS_TRIAL.get()) {
            (true, true) => FAILURE.with_borrow_mut(|it| it.output += &format!("\n{}", self.0)),
            (true, false) => eprintln!("{}", self.0),
            (false, _) => {}
        }
    }
}

pub fn seeds(default_count: u64) -> Range<u64> {
    let first = setting("SPECTRA_CORES_FIRST_SEED", 0);
    first..first + setting("SPECTRA_CORES_SEEDS", default_count)
}

/// Panics with the failure of the smallest input found, if `property` panics on one of `inputs`.
pub fn check_each<T: Shrinkable>(
    inputs: impl Iterator<Item = (u64, T)>,
    mut property: impl FnMut(u64, T),
) {
    for (seed, input) in inputs {
        let Some(failure) = trial(|| property(seed, input.clone())) else {
            continue;
        };
        let (size, failure) = shrink(&input, failure, |it| property(seed, it));
        let output = failure.output;
        panic!(
            "seed {seed} fails, shrunk from {} pieces to {size}:\n{output}",
            input.pieces()
        );
    }
}

/// Failing is not monotonic: a piece may be spared only once a later one is gone. So this repeats.
fn shrink<T: Shrinkable>(
    input: &T,
    mut failure: Failure,
    mut property: impl FnMut(T),
) -> (usize, Failure) {
    let mut kept = Set::from_iter(0..input.pieces());
    loop {
        let mut fails_alike = |pieces: &Set| {
            let alike =
                trial(|| property(input.keeping(pieces))).filter(|it| it.place == failure.place);
            Ok::<_, Infallible>(alike.map(|it| failure = it).is_some())
        };
        let Ok(fewer) = Minimizer::Linear.core(&mut fails_alike, &kept, &Set::new());
        if fewer == kept {
            return (kept.len(), failure);
        }
        kept = fewer;
    }
}

fn trial(work: impl FnOnce()) -> Option<Failure> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |panic| match IS_TRIAL.get() {
            true => FAILURE.set(Failure {
                place: format!("{:?}", panic.location()),
                output: panic.to_string(),
            }),
            false => print(panic),
        }));
    });
    let was_trial = IS_TRIAL.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    IS_TRIAL.set(was_trial);
    outcome.is_err().then(|| FAILURE.take())
}

#[test]
fn a_failure_is_shrunk_to_what_fails_the_same_assertion() {
    let lines = Vec::from_iter(["a", "b", "c", "d", "e"].map(String::from));
    let failure = trial(|| {
        check_each([(7, lines)].into_iter(), |_, lines| {
            let _lines = OnFailure::show(&lines);
            let has = |line| lines.iter().any(|it| it == line);
            assert!(has("d") || !has("e"), "another failure");
            assert!(!(has("b") && has("d")), "the failure");
        });
    });
    let output = failure.expect("it fails").output;
    assert!(
        output.contains("seed 7 fails, shrunk from 5 pieces to 2"),
        "{output}"
    );
    assert!(output.ends_with("the failure\n[\"b\", \"d\"]"), "{output}");
}
