package org.spectracores.eclipse;

import java.util.List;

/**
 * One row of the view.
 *
 * @param ids its elements, ascending
 * @param places what it marks, in the order of the source
 * @param fixes what mends a warning, or the one fix that it is
 */
record Finding(
    Kind kind, String title, String detail, List<Long> ids, List<Place> places, List<Fix> fixes) {
  /** In the order of the rows. */
  enum Kind {
    /** Where Spectra reads the file otherwise, which is an error. */
    DIFFERENCE,
    /** The intersection, a warning, or anything else that stands above the results. */
    NOTE,
    /** A lint, which is a problem too. */
    LINT,
    /** The same for a vacuous win, which has a play. */
    VACUITY,
    /** An error, or the one set that an analysis gives. */
    RESULT,
    CORE,
    ASSUMPTION_CORE,
    FIX,
    SUGGESTION,
    REPAIR
  }

  static Finding of(Kind kind, String title, String detail, List<Place> places) {
    return new Finding(kind, title, detail, List.of(), places, List.of());
  }

  /** Whether it is in the Problems view, selected or not. */
  boolean isWarning() {
    return kind == Kind.DIFFERENCE || kind == Kind.LINT || kind == Kind.VACUITY;
  }

  boolean isCore() {
    return kind == Kind.CORE || kind == Kind.ASSUMPTION_CORE;
  }
}
