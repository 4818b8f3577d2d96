package org.spectracores;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One thing to tell the engineer, in the library's words. Its texts may quote the source.
 *
 * @param kind its name in JSON, such as {@code core}; draw one that you do not know by its title
 * @param severity {@code info}, {@code warning} or {@code error}
 * @param lint the kind of a warning that has one
 * @param title what to list it under, such as "Core 2"; empty for a plain sentence
 * @param headline what it says, in one line
 * @param notes further lines
 * @param ids the elements that it is about
 * @param variables the names of the variables that it is about
 * @param span the text to mark, in place of the whole elements
 * @param related other places that have a part in it, each with its label
 * @param fixes ways to mend it
 */
public record Finding(
    String kind,
    String severity,
    Optional<String> lint,
    String title,
    String headline,
    List<String> notes,
    List<Long> ids,
    List<String> variables,
    Optional<Span> span,
    List<Map.Entry<Span, String>> related,
    List<Fix> fixes) {
  static Finding of(Map<String, Object> fields) {
    return new Finding(
        (String) fields.get("kind"),
        (String) fields.get("severity"),
        Optional.ofNullable((String) fields.get("lint")),
        (String) fields.getOrDefault("title", ""),
        (String) fields.get("headline"),
        Json.strings(fields.get("notes")),
        Json.ids(fields.get("ids")),
        Json.strings(fields.get("variables")),
        Json.optional(fields.get("span"), Span::of),
        Json.list(fields.get("related"), Finding::labelled),
        Json.list(fields.get("fixes"), Fix::of));
  }

  private static Map.Entry<Span, String> labelled(Map<String, Object> fields) {
    return Map.entry(Span.of(Json.object(fields.get("span"))), (String) fields.get("label"));
  }
}
