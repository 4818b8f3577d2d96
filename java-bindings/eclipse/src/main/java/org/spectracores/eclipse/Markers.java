package org.spectracores.eclipse;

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
 * Keeps our markers on the selected finding of the latest run. One job makes every change, so the
 * UI thread never waits for the workspace, and quick changes of selection cost one update.
 */
final class Markers extends Job {
  static final String TYPE = "org.spectracores.eclipse.marker";

  private static final String ELEMENT = "element";
  private static final Markers JOB = new Markers();

  private volatile Run run;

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

  /** Clears the markers of a run for good. */
  static void dismiss(Run run) {
    if (JOB.run == run) {
      follow(null);
    }
  }

  static void update(Run run) {
    if (JOB.run == run) {
      JOB.schedule();
    }
  }

  /** The marker of an element, which has moved with any edits. */
  static Optional<IMarker> find(Place place, long id) throws CoreException {
    if (place.file() != null && place.file().exists()) {
      for (IMarker marker : place.file().findMarkers(TYPE, false, IResource.DEPTH_ZERO)) {
        if (marker.getAttribute(ELEMENT, "").equals(Long.toString(id))) {
          return Optional.of(marker);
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
      workspace.run(ignored -> replace(workspace, run), null, IWorkspace.AVOID_UPDATE, monitor);
      return Status.OK_STATUS;
    } catch (CoreException failure) {
      return failure.getStatus();
    }
  }

  private static void replace(IWorkspace workspace, Run run) throws CoreException {
    workspace.getRoot().deleteMarkers(TYPE, false, IResource.DEPTH_INFINITE);
    Finding finding = run == null ? null : run.marked().orElse(null);
    if (finding == null) {
      return;
    }
    String message = finding.title() + (finding.detail().isEmpty() ? "" : ": " + finding.detail());
    for (long id : finding.ids()) {
      Place place = run.place(id).filter(Place::isCurrent).orElse(null);
      if (place != null) {
        place
            .file()
            .createMarker(
                TYPE,
                Map.of(
                    ELEMENT,
                    Long.toString(id),
                    IMarker.MESSAGE,
                    message,
                    IMarker.LINE_NUMBER,
                    place.line(),
                    IMarker.CHAR_START,
                    place.start(),
                    IMarker.CHAR_END,
                    place.end()));
      }
    }
  }
}
