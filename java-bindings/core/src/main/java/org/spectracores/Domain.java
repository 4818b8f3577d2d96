package org.spectracores;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The values of a variable. Immutable. */
public final class Domain {
  /** False and true. */
  public static final Domain BOOLEAN = new Domain("boolean");

  final Object json;

  private Domain(Object json) {
    this.json = json;
  }

  /**
   * {@return a range of integers}
   *
   * @param low the least value
   * @param high the greatest value
   */
  public static Domain range(long low, long high) {
    return new Domain(Map.of("range", List.of(low, high)));
  }

  /**
   * {@return an enumeration}
   *
   * @param values the names, in the order of their codes
   */
  public static Domain values(String... values) {
    return new Domain(
        Map.of(
            "values",
            Stream.of(values).map(value -> Json.unicode(value, "an enum value", null)).toList()));
  }
}
