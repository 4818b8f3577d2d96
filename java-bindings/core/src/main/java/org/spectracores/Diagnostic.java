package org.spectracores;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * An error in a specification, or a warning about it.
 *
 * @param message the cause, in one line
 * @param help what might repair it
 * @param location the text that it is about, unless that is the whole file
 * @param element the element, if it is a warning about one
 * @param rendered all of it, as a compiler would print it
 */
public record Diagnostic(
    String message,
    Optional<String> help,
    Optional<SourceLocation> location,
    OptionalLong element,
    String rendered) {
  static Diagnostic of(Map<String, Object> fields) {
    return new Diagnostic(
        (String) fields.get("message"),
        Optional.ofNullable((String) fields.get("help")),
        Json.optional(fields.get("location"), SourceLocation::of),
        Json.optionalLong(fields.get("element")),
        (String) fields.get("rendered"));
  }
}
