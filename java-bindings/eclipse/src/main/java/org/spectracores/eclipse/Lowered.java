package org.spectracores.eclipse;

import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;
import org.spectracores.Gr1Module;
import org.spectracores.spectra.Location;
import org.spectracores.spectra.Specification;

/** A module and the locations of its elements, which outlive {@link #close}. */
record Lowered(
    Gr1Module module, LongFunction<Optional<Location>> locations, Map<Long, String> warnings)
    implements AutoCloseable {
  static Lowered of(Specification specification) {
    return new Lowered(specification.module(), specification::locate, specification.warnings());
  }

  @Override
  public void close() {
    module.close();
  }
}
