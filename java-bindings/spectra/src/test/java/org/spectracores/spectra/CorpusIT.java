package org.spectracores.spectra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.spectracores.Analysis;
import org.spectracores.Report;
import org.spectracores.Request;
import org.spectracores.Verdict;

/**
 * Lowers the sources of the corpus one after another, in one JVM with Spectra's CUDD. IDs keep
 * growing from one parse to the next, so answers are compared by line.
 */
class CorpusIT {
  /** The size of a quick entry's module; {@code -Dcorpus=all} takes the others too. */
  private static final long QUICK_BYTES = 32 << 10;

  /** All cores are compared where Spectra finds them in this time; elsewhere a known one is. */
  private static final double QUICK_SECONDS = 4;

  private record Entry(
      String source,
      String module,
      String verdict,
      boolean complete,
      List<List<Long>> cores,
      Map<String, Double> spectra) {}

  private record Recorded(List<RecordedElement> elements) {}

  private record RecordedElement(long id, String kind, int line) {
    String describe() {
      return kind + " at " + line;
    }
  }

  private record Unsupported(String source, String why) {}

  private final Gson gson = new Gson();
  private Spectra spectra;
  private Path corpus;

  @BeforeEach
  void bind() throws IOException {
    spectra = RealSpectra.withCudd();
    corpus = RealSpectra.directory("SPECTRA_CORES_CORPUS");
  }

  @TestFactory
  List<DynamicTest> sourcesGetTheKnownAnswers() throws IOException {
    int nodes = RealSpectra.liveNodes(spectra);
    List<DynamicTest> tests = new ArrayList<>();
    for (Entry entry : read("expected.json", Entry[].class)) {
      if ("all".equals(System.getProperty("corpus"))
          || Files.size(corpus.resolve(entry.module())) <= QUICK_BYTES) {
        tests.add(DynamicTest.dynamicTest(entry.source(), () -> compare(entry, nodes)));
      }
    }
    assertFalse(tests.isEmpty());
    return tests;
  }

  @TestFactory
  Stream<DynamicTest> unsupportedSourcesAreRefused() throws IOException {
    return Stream.of(read("unsupported.json", Unsupported[].class))
        .map(entry -> DynamicTest.dynamicTest(entry.source(), () -> refuse(entry)));
  }

  private void refuse(Unsupported entry) {
    SpecificationException error =
        assertThrows(
            SpecificationException.class,
            () -> spectra.lower(corpus.resolve(entry.source())),
            entry.source());
    Problem first = error.problems().get(0);
    assertTrue(first.location().isPresent(), error::getMessage);
    assertEquals(
        entry.why().equals("weights"), first.message().equals(Sources.WEIGHT), error::getMessage);
  }

  private void compare(Entry entry, int nodes) throws IOException {
    List<RecordedElement> recorded = read(entry.module(), Recorded.class).elements();
    try (Specification specification = spectra.lower(corpus.resolve(entry.source()))) {
      assertEquals(nodes, RealSpectra.liveNodes(spectra), entry.source());
      List<RecordedElement> lowered =
          gson.fromJson(specification.module().toJson(), Recorded.class).elements();
      Map<Long, Long> ids = match(recorded, lowered, entry.source());
      if (entry.verdict().equals("realizable")
          || entry.cores() == null
          || entry.cores().isEmpty()) {
        assertEquals(
            entry.verdict().equals("realizable") ? Verdict.REALIZABLE : Verdict.UNREALIZABLE,
            specification.module().analyze(Request.of(Analysis.CHECK)).verdict(),
            entry.source());
        return;
      }
      List<List<Long>> known =
          entry.cores().stream().map(core -> core.stream().map(ids::get).toList()).toList();
      Double seconds = entry.spectra() == null ? null : entry.spectra().get("all_seconds");
      if (entry.complete() && seconds != null && seconds <= QUICK_SECONDS) {
        Report all = specification.module().analyze(Request.of(Analysis.ALL));
        assertEquals(
            byLine(specification, known), byLine(specification, all.cores()), entry.source());
      } else {
        Report claim =
            specification.module().analyze(Request.of(Analysis.VERIFY).withIds(known.get(0)));
        assertTrue(claim.isCore().orElseThrow(), entry.source());
      }
    }
  }

  /** Pairs the elements in the order of their IDs, and requires the same kind and line of each. */
  private static Map<Long, Long> match(
      List<RecordedElement> recorded, List<RecordedElement> lowered, String source) {
    Comparator<RecordedElement> byId = Comparator.comparingLong(RecordedElement::id);
    recorded.sort(byId);
    lowered.sort(byId);
    assertEquals(
        recorded.stream().map(RecordedElement::describe).toList(),
        lowered.stream().map(RecordedElement::describe).toList(),
        source);
    return IntStream.range(0, recorded.size())
        .boxed()
        .collect(
            Collectors.toMap(index -> recorded.get(index).id(), index -> lowered.get(index).id()));
  }

  private static List<String> byLine(Specification specification, List<List<Long>> cores) {
    return cores.stream()
        .map(core -> RealSpectra.lines(specification, core).toString())
        .sorted()
        .toList();
  }

  private <T> T read(String file, Class<T> type) throws IOException {
    return gson.fromJson(Files.readString(corpus.resolve(file)), type);
  }
}
