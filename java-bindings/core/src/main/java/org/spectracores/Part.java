package org.spectracores;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What matters to a core in one of its statements.
 *
 * @param span its text, which may lie in a define
 * @param bindings the parameters and quantified variables around it, from the outermost, with their
 *     booleans, longs or names of enum values; none means every instance
 * @param implied what brought it in, if the statement does not write it out
 */
public record Part(Span span, List<Map.Entry<String, Object>> bindings, Optional<String> implied) {
  static Map<Long, List<Part>> byId(Object json) {
    return Json.object(json).entrySet().stream()
        .collect(
            Collectors.toUnmodifiableMap(
                it -> Long.valueOf(it.getKey()), it -> Json.list(it.getValue(), Part::of)));
  }

  private static Part of(Object json) {
    Map<String, Object> fields = Json.object(json);
    return new Part(
        Span.of(json),
        Json.list(fields.get("bindings"), Part::binding),
        Optional.ofNullable((String) fields.get("implied")));
  }

  private static Map.Entry<String, Object> binding(Object json) {
    List<?> pair = (List<?>) json;
    return Map.entry((String) pair.get(0), pair.get(1));
  }
}
