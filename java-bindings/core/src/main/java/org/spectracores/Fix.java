package org.spectracores;

import java.util.List;
import java.util.Map;

/**
 * Edits of the source to make together.
 *
 * @param kind {@code change}, {@code assume}, {@code reclassify}, {@code revert}, {@code remove} or
 *     {@code combined}
 * @param title what it does and why that helps, in one line
 * @param edits in the order of the text; they do not overlap
 */
public record Fix(String kind, String title, List<Edit> edits) {
  static Fix of(Map<String, Object> fields) {
    return new Fix(
        (String) fields.get("kind"),
        (String) fields.get("title"),
        Json.list(fields.get("edits"), Edit::of));
  }

  /**
   * Text to put in the place of a span.
   *
   * @param span what it replaces; an empty one is a place to insert at
   * @param text with the file's own line ends
   */
  public record Edit(Span span, String text) {
    private static Edit of(Map<String, Object> fields) {
      return new Edit(Span.of(fields), (String) fields.get("text"));
    }
  }
}
