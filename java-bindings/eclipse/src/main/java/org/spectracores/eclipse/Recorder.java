package org.spectracores.eclipse;

import static org.spectracores.eclipse.Words.count;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.spectracores.Analysis;
import org.spectracores.Assumption;
import org.spectracores.Failure;
import org.spectracores.Lint;
import org.spectracores.Listener;
import org.spectracores.Part;
import org.spectracores.Report;
import org.spectracores.Statistics;
import org.spectracores.Stop;
import org.spectracores.Vacuity;
import org.spectracores.Verdict;
import org.spectracores.eclipse.Finding.Kind;
import org.spectracores.spectra.Location;
import org.spectracores.spectra.Problem;

/** Puts the events and the reports of a run's analyses into words, as its findings. */
final class Recorder implements Listener {
  private final Run run;
  private final Analysis analysis;
  private final Lowered lowered;
  private final Places places;
  private final Runnable onProgress;
  private final Set<List<Long>> repairs = new HashSet<>();
  private final Set<Object> warned = new HashSet<>();
  private Verdict verdict = Verdict.UNKNOWN;
  private Optional<Vacuity> vacuity = Optional.empty();
  private String difference;
  private String bounds = "";
  private boolean failureFollows;
  private boolean hasObstacles;
  private int suggestions;
  private int fixes;

  Recorder(Run run, Lowered lowered, Places places, Runnable onProgress) {
    this.run = run;
    this.analysis = run.question.analysis();
    this.lowered = lowered;
    this.places = places;
    this.onProgress = onProgress;
    for (Problem warning : lowered.warnings()) {
      List<Place> at = inOrder(warning.location().stream());
      warned.add(at);
      run.add(Finding.of(Kind.NOTE, "Warning", warning.message(), at));
    }
  }

  @Override
  public void onEvent(String name, Map<String, Object> fields) {
    failureFollows = fields.containsKey("failure");
    hasObstacles = fields.containsKey("obstacles");
    if (fields.get("differences") instanceof List<?> all && all.get(0) instanceof Map<?, ?> first) {
      difference = first.get("caveat") + ".";
    }
  }

  @Override
  public void onVerdict(Verdict found) {
    verdict = found;
  }

  @Override
  public void onCore(List<Long> ids) {
    if (isAboutAssumptions()) {
      String detail =
          ids.isEmpty() ? "No assumption is needed" : "These assumptions keep it realizable";
      add(Kind.ASSUMPTION_CORE, "Core " + (run.results.cores + 1), detail, ids);
    } else if (!failureFollows) {
      String detail = "No assumption can help: no play meets these guarantees";
      add(Kind.RESULT, "Hopeless", detail + (hasObstacles ? " and what is assumed" : ""), ids);
    }
  }

  @Override
  public void onCoreFailure(List<Long> ids, Failure failure) {
    String detail = ids.isEmpty() ? "Fails with no guarantee" : Words.describe(failure);
    add(Kind.CORE, "Core " + (run.results.cores + 1), detail, ids);
  }

  @Override
  public void onCoreParts(Map<Long, List<Part>> parts) {
    narrow(lowered, parts);
  }

  @Override
  public void onRepair(List<Long> ids) {
    if (repairs.add(ids)) {
      add(Kind.REPAIR, "Repair " + repairs.size(), "Realizable without these guarantees", ids);
    }
  }

  @Override
  public void onSuggestion(List<Assumption> assumptions) {
    List<String> lines = assumptions.stream().map(Assumption::text).toList();
    String title = "Suggestion " + ++suggestions;
    run.add(Finding.of(Kind.SUGGESTION, title, String.join(" ", lines), List.of()));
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
    add(
        analysis.equals(Analysis.INTERSECTION) ? Kind.RESULT : Kind.NOTE,
        "Intersection",
        detail,
        ids);
    if (analysis.equals(Analysis.ALL)) {
      // Each is a repair by itself, so these are known however the search ends.
      ids.forEach(id -> onRepair(List.of(id)));
    }
  }

  @Override
  public void onProgress(Statistics statistics) {
    onProgress.run();
  }

  /** Listens to a search for fixes in {@code source}, which our own reader has lowered. */
  Listener ofFixes(Lowered source) {
    return new Listener() {
      @Override
      public void onCoreParts(Map<Long, List<Part>> parts) {
        narrow(source, parts);
      }

      @Override
      public void onFix(org.spectracores.Fix found) {
        places.convert(found, fixes).ifPresent(Recorder.this::addFix);
      }

      @Override
      public void onProgress(Statistics statistics) {
        onProgress.run();
      }
    };
  }

  private void addFix(Fix fix) {
    List<Place> edited = fix.edits().stream().map(Fix.Edit::place).toList();
    run.add(new Finding(Kind.FIX, "Fix " + ++fixes, fix.title(), List.of(), edited, List.of(fix)));
  }

  /** A statement whose parts all lie elsewhere, as in a define, stays marked as a whole. */
  private void narrow(Lowered source, Map<Long, List<Part>> parts) {
    List<Location> statements =
        parts.keySet().stream().flatMap(id -> source.elements().apply(id).stream()).toList();
    List<Location> found =
        parts.values().stream().flatMap(List::stream).map(it -> places.locate(it.span())).toList();
    Stream<Location> whole =
        statements.stream().filter(it -> found.stream().noneMatch(part -> contains(it, part)));
    run.narrow(inOrder(statements.stream()), inOrder(Stream.concat(found.stream(), whole)));
  }

  private static boolean contains(Location outer, Location inner) {
    return outer.file().equals(inner.file())
        && outer.start() <= inner.start()
        && inner.end() <= outer.end();
  }

  private void addWarnings(Report report) {
    vacuity
        .filter(it -> Limits.shows(it.kind()))
        .ifPresent(it -> add(Kind.VACUITY, "Warning", it.message(), it.ids()));
    for (Lint lint : report.lints().stream().filter(it -> Limits.shows(it.kind())).toList()) {
      List<Place> at =
          lint.span().map(it -> List.of(places.of(places.locate(it)))).orElse(placesOf(lint.ids()));
      List<Fix> own = lint.fixes().stream().flatMap(it -> places.convert(it, 0).stream()).toList();
      String detail = lint.message() + " [" + lint.kind() + "]";
      Kind kind = lint.kind().equals(Lint.SPECTRA_DIFFERS) ? Kind.DIFFERENCE : Kind.LINT;
      String title = kind == Kind.LINT ? "Warning" : "Error";
      run.add(new Finding(kind, title, detail, List.of(), at, own));
    }
    List<String> linted = report.lints().stream().map(Lint::message).toList();
    for (Report.Warning warning : report.otherWarnings()) {
      List<Long> ids = warning.element().stream().boxed().toList();
      if (!linted.contains(warning.message())
          && (ids.isEmpty() || !warned.contains(placesOf(ids)))) {
        add(Kind.NOTE, "Warning", warning.message(), ids);
      }
    }
  }

  private void addChanges(Report report) {
    List<Place> changed = inOrder(report.changed().orElse(List.of()).stream().map(places::locate));
    if (!changed.isEmpty()) {
      run.add(Finding.of(Kind.NOTE, "Changed", "Since it was last realizable", changed));
    }
    for (String statement : report.removed()) {
      String detail = "Since it was last realizable: " + statement;
      run.add(Finding.of(Kind.NOTE, "Deleted", detail, List.of()));
    }
  }

  /** Records what only the report has. */
  void add(Report report) {
    if (report.verdict() != Verdict.UNKNOWN) {
      verdict = report.verdict();
    }
    vacuity = report.vacuity();
    if (!report.obstacles().isEmpty()) {
      String detail = "These assumptions rule out every play that meets those guarantees";
      add(Kind.RESULT, "In the way", detail, report.obstacles());
    }
    report.dropped().ifPresent(dropped -> addDropped(dropped, report));
    if (!report.cores().isEmpty()) {
      report.variables().ifPresent(this::addVariables);
    }
    addChanges(report);
    addWarnings(report);
    if (!report.notExamined().isEmpty()) {
      String open = String.join(", ", report.notExamined()).replace('-', ' ');
      add(Kind.NOTE, "Not examined", "A limit left this open: " + open, List.of());
    }
  }

  /** The status while the work goes on. */
  String progress() {
    return summary() + bounds;
  }

  /** The status after {@code last}, with the {@code time} that it took in words. */
  String conclusion(Report last, String time) {
    if (last.isComplete()) {
      return summary() + whyNothing() + " Done" + time;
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
    return "%s %s%s More %s may exist."
        .formatted(progress(), stop.equals(Stop.CANCELLED) ? "Cancelled" : cause, time, missing);
  }

  private void addDropped(List<Long> dropped, Report report) {
    List<Long> kept = report.realizable().orElseThrow();
    if (verdict == Verdict.REALIZABLE) {
      add(Kind.RESULT, "Kept", "Nothing needs to be dropped", kept);
      return;
    }
    String quality =
        report.isComplete() ? "None can be put back" : "It may be enough to drop fewer";
    add(Kind.RESULT, "Dropped", quality, dropped);
    add(Kind.RESULT, "Kept", kept.isEmpty() ? "No guarantee" : "Realizable together", kept);
  }

  private void addVariables(List<String> names) {
    List<Place> declarations =
        inOrder(names.stream().flatMap(it -> lowered.variables().apply(it).stream()));
    String detail = names.isEmpty() ? "None is needed" : String.join(", ", names);
    Finding variables = Finding.of(Kind.RESULT, "Variables", detail, declarations);
    run.add(variables);
    run.select(variables, true);
  }

  private void add(Kind kind, String title, String detail, List<Long> ids) {
    run.add(new Finding(kind, title, detail, ids, placesOf(ids), List.of()));
  }

  private List<Place> placesOf(List<Long> ids) {
    return inOrder(ids.stream().flatMap(id -> lowered.elements().apply(id).stream()));
  }

  private List<Place> inOrder(Stream<Location> locations) {
    return locations
        .distinct()
        .map(places::of)
        .sorted(
            Comparator.comparing((Place it) -> !run.file.equals(it.file()))
                .thenComparing(Place::line))
        .toList();
  }

  private String whyNothing() {
    if (isAboutAssumptions()) {
      return verdict == Verdict.UNREALIZABLE ? " It has no core of assumptions." : "";
    }
    boolean isEmpty = run.results.first(Kind.RESULT, 1).isEmpty() && suggestions == 0;
    return analysis.equals(Analysis.SUGGEST) && verdict == Verdict.UNREALIZABLE && isEmpty
        ? " No short assumption that helps was found, though there may be one."
        : "";
  }

  private String summary() {
    String summary =
        switch (verdict) {
          case REALIZABLE ->
              difference != null
                  ? "The specification does not pass: " + difference
                  : "The specification is realizable" + vacuity.map(Recorder::caveat).orElse(".");
          case UNREALIZABLE ->
              "The specification is unrealizable"
                  + (difference != null ? ", and " + difference : ".");
          case UNKNOWN -> "No verdict yet.";
        };
    return summary
        + found(run.results.cores, "core")
        + (fixes == 0 ? "" : " " + fixes + (fixes == 1 ? " fix." : " fixes."))
        + found(suggestions, "suggestion")
        + found(repairs.size(), "repair");
  }

  private static String found(int number, String noun) {
    return number == 0 ? "" : " " + count(number, noun) + ".";
  }

  private boolean isAboutAssumptions() {
    return analysis.equals(Analysis.ASSUMPTIONS) || analysis.equals(Analysis.ALL_ASSUMPTIONS);
  }

  private static String caveat(Vacuity vacuity) {
    return vacuity.kind().equals(Vacuity.BREAKABLE)
        ? ", but the system can win by forcing the environment to break an assumption."
        : ", but only because its assumptions cannot be met.";
  }
}
