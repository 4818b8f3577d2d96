package org.spectracores;

import java.util.OptionalLong;

/** How the guarantees of a core fail. Immutable. */
public final class Failure extends Fields {
  Failure(Object json) {
    super(json);
  }

  /** {@return the kind of failure} */
  public FailureKind kind() {
    return new FailureKind((String) fields.get("kind"));
  }

  /** {@return for a safety violation, the fewest steps within which it can be forced} */
  public OptionalLong steps() {
    return Json.optionalLong(fields.get("steps"));
  }
}
