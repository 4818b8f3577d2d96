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

  private static Part of(Map<String, Object> fields) {
    return new Part(
        Span.of(fields),
        Json.list(fields.get("bindings"), Part::binding),
        Optional.ofNullable((String) fields.get("implied")));
  }

  private static Map.Entry<String, Object> binding(List<?> pair) {
    return Map.entry((String) pair.get(0), pair.get(1));
  }
}
