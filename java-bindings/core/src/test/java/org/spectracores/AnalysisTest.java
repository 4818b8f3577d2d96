package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Answers, options, events and logs. */
@Timeout(60)
class AnalysisTest {
  @Test
  void listenerHearsWhatTheReportHolds() {
    List<Object> heard = new ArrayList<>();
    Set<String> names = new HashSet<>();
    Thread caller = Thread.currentThread();
    Listener listener =
        new Listener() {
          @Override
          public void onVerdict(Verdict verdict) {
            heard.add(verdict);
          }

          @Override
          public void onCore(List<Long> ids) {
            heard.add(ids);
          }

          @Override
          public void onIntersection(List<Long> ids) {
            heard.add(Optional.of(ids));
          }

          @Override
          public void onEvent(String name, Map<String, Object> fields) {
            assertSame(caller, Thread.currentThread());
            names.add(name);
          }
        };
    Report report;
    try (Gr1Module module = Modules.chain(2).build()) {
      report = module.analyze(Modules.ALL, listener);
    }
    Modules.expectCoresOfTwoLinks(report);
    assertEquals(Analysis.ALL, report.analysis());
    assertTrue(report.isComplete());
    assertEquals(Optional.of(List.of(1L, 2L)), report.intersection());
    assertEquals(Verdict.UNREALIZABLE, heard.remove(0));
    assertTrue(heard.remove(report.intersection()));
    assertEquals(4, heard.size());
    assertEquals(Set.copyOf(report.cores()), Set.copyOf(heard));
    assertTrue(names.containsAll(Set.of("verdict", "core", "intersection")));
    assertTrue(report.statistics().checksRun() > 0);
    assertThrows(UnsupportedOperationException.class, () -> report.cores().get(0).clear());
    assertThrows(UnsupportedOperationException.class, () -> report.fields().clear());
  }

  @Test
  void everyAlgorithmAndOptionIsReachable() {
    try (Gr1Module module = Modules.chain(2).build()) {
      for (Algorithm algorithm :
          List.of(Algorithm.DUALITY, Algorithm.PUNCH, Algorithm.PUNCH_DDMIN, Algorithm.TOP_DOWN)) {
        Modules.expectCoresOfTwoLinks(
            module.analyze(
                Modules.ALL.withAlgorithm(algorithm).withThreads(1).withShortcuts(false)));
      }
      List<List<Long>> all = module.analyze(Modules.ALL).cores();
      for (Algorithm algorithm :
          List.of(Algorithm.QUICKCORE, Algorithm.DDMIN, Algorithm.QUICKXPLAIN, Algorithm.LINEAR)) {
        assertTrue(
            all.contains(module.analyze(Modules.CORE.withAlgorithm(algorithm)).cores().get(0)));
      }
      Report two = module.analyze(Modules.ALL.withMaxCores(2));
      assertEquals(2, two.cores().size());
      assertTrue(all.containsAll(two.cores()));
      assertEquals(Optional.of(Stop.MAX_CORES), two.stoppedBy());
    }
  }

  @Test
  void badRequestsAreRefused() {
    try (Gr1Module module = Modules.chain(2).build()) {
      Map.of(
              "guess",
              Request.of(new Analysis("guess")),
              "colour",
              Modules.ALL.withOption("colour", List.of(1, 2)),
              "punch",
              Modules.CORE.withAlgorithm(Algorithm.PUNCH),
              "time limit",
              Modules.ALL.withTimeout(Duration.ofMillis(-1)),
              "-1",
              Modules.ALL.withThreads(-1))
          .forEach(
              (word, request) -> {
                String message =
                    assertThrows(InvalidRequestException.class, () -> module.analyze(request))
                        .getMessage();
                assertTrue(message.contains(word), message);
              });
      assertThrows(
          InvalidRequestException.class,
          () -> Modules.ALL.withOption("timeout_seconds", Double.NaN));
      assertThrows(NullPointerException.class, () -> module.analyze(null));
      assertThrows(NullPointerException.class, () -> module.analyze(Modules.ALL, null));
      Modules.expectCoresOfTwoLinks(module.analyze(Modules.ALL));
    }
  }

  @Test
  void nativeLogsReachTheSystemLogger() {
    List<String> lines = new ArrayList<>();
    Logger logger = Logger.getLogger("org.spectracores");
    logger.setFilter(line -> !lines.add(line.getMessage()));
    try {
      Modules.expectGoodAnalysis();
      assertEquals(List.of(), lines);
      logger.setLevel(Level.ALL);
      Modules.expectGoodAnalysis();
      assertTrue(lines.stream().anyMatch(line -> line.contains("6 guarantees")), lines::toString);
    } finally {
      logger.setLevel(null);
      logger.setFilter(null);
    }
  }
}
