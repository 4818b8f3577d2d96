package org.spectracores.eclipse;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.spectracores.Analysis;
import org.spectracores.Failure;
import org.spectracores.FailureKind;
import org.spectracores.Listener;
import org.spectracores.Report;
import org.spectracores.Statistics;
import org.spectracores.Stop;
import org.spectracores.Vacuity;
import org.spectracores.Verdict;

/** Puts the events and the report of an analysis into words, as the findings of a run. */
final class Recorder implements Listener {
  private final Run run;
  private final Analysis analysis;
  private final Runnable onProgress;
  private Verdict verdict = Verdict.UNKNOWN;
  private Optional<Vacuity> vacuity = Optional.empty();
  private String bounds = "";
  private boolean failureFollows;
  private int cores;
  private int repairs;

  Recorder(Run run, Analysis analysis, Runnable onProgress) {
    this.run = run;
    this.analysis = analysis;
    this.onProgress = onProgress;
  }

  @Override
  public void onEvent(String name, Map<String, Object> fields) {
    failureFollows = fields.containsKey("failure");
  }

  @Override
  public void onVerdict(Verdict found) {
    verdict = found;
  }

  @Override
  public void onCore(List<Long> ids) {
    if (!failureFollows) {
      addCore(ids, isAboutAssumptions() ? "These assumptions keep it realizable" : "");
    }
  }

  @Override
  public void onCoreFailure(List<Long> ids, Failure failure) {
    addCore(ids, describe(failure));
  }

  @Override
  public void onRepair(List<Long> ids) {
    run.addResult(new Finding("Repair " + ++repairs, "Realizable without these guarantees", ids));
  }

  @Override
  public void onBounds(long lower, long upper) {
    bounds = " A smallest core has " + lower + " to " + upper + " guarantees.";
  }

  @Override
  public void onIntersection(List<Long> ids) {
    if (verdict == (isAboutAssumptions() ? Verdict.UNREALIZABLE : Verdict.REALIZABLE)) {
      return; // There are no cores to intersect.
    }
    String detail = ids.isEmpty() ? "Nothing is in every core" : "In every core";
    Finding intersection = new Finding("Intersection", detail, ids);
    if (analysis.equals(Analysis.INTERSECTION)) {
      run.addResult(intersection);
    } else {
      run.addNote(intersection);
    }
  }

  @Override
  public void onProgress(Statistics statistics) {
    run.setStatus(summary() + bounds + " Running, " + count(statistics.checksRun(), "check") + ".");
    onProgress.run();
  }

  /** Records what only the report has. */
  void add(Report report) {
    if (report.verdict() != Verdict.UNKNOWN) {
      verdict = report.verdict();
    }
    if (verdict == Verdict.UNREALIZABLE) {
      String detail = report.isComplete() ? "No guarantee can be added" : "The largest so far";
      report
          .realizable()
          .ifPresent(ids -> run.addResult(new Finding("Realizable set", detail, ids)));
    }
    if (!report.cores().isEmpty()) {
      report
          .variables()
          .map(names -> names.isEmpty() ? "None is needed" : String.join(", ", names))
          .ifPresent(names -> run.addNote(new Finding("Variables", names, report.cores().get(0))));
    }
    vacuity = report.vacuity().or(() -> vacuity);
    for (Report.Warning warning : report.warnings()) {
      List<Long> ids =
          vacuity
              .filter(found -> found.message().equals(warning.message()))
              .map(Vacuity::ids)
              .orElse(warning.element().stream().boxed().toList());
      run.addNote(new Finding("Warning", warning.message(), ids));
    }
    if (!report.notExamined().isEmpty()) {
      String open = String.join(", ", report.notExamined()).replace('-', ' ');
      run.addNote(new Finding("Not examined", "A limit left this open: " + open, List.of()));
    }
  }

  /** The last status of a run whose final report is {@code last}. */
  String conclusion(Report last, double seconds) {
    String time = String.format(Locale.ROOT, " after %.2f s.", seconds);
    if (last.isComplete()) {
      return summary() + whyNoCore() + " Done" + time;
    }
    Stop stop = last.stoppedBy().orElseThrow();
    if (stop.equals(Stop.MAX_CORES)) {
      return summary() + " These are the smallest repairs; Compute Repairs lists all. Done" + time;
    }
    String cause =
        last.memoryRefused()
            ? "The system refused memory"
            : "Stopped at the " + (stop.equals(Stop.TIMEOUT) ? "time" : stop.name()) + " limit";
    String missing = last.analysis().equals(analysis) ? "results" : "repairs";
    return "%s%s %s%s More %s may exist."
        .formatted(
            summary(), bounds, stop.equals(Stop.CANCELLED) ? "Cancelled" : cause, time, missing);
  }

  private String whyNoCore() {
    if (isAboutAssumptions()) {
      return verdict == Verdict.UNREALIZABLE ? " It has no core of assumptions." : "";
    }
    return verdict == Verdict.REALIZABLE ? " It has no unrealizable core." : "";
  }

  private String summary() {
    String summary =
        switch (verdict) {
          case REALIZABLE ->
              "The specification is realizable" + vacuity.map(Recorder::caveat).orElse(".");
          case UNREALIZABLE -> "The specification is unrealizable.";
          case UNKNOWN -> "No verdict yet.";
        };
    return summary
        + (cores == 0 ? "" : " " + count(cores, "core") + ".")
        + (repairs == 0 ? "" : " " + count(repairs, "repair") + ".");
  }

  private void addCore(List<Long> ids, String detail) {
    String empty = isAboutAssumptions() ? "No assumption is needed" : "Fails with no guarantee";
    run.addResult(new Finding("Core " + ++cores, ids.isEmpty() ? empty : detail, ids));
  }

  private boolean isAboutAssumptions() {
    return analysis.equals(Analysis.ASSUMPTIONS) || analysis.equals(Analysis.ALL_ASSUMPTIONS);
  }

  private static String caveat(Vacuity vacuity) {
    return vacuity.kind().equals(Vacuity.BREAKABLE)
        ? ", but the system can win by forcing the environment to break an assumption."
        : ", but only because its assumptions cannot be met.";
  }

  private static String describe(Failure failure) {
    if (failure.kind().equals(FailureKind.INITIAL)) {
      return "Some initial input has no initial output";
    }
    if (failure.kind().equals(FailureKind.SAFETY)) {
      return "The environment forces a deadlock within "
          + count(failure.steps().orElseThrow(), "step");
    }
    return failure.kind().equals(FailureKind.JUSTICE)
        ? "The system can stay safe, but not meet its justices"
        : "";
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
