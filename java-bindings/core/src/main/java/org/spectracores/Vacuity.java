package org.spectracores;

import java.util.List;
import java.util.Map;

/**
 * Why a realizable module's win is none.
 *
 * @param kind {@link #UNSATISFIABLE} or {@link #BREAKABLE}
 * @param ids a minimal set of assumptions that causes it
 * @param message the same in words
 */
public record Vacuity(String kind, List<Long> ids, String message) {
  /** No play meets the assumptions, alone or while the guarantees are kept. */
  public static final String UNSATISFIABLE = "unsatisfiable-assumptions";

  /** The system can force the environment to break an assumption. */
  public static final String BREAKABLE = "breakable-assumptions";

  static boolean is(Map<String, Object> warning) {
    return UNSATISFIABLE.equals(warning.get("kind")) || BREAKABLE.equals(warning.get("kind"));
  }

  static Vacuity of(Map<String, Object> warning) {
    return new Vacuity(
        (String) warning.get("kind"),
        Json.ids(warning.get("ids")),
        (String) warning.get("message"));
  }
}
