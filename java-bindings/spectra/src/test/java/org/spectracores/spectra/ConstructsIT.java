package org.spectracores.spectra;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spectracores.Analysis;
import org.spectracores.Request;

/** The reader's samples of each construct have their stated cores through the adapter too. */
class ConstructsIT {
  private static final String STATED = "// Spectra's cores: ";

  static List<Path> samples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../../native/spectra/tests/specs"))) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void theCoresAreTheStatedOnes(Path file) throws IOException {
    String stated = Files.readAllLines(file).get(1).substring(STATED.length());
    Set<String> found = new TreeSet<>();
    try (Specification specification = RealSpectra.withCudd().lower(file)) {
      for (List<Long> core : specification.module().analyze(Request.of(Analysis.ALL)).cores()) {
        List<Integer> lines = RealSpectra.lines(specification, core);
        found.add(lines.stream().map(String::valueOf).collect(joining(" ")));
      }
    }
    assertEquals(new TreeSet<>(List.of(stated.split(" \\| "))), found);
  }
}
