//! One file through its saves.

use std::fmt;
use std::sync::{Arc, Mutex};

use spectra_cores_module::{Element, Span};

use crate::analyze::analyze_in;
use crate::run::threads::lock;
use crate::run::versions::Versions;
use crate::{Analysis, Cancellation, Error, Event, Module, Observer, Report, Request, Verdict};

/// Analyses the versions of one specification, each with what it has learnt from those before.
///
/// Its answers are as exact as those of [`analyze`](crate::analyze). It goes by what the constraints
/// mean, so IDs, lines and names are free to change. It holds no thread, and a few versions at most.
///
/// ```
/// use spectra_cores_api::module::{ConstraintKind::Justice, Domain, ModuleBuilder};
/// use spectra_cores_api::{Analysis, Request, Session};
///
/// let (session, request) = (Session::new(), Request::new(Analysis::Core));
/// let mut door = ModuleBuilder::new();
/// door.env("knock", Domain::Boolean).sys("open", Domain::Boolean);
/// door.guarantee(1, Justice, "open");
/// assert_eq!(session.analyze(&door.build()?, &request)?.cores, Some(vec![]));
/// door.guarantee(2, Justice, "knock");
/// assert_eq!(session.analyze(&door.build()?, &request)?.cores, Some(vec![vec![2]]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
pub struct Session {
    versions: Arc<Mutex<Versions>>,
    realizable: Mutex<Option<Module>>,
}

impl Session {
    /// A session that has seen no version.
    pub fn new() -> Self {
        Self::default()
    }

    /// A session for files that may or may not be versions of one another. It reuses what holds, but each
    /// report is that of a cold run: with the same core, and without changes.
    pub fn without_history() -> Self {
        let session = Self::default();
        lock(&session.versions).has_no_history = true;
        session
    }

    /// Answers `request` about `module`, the latest version.
    pub fn analyze(&self, module: &Module, request: &Request) -> Result<Report, Error> {
        self.analyze_with(module, request, &mut |_: &Event| {}, &Cancellation::new())
    }

    /// The same, as [`analyze_with`](crate::analyze_with). What a cancelled analysis has found out is
    /// kept too, and the next may start before it has ended.
    pub fn analyze_with(
        &self,
        module: &Module,
        request: &Request,
        observer: &mut dyn Observer,
        cancellation: &Cancellation,
    ) -> Result<Report, Error> {
        crate::wording::with_findings(module, request, observer, |observer| {
            self.answer(module, request, observer, cancellation)
        })
    }

    fn answer(
        &self,
        module: &Module,
        request: &Request,
        observer: &mut dyn Observer,
        cancellation: &Cancellation,
    ) -> Result<Report, Error> {
        let (earlier, mut request) = (lock(&self.realizable).clone(), request.clone());
        if request.analysis == Analysis::Fix && request.since.is_none() {
            request.since =
                (earlier.iter()).find_map(|it| Some(it.sources().first()?.text.clone()));
        }
        let versions = Some(self.versions.clone());
        let mut report = analyze_in(versions, module, &request, observer, cancellation)?;
        if report.verdict != Verdict::Realizable {
            (report.changed, report.removed) = match earlier.map(|it| changes(&it, module)) {
                Some((changed, removed)) => (Some(changed), removed),
                None => (None, Vec::new()),
            };
        } else if request.only.is_none()
            && request.without.is_none()
            && !lock(&self.versions).has_no_history
        {
            *lock(&self.realizable) = Some(module.clone());
            let versions = &mut lock(&self.versions);
            versions.realizable = versions.latest();
        }
        Ok(report)
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Session").finish_non_exhaustive()
    }
}

/// The new and edited statements, and the text of the deleted ones. Without sources, elements stand in.
fn changes(earlier: &Module, module: &Module) -> (Vec<Span>, Vec<String>) {
    spectra_cores_spectra::changes(earlier, module).unwrap_or_else(|| {
        let texts = |it: &Module| -> rustc_hash::FxHashSet<_> {
            it.elements().iter().map(|it| it.text.clone()).collect()
        };
        let (old, new) = (texts(earlier), texts(module));
        let span = |it: &Element| it.span.clone().filter(|_| !old.contains(&it.text));
        let changed = Vec::from_iter(module.elements().iter().filter_map(span));
        let gone = earlier
            .elements()
            .iter()
            .filter(|it| !new.contains(&it.text));
        (changed, gone.filter_map(|it| it.text.clone()).collect())
    })
}
