package org.spectracores.eclipse;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.spectracores.Analysis;
import org.spectracores.CancellationToken;
import org.spectracores.Gr1Module;
import org.spectracores.Report;
import org.spectracores.Request;
import org.spectracores.SpectraCoresException;
import org.spectracores.Verdict;
import org.spectracores.spectra.BindingException;
import org.spectracores.spectra.Problem;
import org.spectracores.spectra.SpecificationException;

/** Answers one question about one file. It holds no rule, so Spectra stays usable meanwhile. */
final class AnalysisJob extends Job {
  /** Repairs can outnumber the cores exponentially, so only so many follow them unasked. */
  private static final int REPAIRS_AFTER_CORES = 100;

  private static AnalysisJob latest;

  private final Run run;
  private final Analysis analysis;
  private final Function<BooleanSupplier, Lowered> source;
  private final CancellationToken token = new CancellationToken();

  /**
   * @param name shown in labels that read {@code &} as a mnemonic, so none of the user's text
   * @param source lowers the file, and gives up once its argument is true
   */
  AnalysisJob(String name, Run run, Analysis analysis, Function<BooleanSupplier, Lowered> source) {
    super(name);
    this.run = run;
    this.analysis = analysis;
    this.source = source;
  }

  /** Takes the place of the previous job, and clears its markers. */
  void start() {
    synchronized (AnalysisJob.class) {
      if (latest != null) {
        latest.cancel();
      }
      latest = this;
      Markers.follow(run);
    }
    schedule();
  }

  Run findings() {
    return run;
  }

  @Override
  protected void canceling() {
    token.cancel();
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    monitor.beginTask(getName(), IProgressMonitor.UNKNOWN);
    monitor.subTask(run.status());
    try {
      SpectraHost.refresh(run.file(), monitor);
      Places places = new Places();
      try (Lowered lowered = source.apply(monitor::isCanceled)) {
        run.setPlaces(id -> lowered.locations().apply(id).map(places::of));
        lowered
            .warnings()
            .forEach((id, text) -> run.addNote(new Finding("Warning", text, List.of(id))));
        analyze(lowered.module(), monitor);
      } catch (SpecificationException rejected) {
        list(rejected.problems(), places);
      }
      return token.isCancelled() ? Status.CANCEL_STATUS : Status.OK_STATUS;
    } catch (OperationCanceledException cancelled) {
      run.setStatus("Cancelled before Spectra had lowered the file.");
      return Status.CANCEL_STATUS;
    } catch (BindingException | SpectraHost.Missing | SpectraCoresException refused) {
      // The view shows it; a dialog would say the same again.
      run.setStatus(refused.getMessage());
      return Status.OK_STATUS;
    } catch (CoreException | RuntimeException fault) {
      run.setStatus("Failed: " + fault);
      return Status.error(getName() + " failed.", fault);
    }
  }

  /** Lists each problem as a finding, whose one element is its index. */
  private void list(List<Problem> problems, Places places) {
    run.setPlaces(index -> problems.get((int) index).location().map(places::of));
    for (int index = 0; index < problems.size(); index++) {
      Problem problem = problems.get(index);
      List<Long> ids = problem.location().isPresent() ? List.of((long) index) : List.of();
      run.addResult(new Finding("Error", problem.message(), ids));
    }
    run.setStatus("The specification cannot be analysed. " + problems.get(0));
  }

  private void analyze(Gr1Module module, IProgressMonitor monitor) {
    Runnable showProgress =
        () -> {
          monitor.subTask(run.status());
          // A progress dialog cancels the monitor alone.
          if (monitor.isCanceled()) {
            token.cancel();
          }
        };
    Recorder recorder = new Recorder(run, analysis, showProgress);
    Limits limits = Limits.preferred();
    Report report = module.analyze(limits.request(analysis, Duration.ZERO), recorder, token);
    recorder.add(report);
    Duration spent = report.statistics().elapsed();
    if (analysis.equals(Analysis.ALL)
        && report.isComplete()
        && report.verdict() == Verdict.UNREALIZABLE) {
      Request repairs = limits.request(Analysis.REPAIRS, spent).withMaxCores(REPAIRS_AFTER_CORES);
      report = module.analyze(repairs, recorder, token);
      recorder.add(report);
      spent = spent.plus(report.statistics().elapsed());
    }
    run.setStatus(recorder.conclusion(report, spent.toNanos() / 1e9));
  }
}
