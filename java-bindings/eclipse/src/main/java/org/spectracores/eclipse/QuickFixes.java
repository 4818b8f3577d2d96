package org.spectracores.eclipse;

import java.util.List;
import org.eclipse.core.resources.IMarker;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.spectracores.eclipse.Finding.Kind;

/** Offers a lint's own fixes on its problem, and those of the latest run on its conflict. */
public final class QuickFixes implements IMarkerResolutionGenerator2 {
  @Override
  public boolean hasResolutions(IMarker marker) {
    return !of(marker).isEmpty();
  }

  @Override
  public IMarkerResolution[] getResolutions(IMarker marker) {
    return of(marker).toArray(IMarkerResolution[]::new);
  }

  static List<Fix> of(IMarker marker) {
    return Markers.findingOf(marker).map(QuickFixes::of).orElse(List.of());
  }

  private static List<Fix> of(Finding problem) {
    return problem.kind() != Kind.CORE
        ? problem.fixes()
        : Run.latest().stream()
            .flatMap(run -> run.results.first(Kind.FIX, Integer.MAX_VALUE).stream())
            .flatMap(fix -> fix.fixes().stream())
            .toList();
  }
}
