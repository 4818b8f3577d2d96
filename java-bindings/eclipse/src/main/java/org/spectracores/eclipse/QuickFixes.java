package org.spectracores.eclipse;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.spectracores.eclipse.Finding.Kind;

/** Offers the cures of the latest run on each of its problems. */
public final class QuickFixes implements IMarkerResolutionGenerator2 {
  private static final int MOST_OF_A_KIND = 5;

  @Override
  public boolean hasResolutions(IMarker marker) {
    return Markers.followed().stream().flatMap(QuickFixes::cures).findAny().isPresent();
  }

  @Override
  public IMarkerResolution[] getResolutions(IMarker marker) {
    List<Fix> fixes =
        Markers.followed().stream()
            .flatMap(run -> cures(run).flatMap(cure -> Fix.of(run, cure).stream()))
            .toList();
    return IntStream.range(0, fixes.size())
        .mapToObj(position -> fixes.get(position).ranked(position))
        .toArray(IMarkerResolution[]::new);
  }

  private static Stream<Finding> cures(Run run) {
    return Stream.of(Kind.SUGGESTION, Kind.REPAIR)
        .flatMap(kind -> run.results().first(kind, MOST_OF_A_KIND).stream());
  }
}
