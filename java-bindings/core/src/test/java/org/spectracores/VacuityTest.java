package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spectracores.ConstraintKind.JUSTICE;
import static org.spectracores.ConstraintKind.SAFETY;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A win by broken assumptions has a typed result. */
class VacuityTest {
  @Test
  void theReportNamesTheAssumptionThatTheSystemCanBreak() {
    ModuleBuilder builder =
        Gr1Module.builder()
            .variable("ask", Owner.ENV, Domain.BOOLEAN)
            .variable("busy", Owner.SYS, Domain.BOOLEAN)
            .element(Element.assumption(1).withConstraint(Player.ENV, JUSTICE, "!busy"))
            .element(Element.assumption(2).withConstraint(Player.ENV, SAFETY, "ask | next(ask)"));
    try (Gr1Module module = builder.build()) {
      Request request = Request.of(Analysis.CORE);
      Report report = module.analyze(request);
      assertEquals(Vacuity.BREAKABLE, report.vacuity().orElseThrow().kind());
      assertEquals(List.of(1L), report.vacuity().orElseThrow().ids());
      assertEquals(List.of(), report.notExamined());
      assertEquals(Optional.empty(), module.analyze(request.withVacuityCheck(false)).vacuity());
    }
  }
}
