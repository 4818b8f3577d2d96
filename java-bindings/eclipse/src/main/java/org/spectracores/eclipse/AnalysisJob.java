package org.spectracores.eclipse;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.spectracores.Analysis;
import org.spectracores.CancellationToken;
import org.spectracores.Gr1Module;
import org.spectracores.InvalidSourceException;
import org.spectracores.Report;
import org.spectracores.Request;
import org.spectracores.Session;
import org.spectracores.SpectraCoresException;
import org.spectracores.eclipse.Finding.Kind;
import org.spectracores.spectra.BindingException;
import org.spectracores.spectra.Problem;
import org.spectracores.spectra.SpecificationException;

/** Answers one question about one file. It holds no rule, so Spectra stays usable meanwhile. */
final class AnalysisJob extends Job {
  /** Repairs can outnumber the cores exponentially, so only so many follow them unasked. */
  private static final int REPAIRS_AFTER_ALL_CORES = 100;

  /** For the fixes that follow a core unasked. */
  private static final int FIX_SECONDS = 10;

  private final Run run;
  private final Session session;
  private final Map<IFile, String> unsaved;
  private final CancellationToken token = new CancellationToken();

  AnalysisJob(Run run, Session session, Map<IFile, String> unsaved) {
    super(run.question.title());
    this.run = run;
    this.session = session;
    this.unsaved = unsaved;
    setPriority(run.question.isOnSave() ? SHORT : LONG);
  }

  @Override
  protected void canceling() {
    token.cancel();
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), IProgressMonitor.UNKNOWN);
    monitor.subTask(run.status);
    long started = System.nanoTime();
    try {
      Places places = new Places(run.file, unsaved, monitor);
      try {
        Lowered lowered = run.question.source().lower(places, monitor);
        run.keep(lowered.module());
        list(Kind.NOTE, "Warning", lowered.warnings(), places);
        Recorder recorder = new Recorder(run, lowered, places, () -> showProgress(monitor));
        analyze(lowered, places, recorder, started);
      } catch (SpecificationException rejected) {
        reject(rejected.problems(), places);
      } catch (InvalidSourceException rejected) {
        reject(Lowered.problems(rejected.errors(), places), places);
      }
      return token.isCancelled() ? Status.CANCEL_STATUS : Status.OK_STATUS;
    } catch (OperationCanceledException cancelled) {
      run.status = "Cancelled before Spectra had lowered the file.";
      return Status.CANCEL_STATUS;
    } catch (BindingException
        | CoreException
        | SpectraCoresException
        | UncheckedIOException refused) {
      // The view shows it; a dialog would say the same again.
      run.status = refused.getMessage();
      return Status.OK_STATUS;
    } catch (RuntimeException fault) {
      run.status = "Failed: " + fault;
      // A module that is closed under its analysis ends it with an exception.
      return run.isDismissed ? Status.CANCEL_STATUS : Status.error(getName() + " failed.", fault);
    }
  }

  private void reject(List<Problem> errors, Places places) {
    list(Kind.RESULT, "Error", errors, places);
    run.status =
        "The specification cannot be analysed: " + Words.count(errors.size(), "error") + ".";
  }

  private void list(Kind kind, String title, List<Problem> problems, Places places) {
    for (Problem problem : problems) {
      List<Place> at = problem.location().map(places::of).stream().toList();
      run.add(Finding.of(kind, title, problem.message(), at));
    }
  }

  private void showProgress(IProgressMonitor monitor) {
    monitor.subTask(run.status);
    // A progress dialog cancels the monitor alone.
    if (monitor.isCanceled()) {
      token.cancel();
    }
  }

  private void analyze(Lowered source, Places places, Recorder recorder, long started) {
    Gr1Module module = source.module();
    long lowered = System.nanoTime();
    Analysis analysis = run.question.analysis();
    Limits limits = run.question.isOnSave() ? Limits.onSave() : Limits.preferred();
    Request request = limits.request(analysis, Duration.ZERO);
    // Spectra's modules have no text that a session could compare.
    Report report =
        source.hasSource()
            ? session.analyze(module, request, recorder, token)
            : module.analyze(request, recorder, token);
    recorder.end();
    boolean isConflict = report.isComplete() && !report.failures().isEmpty();
    if (isConflict && analysis.equals(Analysis.ALL)) {
      Request repairs = limits.request(Analysis.REPAIRS, report.statistics().elapsed());
      report = module.analyze(repairs.withMaxCores(REPAIRS_AFTER_ALL_CORES), recorder, token);
    }
    String time =
        String.format(
            Locale.ROOT,
            " after %.2f s, of which %s took %.2f s.",
            (System.nanoTime() - started) / 1e9,
            run.question.isOnSave() ? "reading" : "Spectra's lowering",
            (lowered - started) / 1e9);
    String conclusion = recorder.conclusion(report) + time;
    if (isConflict || !report.suggestions().isEmpty() || !report.repairs().isEmpty()) {
      recorder.show(conclusion + " Looking for fixes...");
      findFixes(source, places, recorder, limits.atMost(FIX_SECONDS));
    }
    recorder.show(conclusion);
  }

  /** Fixes are edits of text, so they need our own reader. */
  private void findFixes(Lowered source, Places places, Recorder recorder, Limits limits) {
    Request request = limits.request(Analysis.FIX, Duration.ZERO);
    if (source.hasSource()) {
      session.analyze(source.module(), request, recorder, token);
      return;
    }
    try {
      Lowered own = Lowered.read(places);
      recorder.turnTo(own);
      try (Gr1Module module = own.module()) {
        session.analyze(module, request, recorder, token);
      }
    } catch (InvalidSourceException unread) {
      String cause = unread.errors().get(0).message();
      run.add(Finding.of(Kind.NOTE, "No fixes", cause, List.of()));
    }
  }
}
