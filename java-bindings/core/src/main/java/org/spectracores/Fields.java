package org.spectracores;

import java.util.Map;

/** A value that is a JSON object, and equal to one of its class with the same fields. */
abstract class Fields {
  final Map<String, Object> fields;

  Fields(Object json) {
    fields = Json.object(json);
  }

  @Override
  public boolean equals(Object other) {
    return getClass().isInstance(other) && fields.equals(((Fields) other).fields);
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
