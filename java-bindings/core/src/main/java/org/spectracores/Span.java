package org.spectracores;

import java.util.Map;
import java.util.Optional;

/**
 * A stretch of Spectra source.
 *
 * @param start its first character
 * @param end just past its last character
 * @param file the import that it lies in; none stands for the main file
 */
public record Span(Position start, Position end, Optional<String> file) {
  static Span of(Map<String, Object> fields) {
    return new Span(
        Position.of(Json.object(fields.get("start"))),
        Position.of(Json.object(fields.get("end"))),
        Optional.ofNullable((String) fields.get("file")));
  }

  /**
   * A place in a file.
   *
   * @param line counted from 1
   * @param column counted from 1, in code points
   */
  public record Position(long line, long column) {
    private static Position of(Map<String, Object> fields) {
      return new Position((Long) fields.get("line"), (Long) fields.get("column"));
    }
  }
}
