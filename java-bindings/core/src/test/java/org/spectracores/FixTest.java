package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Fixes, lints and parts arrive as spans and text. */
class FixTest {
  private static final String HEADER = "spec Pump env boolean dry; sys boolean[2] on; ";

  private static Report ask(String line, Request request, Listener listener) {
    try (Source source = Source.of(HEADER + "\n" + line, Path.of("pump.spectra"))) {
      return source.module().analyze(request, listener);
    }
  }

  private static Report ask(String line, Analysis analysis) {
    return ask(line, Request.of(analysis), new Listener() {});
  }

  private static Span columns(long start, long end) {
    return new Span(new Span.Position(2, start), new Span.Position(2, end), Optional.empty());
  }

  @Test
  void fixesStreamAndAnEarlierVersionCounts() {
    List<Fix> streamed = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void onFix(Fix fix) {
            streamed.add(fix);
          }
        };
    String earlier = HEADER + "\ngar G dry -> !on[0]; gar GF on[0] <-> !dry;";
    Request request = Request.of(Analysis.FIX).withSince(earlier);
    Report report = ask("gar G dry -> !on[0]; gar GF on[0];", request, listener);
    assertEquals(report.fixes(), streamed);
    Fix revert = streamed.stream().filter(it -> it.kind().equals("revert")).findAny().orElseThrow();
    assertTrue(revert.edits().get(0).text().contains("<-> !dry"), revert.toString());
  }

  @Test
  void aLintIsNoVacuousWin() {
    Report report = ask("gar on[0] = TRUE; gar G on[1] <-> dry;", Analysis.CHECK);
    assertEquals(Optional.empty(), report.vacuity());
    assertEquals(1, report.otherWarnings().size());
    Lint lint = report.lints().get(0);
    assertEquals("not-spectra", lint.kind());
    assertEquals(lint.fixes(), report.findings().get(1).fixes());
    assertEquals(Optional.of(columns(13, 17)), lint.span());
    assertEquals(List.of(new Fix.Edit(columns(13, 17), "true")), lint.fixes().get(0).edits());
  }

  @Test
  void aKindThatTheJarDoesNotKnowIsStillRead() {
    Map<String, Object> warning = Map.of("kind", "newer", "message", "a fact");
    Map<String, Object> finding = Map.of("kind", "newest", "lint", "newer", "headline", "a fact");
    Report report = new Report(Map.of("warnings", List.of(warning), "findings", List.of(finding)));
    assertEquals("newer", report.lints().get(0).kind());
    assertEquals(Optional.empty(), report.vacuity());
    assertEquals("a fact", report.findings().get(0).headline());
  }

  @Test
  void aCoreNamesTheInstanceThatMatters() {
    Report report = ask("gar G forall i in Int(0..1). on[i]; gar GF !on[1];", Analysis.CORE);
    Part part = new Part(columns(30, 35), List.of(Map.entry("i", 1L)), Optional.empty());
    assertEquals(List.of(part), report.parts().get(0).get(1L));
  }
}
