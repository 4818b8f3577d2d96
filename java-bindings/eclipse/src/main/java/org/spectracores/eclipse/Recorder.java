package org.spectracores.eclipse;

import static org.spectracores.eclipse.Words.count;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.spectracores.Analysis;
import org.spectracores.Listener;
import org.spectracores.Part;
import org.spectracores.Report;
import org.spectracores.Span;
import org.spectracores.Statistics;
import org.spectracores.Stop;
import org.spectracores.eclipse.Finding.Kind;
import org.spectracores.spectra.Location;

/** Turns the library's findings into the rows and the status of a run. */
final class Recorder implements Listener {
  private static final String RUNNING = " Running...";

  private final Run run;
  private final Analysis analysis;
  private final Places places;
  private final Runnable onProgress;
  private final Set<List<Long>> repairs = new HashSet<>();

  /** They wait for the end, so that a core is what gets selected. */
  private final List<Finding> errors = new ArrayList<>();

  private Lowered lowered;
  private String verdict = "No verdict yet.";
  private String remarks = "";
  private String stop = "";
  private String state = RUNNING;
  private boolean hasEnded;
  private int suggestions;
  private int fixes;

  Recorder(Run run, Lowered lowered, Places places, Runnable onProgress) {
    this.run = run;
    this.analysis = run.question.analysis();
    this.lowered = lowered;
    this.places = places;
    this.onProgress = onProgress;
  }

  @Override
  public void onFinding(org.spectracores.Finding found) {
    boolean isNews = !hasEnded || List.of("repair", "incomplete").contains(found.kind());
    if (!isNews || !found.lint().map(Limits::shows).orElse(true)) {
      return;
    }
    switch (found.kind()) {
      case "verdict" -> verdict = found.headline();
      case "incomplete" -> stop = Words.detail(found);
      case "hint" -> {
        // It names commands, where we have a menu.
      }
      case "core" -> run.add(row(Kind.CORE, found));
      case "assumption-core" -> run.add(row(Kind.ASSUMPTION_CORE, found));
      case "vacuity" -> run.add(row(Kind.VACUITY, found));
      case "change" -> run.add(row(Kind.NOTE, found));
      case "repair" -> addRepair(found.ids(), found.headline());
      case "intersection" -> addIntersection(found);
      case "warning" -> addWarning(found);
      case "suggestion" -> {
        suggestions++;
        run.add(row(Kind.SUGGESTION, found));
      }
      default -> addOther(found);
    }
  }

  private void addRepair(List<Long> ids, String detail) {
    if (repairs.add(ids)) {
      String title = "Repair " + repairs.size();
      run.add(new Finding(Kind.REPAIR, title, detail, ids, placesOf(ids), List.of()));
    }
  }

  private void addIntersection(org.spectracores.Finding found) {
    run.add(row(analysis.equals(Analysis.INTERSECTION) ? Kind.RESULT : Kind.NOTE, found));
    if (analysis.equals(Analysis.ALL)) {
      // These are known however the search for repairs ends.
      found.ids().forEach(id -> addRepair(List.of(id), "It is in every core."));
    }
  }

  private void addWarning(org.spectracores.Finding found) {
    if (found.severity().equals("error")) {
      errors.add(row(Kind.DIFFERENCE, found));
    } else {
      run.add(row(found.lint().isPresent() ? Kind.LINT : Kind.NOTE, found));
    }
  }

  private void addOther(org.spectracores.Finding found) {
    if (found.title().isEmpty()) {
      remarks += " " + Words.detail(found);
      return;
    }
    Finding row = row(Kind.RESULT, found);
    run.add(row);
    if (!found.variables().isEmpty()) {
      run.select(row, true);
    }
  }

  private Finding row(Kind kind, org.spectracores.Finding found) {
    List<Place> at = placesOf(found.ids());
    if (kind != Kind.VACUITY && found.span().isPresent()) {
      at = inOrder(found.span().stream().map(places::locate));
    } else if (at.isEmpty()) {
      at =
          inOrder(found.variables().stream().flatMap(it -> lowered.variables().apply(it).stream()));
    }
    StringBuilder detail = new StringBuilder(Words.detail(found));
    if (at.isEmpty()) {
      at = inOrder(found.related().stream().map(it -> places.locate(it.getKey())));
    } else {
      for (Map.Entry<Span, String> related : found.related()) {
        String line = places.of(places.locate(related.getKey())).label();
        detail.append(" (line %s: %s)".formatted(line, related.getValue()));
      }
    }
    List<Fix> own = found.fixes().stream().flatMap(it -> places.convert(it, 0).stream()).toList();
    return new Finding(kind, found.title(), detail.toString(), found.ids(), at, own);
  }

  @Override
  public void onBounds(long lower, long upper) {
    state = " A smallest core has " + lower + " to " + upper + " guarantees." + RUNNING;
  }

  @Override
  public void onProgress(Statistics statistics) {
    show(state);
    onProgress.run();
  }

  @Override
  public void onFix(org.spectracores.Fix found) {
    places.convert(found, fixes).ifPresent(this::addFix);
  }

  private void addFix(Fix fix) {
    List<Place> edited = fix.edits().stream().map(Fix.Edit::place).toList();
    run.add(new Finding(Kind.FIX, "Fix " + ++fixes, fix.title(), List.of(), edited, List.of(fix)));
  }

  /** A statement whose parts all lie elsewhere, as in a define, stays marked as a whole. */
  @Override
  public void onCoreParts(Map<Long, List<Part>> parts) {
    List<Location> statements =
        parts.keySet().stream().flatMap(id -> lowered.elements().apply(id).stream()).toList();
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

  /**
   * The analysis that was asked for has ended. Of another, only repairs, parts and fixes are news.
   */
  void end() {
    hasEnded = true;
    errors.forEach(run::add);
  }

  /** The IDs that come from now on are those of this module. */
  void turnTo(Lowered other) {
    lowered = other;
  }

  /** Sets the status to what was found so far, and then these words. */
  void show(String words) {
    state = words;
    run.status = summary() + state;
  }

  /** How the work has ended with {@code last}, up to the time that it took. */
  String conclusion(Report last) {
    if (last.isComplete()) {
      return remarks + " Done";
    }
    Stop cause = last.stoppedBy().orElseThrow();
    if (cause.equals(Stop.MAX_CORES)) {
      return " These are the smallest repairs; Compute Repairs lists all. Done";
    }
    return remarks + " " + stop + (cause.equals(Stop.CANCELLED) ? " Cancelled" : " Stopped");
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

  private String summary() {
    return verdict
        + found(run.results.cores, "core")
        + (fixes == 0 ? "" : " " + fixes + (fixes == 1 ? " fix." : " fixes."))
        + found(suggestions, "suggestion")
        + found(repairs.size(), "repair");
  }

  private static String found(int number, String noun) {
    return number == 0 ? "" : " " + count(number, noun) + ".";
  }
}
