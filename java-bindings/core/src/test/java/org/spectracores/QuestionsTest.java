package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The analyses beyond cores of guarantees, with their options, fields and events. */
@Timeout(60)
class QuestionsTest {
  private static final Request VERIFY = Request.of(Analysis.VERIFY);

  private final List<List<Long>> repairs = new ArrayList<>();
  private final List<List<Long>> bounds = new ArrayList<>();
  private final List<Failure> failures = new ArrayList<>();
  private final Listener listener =
      new Listener() {
        @Override
        public void onRepair(List<Long> ids) {
          repairs.add(ids);
        }

        @Override
        public void onBounds(long lower, long upper) {
          bounds.add(List.of(lower, upper));
        }

        @Override
        public void onCoreFailure(List<Long> ids, Failure failure) {
          failures.add(failure);
        }
      };

  private Report ask(ModuleBuilder builder, Request request) {
    try (Gr1Module module = builder.build()) {
      return module.analyze(request, listener);
    }
  }

  @Test
  void smallestComesWithBoundsAndItsFailure() {
    Report report = ask(Modules.chain(2), Request.of(Analysis.SMALLEST));
    assertEquals(OptionalLong.of(4), report.lowerBound());
    assertEquals(List.of(4L, 4L), bounds.get(bounds.size() - 1));
    assertEquals(report.failures(), failures);
    assertEquals(FailureKind.SAFETY, failures.get(0).kind());
    assertEquals(OptionalLong.of(1), failures.get(0).steps());
    assertEquals(Optional.empty(), report.verified());
  }

  @Test
  void repairsAreStreamedAndLimited() {
    Request request = Request.of(Analysis.REPAIRS);
    Report report = ask(Modules.chain(2), request);
    assertEquals(
        List.of(List.of(1L), List.of(2L), List.of(3L, 4L), List.of(5L, 6L)), report.repairs());
    assertEquals(Set.copyOf(report.repairs()), Set.copyOf(repairs));
    Report one = ask(Modules.chain(2), request.withMaxCores(1));
    assertEquals(1, one.repairs().size());
    assertEquals(Optional.of(Stop.MAX_CORES), one.stoppedBy());
  }

  @Test
  void realizableSetAndVariablesAreVerifiedOnTheChosenEngine() {
    ModuleBuilder builder =
        Modules.booleans(2)
            .guarantee(1, ConstraintKind.SAFETY, "x0")
            .guarantee(2, ConstraintKind.SAFETY, "x0 & x1 & !x1");
    Request request = Request.of(Analysis.MAX_REALIZABLE).withEngine(Engine.COMPACT);
    Report report = ask(builder, request.withVerification(true));
    assertEquals(Optional.of(List.of(1L)), report.realizable());
    assertEquals(Optional.of(true), report.verified());
    assertEquals(
        Optional.of(List.of("x0", "x1")),
        ask(Modules.chain(1), Request.of(Analysis.VARIABLES)).variables());
  }

  @Test
  void assumptionsHaveCoresWithoutFailures() {
    ModuleBuilder builder =
        Gr1Module.builder()
            .variable("ready", Owner.ENV, Domain.BOOLEAN)
            .assumption(1, ConstraintKind.JUSTICE, "ready")
            .assumption(2, ConstraintKind.JUSTICE, "ready")
            .guarantee(3, ConstraintKind.JUSTICE, "ready");
    assertEquals(1, ask(builder, Request.of(Analysis.ASSUMPTIONS)).cores().size());
    Report all = ask(builder, Request.of(Analysis.ALL_ASSUMPTIONS));
    assertEquals(List.of(List.of(1L), List.of(2L)), all.cores());
    assertEquals(List.of(), all.failures());
    assertEquals(List.of(), failures);
  }

  @Test
  void claimsAreJudged() {
    ModuleBuilder builder = Modules.chain(1).guarantee(-7, ConstraintKind.JUSTICE, "true");
    assertEquals(Optional.of(true), ask(builder, VERIFY.withIds(Set.of(1L, 2L, 3L))).isCore());
    Report padded = ask(builder, VERIFY.withIds(List.of(1L, 2L, 3L, -7L)));
    assertEquals(Optional.of(false), padded.isCore());
    assertEquals(Optional.of(WhyNot.NOT_MINIMAL), padded.whyNot());
    assertEquals(Optional.of(WhyNot.REALIZABLE), ask(builder, VERIFY.withIds(List.of())).whyNot());
    assertEquals(OptionalLong.of(-7), padded.unneeded());
    assertThrows(InvalidRequestException.class, () -> ask(builder, VERIFY));
  }
}
