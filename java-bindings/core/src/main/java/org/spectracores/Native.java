package org.spectracores;

import java.util.Map;

/**
 * The native methods. Each needs {@link NativeLibrary#load} first; {@link #value} reads a reply.
 */
final class Native {
  private Native() {}

  static native byte[] read(byte[] json);

  static native byte[] readSource(byte[] path, byte[] text);

  static native byte[] build(byte[] parts, int[] nodes);

  static native byte[] write(long handle);

  static native void release(long handle);

  static native byte[] analyze(
      long handle, byte[] request, int logLevels, boolean cancelled, Watcher watcher);

  static native byte[] search(byte[] question, Oracle<?> oracle);

  /** The value of a reply; a failure is thrown. */
  static Object value(byte[] reply) {
    if (reply == null) {
      throw new SpectraCoresException("internal error: the native library could not reply");
    }
    Map<String, Object> fields = Json.read(reply);
    Map<String, Object> failure = Json.object(fields.get("failure"));
    if (failure == null) {
      return fields.get("value");
    }
    String message = (String) failure.get("message");
    throw switch ((String) failure.get("class")) {
      case "module" ->
          new InvalidModuleException(
              message, (String) failure.get("kind"), (Long) failure.get("element"));
      case "request" -> new InvalidRequestException(message);
      case "closed" -> new IllegalStateException("the module is closed");
      default -> new SpectraCoresException(message);
    };
  }
}
