package org.spectracores.spectra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;

/** What the tests against the real Spectra share. */
final class RealSpectra {
  private RealSpectra() {}

  /** Skips the test if the variable is not set. */
  static Path directory(String variable) {
    String value = System.getenv().getOrDefault(variable, "");
    assumeFalse(value.isEmpty(), "set " + variable + " to run this test");
    return Path.of(value);
  }

  static Spectra withCudd() throws IOException {
    Spectra spectra = Spectra.load(directory("SPECTRA_CORES_SPECTRA"));
    new Lowering(spectra).useCudd();
    assertEquals("CUDDFactory", factory(spectra).getClass().getSimpleName());
    return spectra;
  }

  static int liveNodes(Spectra spectra) {
    return (int) spectra.call(factory(spectra), "getNodeNum");
  }

  static List<Integer> lines(Specification specification, Collection<Long> ids) {
    return ids.stream()
        .map(id -> specification.locate(id).map(Location::line).orElse(0))
        .sorted()
        .toList();
  }

  private static Object factory(Spectra spectra) {
    Object one = spectra.call(spectra.type(Spectra.PACKAGE + "jtlv.Env"), "TRUE");
    Object factory = spectra.call(one, "getFactory");
    spectra.call(one, "free");
    return factory;
  }
}
