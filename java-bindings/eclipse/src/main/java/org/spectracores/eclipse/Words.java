package org.spectracores.eclipse;

import java.util.List;
import java.util.stream.Collectors;
import org.spectracores.Failure;

/** Findings in words, for rows, markers and the clipboard. */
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

  static String conflict(Finding core) {
    String lines = lines(core.places());
    return (core.places().size() == 1
                ? "Line %s is unrealizable. "
                : "Lines %s are unrealizable together. ")
            .formatted(lines)
        + (core.detail().isEmpty() ? "" : core.detail() + ". ")
        + "For fixes, right-click the line and choose Show Fixes.";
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

  static String describe(Failure failure) {
    return switch (failure.kind().name()) {
      case "initial" -> "Some initial input has no initial output";
      case "safety" ->
          "The environment forces a deadlock within "
              + count(failure.steps().orElseThrow(), "step");
      case "justice" -> "The system can stay safe, but not meet its justices";
      default -> "";
    };
  }
}
