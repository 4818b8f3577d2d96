package org.spectracores.eclipse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.jobs.Job;
import org.spectracores.Gr1Module;
import org.spectracores.Session;
import org.spectracores.eclipse.Finding.Kind;

/**
 * What one question has led to so far. Its job writes, and the view reads at its own pace, so a
 * flood of cores never becomes a flood of UI events. It keeps the module for plays until it is
 * dismissed.
 */
final class Run {
  private static volatile Run latest;

  final Question question;
  final IFile file;
  final Results results = new Results();
  final Job job;
  volatile String status;
  volatile boolean isDismissed;
  volatile Finding selected;

  /** The selected finding, unless an edit has moved its lines. */
  volatile Finding marked;

  /** The core that was last marked. It stays a problem while a cure is looked at. */
  volatile Finding conflict;

  private final long stamp;
  private final Map<List<String>, List<Place>> parts = new ConcurrentHashMap<>();
  private Gr1Module module;

  private Run(Question question, Session session, Map<IFile, String> unsaved) {
    this.question = question;
    file = question.file();
    stamp = file.getModificationStamp();
    status = question.isOnSave() ? "Reading the file..." : "Waiting for Spectra to lower it...";
    job = new AnalysisJob(this, session, unsaved);
  }

  /** Replaces the latest run. {@code unsaved} is what the editors hold. */
  static synchronized Run start(Question question, Session session, Map<IFile, String> unsaved) {
    latest().ifPresent(Run::dismiss);
    latest = new Run(question, session, unsaved);
    latest.job.schedule();
    return latest;
  }

  /** The run that the markers are of, unless it was dismissed. */
  static Optional<Run> latest() {
    return Optional.ofNullable(latest);
  }

  /** Whether it is about this file as it is now saved. */
  boolean covers(IFile saved) {
    return !isDismissed && file.equals(saved) && stamp == saved.getModificationStamp();
  }

  synchronized Optional<Gr1Module> module() {
    return Optional.ofNullable(module);
  }

  /** Notes what was {@code found} to matter in the core of these {@code statements}. */
  void narrow(List<Place> statements, List<Place> found) {
    parts.put(labels(statements), found);
    if (conflict != null) {
      Markers.update();
    }
  }

  /** What to mark of a finding. */
  List<Place> partsOf(Finding finding) {
    List<Place> whole = finding.places();
    return finding.isCore() ? parts.getOrDefault(labels(whole), whole) : whole;
  }

  private static List<String> labels(List<Place> places) {
    return places.stream().map(Place::label).toList();
  }

  /** Whether it has anything to say about this file. */
  boolean mentions(IFile other) {
    return results.rows(null, ResultsPane.MOST_ROWS).stream()
        .anyMatch(it -> it.places().stream().anyMatch(place -> other.equals(place.file())));
  }

  synchronized void keep(Gr1Module lowered) {
    module = lowered;
    if (isDismissed) {
      lowered.close();
    }
  }

  /** Stops it, takes away its markers and frees its module. */
  void dismiss() {
    synchronized (Run.class) {
      latest = latest == this ? null : latest;
    }
    isDismissed = true;
    job.cancel();
    module().ifPresent(Gr1Module::close);
    Markers.updateSoon();
  }

  /** The first result is selected, unless the user was quicker. */
  synchronized void add(Finding finding) {
    results.add(finding);
    if (selected == null && !List.of(Kind.NOTE, Kind.LINT).contains(finding.kind())) {
      select(finding, true);
    } else if (finding.isWarning()) {
      Markers.update();
    }
  }

  synchronized void select(Finding finding, boolean mark) {
    selected = finding;
    marked = mark ? finding : null;
    if (mark && finding.kind() == Kind.CORE) {
      conflict = finding;
    }
    Markers.update();
  }
}
