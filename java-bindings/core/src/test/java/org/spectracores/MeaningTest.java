package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a host says and learns as data: marks, names, kinds, unsaved text and the menu. */
class MeaningTest {
  private final ModuleBuilder builder =
      Gr1Module.builder()
          .variable("coin", Owner.ENV, Domain.BOOLEAN)
          .variable("seen", Owner.AUX, Domain.BOOLEAN)
          .element(
              Element.guarantee(1)
                  .withName("luck")
                  .withConstraint(Player.SYS, ConstraintKind.JUSTICE, "coin")
                  .withConstraint(Player.SYS, ConstraintKind.SAFETY, "seen"));

  private Report ask(Analysis analysis) {
    try (Gr1Module module = builder.build()) {
      return module.analyze(Request.of(analysis));
    }
  }

  @Test
  void aPlayUsesMarksLabelsAndNames() {
    assertEquals(List.of("coin"), ask(Analysis.EXPLAIN).plays().get(0).shown());
    builder.generated("seen", false).generated("coin", "a toss");
    Play play = ask(Analysis.EXPLAIN).plays().get(0);
    assertEquals(List.of("coin", "seen"), play.shown());
    assertEquals("a toss", play.label("coin"));
    assertTrue(play.sentence().contains("so luck never holds"), play.sentence());
    assertThrows(IllegalArgumentException.class, () -> builder.generated("none", true));
  }

  @Test
  void noSuggestionReadsAGeneratedInput() {
    assertFalse(ask(Analysis.SUGGEST).suggestions().isEmpty());
    builder.generated("coin", true);
    assertEquals(List.of(), ask(Analysis.SUGGEST).suggestions());
  }

  @Test
  void kindsOfElementsAndOfWarningsAreData() {
    try (Gr1Module module = builder.assumption(2, ConstraintKind.SAFETY, "false").build()) {
      assertTrue(module.isGuarantee(1));
      assertFalse(module.isGuarantee(2) || module.isGuarantee(3));
      Report report = module.analyze(Request.of(Analysis.CHECK));
      assertTrue(report.vacuity().isPresent());
      assertEquals(report.warnings().size() - 1, report.otherWarnings().size());
    }
  }

  @Test
  void unsavedTextReplacesAnImport(@TempDir Path folder) throws IOException {
    String text = "import \"lent.spectra\" spec A sys boolean a; gar G fine(a);";
    Path main = Files.writeString(folder.resolve("main.spectra"), text);
    Path lent =
        Files.writeString(folder.resolve("lent.spectra"), "spec B predicate fine(boolean x): x;");
    try (Source source =
        Source.read(main, Map.of(lent, "spec B predicate fine(boolean x): x & !x;"))) {
      assertEquals(1, source.module().analyze(Modules.CORE).cores().size());
    }
  }

  @Test
  void claimsAndSimulationsAreAboutTheCorrectRuns() {
    try (Gr1Module module = builder.assumption(2, ConstraintKind.JUSTICE, "coin").build()) {
      Report report = module.analyze(Request.of(Analysis.ASK).withClaim("G seen"));
      assertEquals(new Claim("G seen", true), report.claim().orElseThrow());
      assertEquals(List.of(1L), report.because().orElseThrow());
      assertTrue(report.hasCorrectRun().orElseThrow() && !report.givenAssumptions());
      Request request = Request.of(Analysis.SIMULATE).withSeed(1).withSteps(3);
      assertEquals(3, module.analyze(request).plays().get(0).steps().size());
    }
    assertFalse(Analysis.menu().containsKey(Analysis.ASK));
  }

  @Test
  void everyEntryOfTheMenuRuns() {
    assertEquals("Compute Unrealizable Core", Analysis.menu().get(Analysis.CORE));
    Analysis.menu()
        .keySet()
        .forEach(it -> assertEquals(it.name(), ask(it).fields().get("analysis")));
  }
}
