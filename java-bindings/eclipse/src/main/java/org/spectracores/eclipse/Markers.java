package org.spectracores.eclipse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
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
 * Keeps our markers on the selected finding of the latest run, and our problems on its conflict.
 * One job makes every change, so the UI thread never waits for the workspace, and quick changes of
 * selection cost one update.
 */
final class Markers extends Job {
  static final String TYPE = "org.spectracores.eclipse.marker";
  static final String PROBLEM = "org.spectracores.eclipse.conflict";

  /** The offset that a marker was made at. Its own moves with the text. */
  private static final String ORIGIN = "origin";

  private static final Markers JOB = new Markers();

  private volatile Run run;
  private Finding problem;

  private Markers() {
    super("Marking a core");
    setSystem(true);
    setPriority(INTERACTIVE);
  }

  /** Clears our markers in every file. From now on, only this run may set any. */
  static void follow(Run run) {
    JOB.run = run;
    JOB.schedule();
  }

  /** The run that the markers are of. */
  static Optional<Run> followed() {
    return Optional.ofNullable(JOB.run);
  }

  static void update(Run run) {
    if (JOB.run == run) {
      JOB.schedule();
    }
  }

  /** The marker of a place, which has moved with any edits. */
  static Optional<IMarker> find(Place place) throws CoreException {
    if (place.file() != null && place.file().exists()) {
      for (String type : List.of(TYPE, PROBLEM)) {
        for (IMarker marker : place.file().findMarkers(type, false, IResource.DEPTH_ZERO)) {
          if (marker.getAttribute(ORIGIN, -1) == place.start()) {
            return Optional.of(marker);
          }
        }
      }
    }
    return Optional.empty();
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
          ignored -> replace(workspace, followed()), null, IWorkspace.AVOID_UPDATE, monitor);
      return Status.OK_STATUS;
    } catch (CoreException failure) {
      return failure.getStatus();
    }
  }

  private void replace(IWorkspace workspace, Optional<Run> shown) throws CoreException {
    workspace.getRoot().deleteMarkers(TYPE, false, IResource.DEPTH_INFINITE);
    Finding marked = shown.flatMap(Run::marked).orElse(null);
    if (marked != null) {
      mark(TYPE, marked, Words.heading(marked));
    }
    Finding conflict = shown.flatMap(Run::conflict).orElse(null);
    if (conflict != problem) {
      workspace.getRoot().deleteMarkers(PROBLEM, false, IResource.DEPTH_INFINITE);
      problem = conflict;
      if (conflict != null) {
        mark(PROBLEM, conflict, Words.conflict(conflict));
      }
    }
  }

  private static void mark(String type, Finding finding, String message) throws CoreException {
    // The workspace refuses a long attribute.
    String brief = message.length() > 2000 ? message.substring(0, 2000) + "..." : message;
    for (Place place : finding.places()) {
      if (place.isCurrent()) {
        Map<String, Object> attributes =
            Map.ofEntries(
                Map.entry(ORIGIN, place.start()),
                Map.entry(IMarker.MESSAGE, brief),
                Map.entry(IMarker.SEVERITY, IMarker.SEVERITY_WARNING),
                Map.entry(IMarker.LINE_NUMBER, place.line()),
                Map.entry(IMarker.CHAR_START, place.start()),
                Map.entry(IMarker.CHAR_END, place.end()));
        place.file().createMarker(type, attributes);
      }
    }
  }
}
