package org.spectracores.eclipse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;

/**
 * Keeps our markers on the selected finding of the latest run, and our problems on its conflict and
 * its warnings. One job makes every change, so the UI thread never waits for the workspace, and
 * quick changes of selection cost one update.
 */
final class Markers extends Job {
  static final String TYPE = "org.spectracores.eclipse.marker";
  static final String PROBLEM = "org.spectracores.eclipse.conflict";
  static final String WARNING = "org.spectracores.eclipse.warning";

  /** The line that a marker was made at. Its own moves with the text. */
  private static final String ORIGIN = "origin";

  private static final Markers JOB = new Markers();

  private final Map<IMarker, Finding> findings = new ConcurrentHashMap<>();
  private final Map<String, List<Mark>> made = new HashMap<>();

  private record Mark(Finding finding, List<Place> places, String message) {}

  private Markers() {
    super("Marking a core");
    setSystem(true);
    setPriority(INTERACTIVE);
  }

  static void update() {
    JOB.schedule();
    JOB.wakeUp();
  }

  /** Leaves the marks for a moment, so that those of a quick check replace them in one step. */
  static void updateSoon() {
    JOB.schedule(CoresView.POLL_MILLISECONDS);
  }

  /** The marker of a place, which has moved with any edits. */
  static Optional<IMarker> find(Place place) throws CoreException {
    if (place.file() != null && place.file().exists()) {
      for (String type : List.of(TYPE, PROBLEM)) {
        for (IMarker marker : place.file().findMarkers(type, false, IResource.DEPTH_ZERO)) {
          if (marker.getAttribute(ORIGIN, -1) == place.line()) {
            return Optional.of(marker);
          }
        }
      }
    }
    return Optional.empty();
  }

  static Optional<Finding> findingOf(IMarker marker) {
    return Optional.ofNullable(JOB.findings.get(marker));
  }

  /** Our problems on a line, or else all in its file. */
  static List<IMarker> problemsNear(IFile file, int line) throws CoreException {
    List<IMarker> all =
        Stream.of(file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO))
            .filter(JOB.findings::containsKey)
            .toList();
    List<IMarker> near =
        all.stream().filter(it -> it.getAttribute(IMarker.LINE_NUMBER, -1) == line).toList();
    return near.isEmpty() ? all : near;
  }

  @Override
  public boolean belongsTo(Object family) {
    return family == Markers.class;
  }

  @Override
  protected IStatus run(IProgressMonitor monitor) {
    IWorkspace workspace = ResourcesPlugin.getWorkspace();
    try {
      workspace.run(
          ignored -> replace(workspace, Run.latest()), null, IWorkspace.AVOID_UPDATE, monitor);
      return Status.OK_STATUS;
    } catch (CoreException failure) {
      return failure.getStatus();
    }
  }

  private void replace(IWorkspace workspace, Optional<Run> shown) throws CoreException {
    Stream<Finding> warnings =
        shown.stream()
            .flatMap(it -> it.results.rows(null, ResultsPane.MOST_ROWS).stream())
            .filter(Finding::isWarning);
    Function<Finding, List<Place>> parts = finding -> shown.orElseThrow().partsOf(finding);
    Map<String, Stream<Mark>> wanted =
        Map.of(
            TYPE,
            shown.map(run -> run.marked).stream()
                .map(it -> new Mark(it, parts.apply(it), Words.heading(it))),
            PROBLEM,
            shown.map(run -> run.conflict).stream()
                .map(it -> new Mark(it, parts.apply(it), Words.conflict(it))),
            WARNING,
            warnings.map(it -> new Mark(it, it.places(), it.detail())));
    for (String type : wanted.keySet()) {
      List<Mark> marks = wanted.get(type).toList();
      // A problem that stays keeps its marker, which has moved with any edits.
      if (!marks.equals(made.put(type, marks)) || type.equals(TYPE)) {
        workspace.getRoot().deleteMarkers(type, false, IResource.DEPTH_INFINITE);
        for (Mark mark : marks) {
          mark(type, mark);
        }
      }
    }
    findings.keySet().removeIf(marker -> !marker.exists());
  }

  private void mark(String type, Mark mark) throws CoreException {
    // The workspace refuses a long attribute.
    String message = mark.message();
    String brief = message.length() > 2000 ? message.substring(0, 2000) + "..." : message;
    boolean isError = type.equals(WARNING) && mark.finding().kind() == Finding.Kind.DIFFERENCE;
    for (Place place : mark.places()) {
      if (place.isCurrent()) {
        Map<String, Object> attributes =
            Map.ofEntries(
                Map.entry(ORIGIN, place.line()),
                Map.entry(IMarker.MESSAGE, brief),
                Map.entry(
                    IMarker.SEVERITY, isError ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING),
                Map.entry(IMarker.LINE_NUMBER, place.line()),
                Map.entry(IMarker.CHAR_START, place.start()),
                Map.entry(IMarker.CHAR_END, place.end()));
        findings.put(place.file().createMarker(type, attributes), mark.finding());
      }
    }
  }
}
