package org.spectracores;

import java.util.Map;
import java.util.OptionalLong;

/** How the guarantees of a core fail. Immutable. */
public final class Failure {
  private final Map<String, Object> fields;

  Failure(Object json) {
    this.fields = Json.object(json);
  }

  /** {@return the kind of failure} */
  public FailureKind kind() {
    return new FailureKind((String) fields.get("kind"));
  }

  /** {@return for a safety violation, the fewest steps within which it can be forced} */
  public OptionalLong steps() {
    return Json.optionalLong(fields.get("steps"));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Failure failure && fields.equals(failure.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return fields.toString();
  }
}
