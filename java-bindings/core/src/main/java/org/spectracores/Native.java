package org.spectracores;

import java.util.Map;
import java.util.function.UnaryOperator;

/** The native methods, for after {@link NativeLibrary#load}. {@link #value} reads a reply. */
final class Native {
  private Native() {}

  static native byte[] read(byte[] json);

  static native byte[] readUnsaved(byte[] path, byte[] unsaved);

  static native byte[] readHosted(byte[] name, UnaryOperator<byte[]> texts);

  static native byte[] capabilities();

  static native byte[] isGuarantee(long handle, long id);

  static native byte[] build(byte[] parts, int[] nodes);

  static native byte[] withDifferences(long handle, long source);

  static native byte[] write(long handle);

  static native byte[] openSession();

  static native void release(long handle);

  static native byte[] analyze(
      long handle, byte[] request, int logLevels, boolean cancelled, Object watcher);

  static native byte[] search(byte[] question, Object oracle);

  static Object capability(String name) {
    NativeLibrary.load();
    return Json.object(value(capabilities())).get(name);
  }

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
      case "closed" -> new IllegalStateException(message);
      default -> new SpectraCoresException(message);
    };
  }
}
