package org.spectracores;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A specification in Spectra's language, read by this library alone: its module, and where each
 * part stands. Immutable. The locations outlive {@link #close}.
 */
public final class Source implements AutoCloseable {
  private final Map<String, Object> fields;
  private final Gr1Module module;

  private Source(byte[] reply) {
    fields = Json.object(Native.value(reply));
    if (!(fields.get("handle") instanceof Long handle)) {
      throw new InvalidSourceException(Json.list(fields.get("errors"), Diagnostic::of));
    }
    module = new Gr1Module(handle);
  }

  /**
   * Reads a file and its imports.
   *
   * @param file a {@code .spectra} file
   * @return a source for the caller to close
   * @throws InvalidSourceException if a file has errors or cannot be read
   */
  public static Source read(Path file) {
    return read(file, Map.of());
  }

  /**
   * Reads a file and its imports, with an editor's text in place of some.
   *
   * @param file a {@code .spectra} file
   * @param unsaved the text of each file that is not to be read from disk, and need not exist
   * @return a source for the caller to close
   * @throws InvalidSourceException if a file has errors or cannot be read
   */
  public static Source read(Path file, Map<Path, String> unsaved) {
    Map<String, String> texts = new HashMap<>();
    unsaved.forEach((path, text) -> texts.put(nameOf(path), Json.unicode(text, "the text", null)));
    NativeLibrary.load();
    return new Source(Native.readUnsaved(nameOf(file).getBytes(UTF_8), Json.write(texts)));
  }

  /**
   * Reads a file and its imports from the host, and nothing from the disk.
   *
   * @param name a path, or an unescaped {@code platform:/resource} URI; imports start from it
   * @param texts the text for a name, if there is such a file. It is asked once for each, on this
   *     thread, and what it throws is thrown from here.
   * @return a source for the caller to close
   * @throws InvalidSourceException if a file has errors
   */
  public static Source read(String name, Function<String, Optional<String>> texts) {
    NativeLibrary.load();
    UnaryOperator<byte[]> bytes =
        it -> texts.apply(new String(it, UTF_8)).map(text -> text.getBytes(UTF_8)).orElse(null);
    return new Source(Native.readHosted(nameOf(name).getBytes(UTF_8), bytes));
  }

  /**
   * Reads text, such as that of an editor.
   *
   * @param text the specification
   * @param file what to call it; it need not exist, and imports start from its folder
   * @return a source for the caller to close
   * @throws InvalidSourceException if the text or an import has errors
   */
  public static Source of(String text, Path file) {
    return read(file, Map.of(file, text));
  }

  /** {@return the module, which is closed with this source} */
  public Gr1Module module() {
    return module;
  }

  /** {@return what Spectra accepts too but is probably a slip} */
  public List<Diagnostic> warnings() {
    return Json.list(fields.get("warnings"), Diagnostic::of);
  }

  /**
   * {@return where an element stands; empty if the module has no such ID}
   *
   * @param id an ID from a report
   */
  public Optional<SourceLocation> locate(long id) {
    return find("elements", Long.toString(id));
  }

  /**
   * {@return where a variable is declared; empty if it is generated or unknown}
   *
   * @param name a name from a report, such as {@code grid[1][2]}
   */
  public Optional<SourceLocation> locateVariable(String name) {
    return find("variables", name);
  }

  @Override
  public void close() {
    module.close();
  }

  private Optional<SourceLocation> find(String table, String key) {
    return Json.optional(Json.object(fields.get(table)).get(key), SourceLocation::of);
  }

  private static String nameOf(Object file) {
    return Json.unicode(file.toString(), "the path", null);
  }
}
