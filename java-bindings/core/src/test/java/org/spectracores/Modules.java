package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Modules whose answers are known by construction. */
final class Modules {
  static final Request ALL = Request.of(Analysis.ALL);
  static final Request CORE = Request.of(Analysis.CORE);

  private Modules() {}

  /** Implications from true to false with each link stated twice. A core picks one of each pair. */
  static ModuleBuilder chain(int links) {
    ModuleBuilder builder =
        booleans(links + 1)
            .guarantee(1, ConstraintKind.SAFETY, "x0")
            .guarantee(2, ConstraintKind.SAFETY, "!x" + links);
    for (int n = 0; n < 2 * links; n++) {
      builder.guarantee(3 + n, ConstraintKind.SAFETY, "x" + n / 2 + " -> x" + (n / 2 + 1));
    }
    return builder;
  }

  static ModuleBuilder booleans(int count) {
    ModuleBuilder builder = Gr1Module.builder();
    IntStream.range(0, count).forEach(n -> builder.variable("x" + n, Owner.SYS, Domain.BOOLEAN));
    return builder;
  }

  /** Its first core comes at once, and its last never. */
  static Gr1Module endless() {
    return chain(40).build();
  }

  /** One check that no variable order makes small. */
  static Gr1Module product() {
    Domain factor = Domain.range(0, 65_535);
    return Gr1Module.builder()
        .variable("a", Owner.SYS, factor)
        .variable("b", Owner.SYS, factor)
        .variable("c", Owner.SYS, Domain.range(0, 1L << 32))
        .guarantee(1, ConstraintKind.SAFETY, "a * b = c")
        .build();
  }

  static void expectCoresOfTwoLinks(Report report) {
    assertEquals(4, report.cores().size());
    assertEquals(
        Set.of(
            List.of(1L, 2L, 3L, 5L),
            List.of(1L, 2L, 3L, 6L),
            List.of(1L, 2L, 4L, 5L),
            List.of(1L, 2L, 4L, 6L)),
        Set.copyOf(report.cores()));
  }

  static void expectGoodAnalysis() {
    try (Gr1Module module = chain(2).build()) {
      expectCoresOfTwoLinks(module.analyze(ALL));
    }
  }
}
