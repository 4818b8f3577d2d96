package org.spectracores.eclipse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Lays out findings, for rows, markers and the clipboard. */
final class Words {
  private static final int MOST_NAMED = 12;

  private Words() {}

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  static String heading(Finding finding) {
    return finding.title() + (finding.detail().isEmpty() ? "" : ": " + finding.detail());
  }

  /** Such as "15, 20", or a few and the number of the rest. */
  static String lines(List<Place> places) {
    int named = places.size() > MOST_NAMED + 1 ? MOST_NAMED : places.size();
    return places.stream().limit(named).map(Place::label).collect(Collectors.joining(", "))
        + (named < places.size() ? " and " + (places.size() - named) + " more" : "");
  }

  /** The headline and the notes on one line, with the name that a warning is hidden by. */
  static String detail(org.spectracores.Finding found) {
    List<String> rest = new ArrayList<>(found.notes());
    if (!found.variables().isEmpty()) {
      rest.add(0, String.join(", ", found.variables()));
    }
    String gap = found.headline().matches("(?s).*[.:]") ? " " : "; ";
    return found.headline()
        + (rest.isEmpty() ? "" : gap + String.join(" ", rest))
        + found.lint().map(it -> " [" + it + "]").orElse("");
  }

  static String conflict(Finding core) {
    return "%s %s: %s For fixes, right-click the line and choose Show Fixes."
        .formatted(
            core.places().size() == 1 ? "Line" : "Lines", lines(core.places()), core.detail());
  }

  static String withSource(Finding finding) {
    return finding.places().stream()
        .map(place -> "  " + place.label() + "\t" + place.text() + "\n")
        .collect(Collectors.joining("", heading(finding) + "\n", ""));
  }

  static String row(Finding finding) {
    String lines = finding.places().stream().map(Place::label).collect(Collectors.joining(", "));
    return finding.title() + "\t" + lines + "\t" + finding.detail() + "\n";
  }
}
