package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Plays and suggestions. */
@Timeout(60)
class DiagnosisTest {
  private static final Request EXPLAIN = Request.of(Analysis.EXPLAIN);

  private final List<Object> heard = new ArrayList<>();
  private final ModuleBuilder pump =
      Gr1Module.builder()
          .variable("alarm", Owner.ENV, Domain.BOOLEAN)
          .variable("pump", Owner.SYS, Domain.range(0, 2))
          .guarantee(1, ConstraintKind.SAFETY, "alarm -> next(pump) = 0")
          .guarantee(2, ConstraintKind.JUSTICE, "pump = 2");

  private Report ask(Request request) {
    Listener listener =
        new Listener() {
          @Override
          public void onPlay(Play play) {
            heard.add(play);
          }

          @Override
          public void onSuggestion(List<Assumption> assumptions) {
            heard.add(assumptions);
          }
        };
    try (Gr1Module module = pump.build()) {
      return module.analyze(request.withVerification(true), listener);
    }
  }

  @Test
  void aPlayEndsInALoop() {
    Play play = ask(EXPLAIN).plays().get(0);
    assertEquals(List.of(play), heard);
    assertEquals(
        List.of(Map.of("alarm", true, "pump", 2L), Map.of("alarm", true, "pump", 0L)),
        play.steps());
    assertEquals(OptionalInt.of(1), play.loopStart());
    assertEquals(OptionalLong.of(2), play.starved());
    assertEquals(List.of("alarm", "pump"), play.shown());
    assertEquals(List.of("pump"), play.outputs());
    assertEquals(List.of(0L, 1L, 2L), play.values("pump").toList());
    assertTrue(play.sentence().endsWith("element 2 never holds again."), play.sentence());
  }

  private static Report explain(String text) {
    try (Source source = Source.of(text, Path.of("a.spectra"))) {
      return source.module().analyze(EXPLAIN);
    }
  }

  @Test
  void aPlayNamesTheDecidingInputAndTheDefines() {
    String declarations = "spec A env boolean jam; sys boolean go; define free := !jam;";
    Play play = explain(declarations + "gar G go -> free; gar GF go;").plays().get(0);
    Play.Decisive decisive = play.decisive().orElseThrow();
    assertEquals(List.of("jam"), decisive.inputs());
    assertEquals(Map.of("free", false), play.defines().get(decisive.step()));
    assertEquals(play.steps().size(), play.notes().size());
    assertEquals(OptionalLong.empty(), play.breaks());
  }

  @Test
  void aVacuousWinHasAPlayWithoutACoreOrSteps() {
    Report report = explain("spec A env boolean a; asm a & !a; gar GF a;");
    Play play = report.plays().get(0);
    assertEquals(List.of(), report.cores());
    assertEquals(List.of(), play.steps());
    assertEquals(OptionalLong.of(1), play.breaks());
    assertEquals(Optional.of(List.of()), play.guarantees());
    assertEquals(Optional.empty(), play.decisive());
  }

  @Test
  void aMoveIsFollowedForbiddenOrRefused() {
    Play play =
        ask(EXPLAIN.withMoves(List.of(Map.of("pump", 1), Map.of("pump", 2)))).plays().get(0);
    assertEquals(1L, play.steps().get(0).get("pump"));
    assertEquals(Optional.of(List.of(1L)), play.forbidden());
    Request input = EXPLAIN.withMoves(List.of(Map.of("alarm", false)));
    String refusal = assertThrows(InvalidRequestException.class, () -> ask(input)).getMessage();
    assertTrue(refusal.contains("`alarm` is an input"), refusal);
  }

  @Test
  void aSuggestionCanBeAddedToTheModule() {
    Report report = ask(Request.of(Analysis.SUGGEST));
    assertEquals(Optional.of(false), report.hopeless());
    assertEquals(Optional.of(true), report.verified());
    assertTrue(heard.containsAll(report.suggestions()));
    pump.element(report.suggestions().get(0).get(0).toElement(3));
    assertEquals(Verdict.REALIZABLE, ask(Request.of(Analysis.CHECK)).verdict());
  }

  @Test
  void anAssumptionInTheWayIsNamedAndCanBeLeftOut() {
    pump.element(
        Element.assumption(3)
            .withName("stuck")
            .withConstraint(Player.ENV, ConstraintKind.SAFETY, "next(alarm)"));
    Request suggest = Request.of(Analysis.SUGGEST);
    assertEquals(List.of(3L), ask(suggest).obstacles());
    Report freed = ask(suggest.without("stuck"));
    assertEquals(List.of(), freed.obstacles());
    assertEquals(Optional.of(List.of(3L)), freed.selection().orElseThrow().without());
    Report bare = ask(Request.of(Analysis.CHECK).withOnly("stuck"));
    assertEquals(Verdict.REALIZABLE, bare.verdict());
    assertEquals(Optional.of(List.of(3L)), bare.selection().orElseThrow().only());
    assertThrows(InvalidRequestException.class, () -> ask(suggest.withOnly("stuck", "7")));
  }

  @Test
  void anAssumptionSaysWhatItFreezes() {
    ModuleBuilder builder =
        Gr1Module.builder()
            .variable("goal", Owner.ENV, Domain.range(0, 3))
            .guarantee(1, ConstraintKind.SAFETY, "next(goal) = goal");
    try (Gr1Module module = builder.build()) {
      Report report = module.analyze(Request.of(Analysis.SUGGEST));
      assertEquals(List.of("goal"), report.suggestions().get(0).get(0).freezes());
    }
  }
}
