package org.spectracores.spectra;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What the trace IDs of one parse stand for. Spectra numbers them with one global counter, and
 * keeps them in one table that every parse replaces, also while another runs. So they are copied at
 * once.
 */
final class Traces {
  private final Reflection spectra;
  private final Class<?> tracer;
  private final int first;

  /** Made before the parse. */
  Traces(Reflection spectra) {
    this.spectra = spectra;
    this.tracer = spectra.type(Reflection.PACKAGE + "spectragameinput.translator.Tracer");
    this.first = (int) spectra.get(tracer, "ID");
  }

  /** What an ID stands for in the latest parse, or null. */
  Object latest(int id) {
    return spectra.call(tracer, "getTarget", id);
  }

  /**
   * Every ID given out since, unless another parse has had a hand in them.
   *
   * @param isOurs whether a resource is the file that was parsed
   */
  Optional<Map<Integer, Object>> copy(Predicate<Object> isOurs) {
    int end = (int) spectra.get(tracer, "ID");
    Map<Integer, Object> targets = new HashMap<>();
    for (int id = first; id < end; id++) {
      targets.put(id, latest(id));
    }
    Object files = null;
    for (Object target : targets.values()) {
      if (target == null) {
        return Optional.empty();
      }
      Object resource = spectra.call(target, "eResource");
      Object own = resource == null ? files : spectra.call(resource, "getResourceSet");
      if (files != null && own != files) {
        return Optional.empty();
      }
      files = own;
    }
    boolean isWhole = files == null || isOurs.test(spectra.list(files, "getResources").get(0));
    return isWhole && end >= first ? Optional.of(targets) : Optional.empty();
  }
}
