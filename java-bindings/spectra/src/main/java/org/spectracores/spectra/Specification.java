package org.spectracores.spectra;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.spectracores.Gr1Module;
import org.spectracores.InvalidSourceException;
import org.spectracores.Source;

/**
 * A lowered specification: a module with Spectra's trace IDs, and where each came from. It holds
 * nothing of Spectra's, so it outlives later parses and may be shared between threads.
 */
public final class Specification implements AutoCloseable {
  private final Gr1Module module;
  private final Map<Long, Location> elements;
  private final Map<String, Location> variables;
  private final Map<Long, String> warnings;

  Specification(
      Gr1Module module,
      Map<Long, Location> elements,
      Map<String, Location> variables,
      Map<Long, String> warnings) {
    this.module = module;
    this.elements = Map.copyOf(elements);
    this.variables = Map.copyOf(variables);
    this.warnings = Collections.unmodifiableMap(warnings);
  }

  /** Adds where Spectra misreads the file. Nothing is known of one that our reader refuses. */
  Specification withDifferences(Path file) {
    try (Source source = Source.read(file);
        module) {
      return new Specification(module.withDifferences(source), elements, variables, warnings);
    } catch (InvalidSourceException unread) {
      return this;
    }
  }

  /** {@return what is suspect about each element, beyond the warnings of a report} */
  public Map<Long, String> warnings() {
    return warnings;
  }

  /** {@return the module, which is closed with this specification} */
  public Gr1Module module() {
    return module;
  }

  /**
   * {@return where an element stands, possibly in an import; empty if it has no source}
   *
   * @param id an ID from a report
   */
  public Optional<Location> locate(long id) {
    return Optional.ofNullable(elements.get(id));
  }

  /**
   * {@return where a variable is declared; empty if it is generated or unknown}
   *
   * @param name a name from a report, such as {@code grid[1][2]}
   */
  public Optional<Location> locateVariable(String name) {
    return Optional.ofNullable(variables.get(name));
  }

  /**
   * Saves the module as JSON, for the command or a bug report.
   *
   * @param file created or replaced
   * @throws IOException if it cannot be written
   */
  public void save(Path file) throws IOException {
    Files.writeString(file, module.toJson());
  }

  @Override
  public void close() {
    module.close();
  }
}
