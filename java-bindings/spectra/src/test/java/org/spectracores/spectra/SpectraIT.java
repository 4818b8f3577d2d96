package org.spectracores.spectra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spectracores.spectra.Spectra.PACKAGE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spectracores.Analysis;
import org.spectracores.Lint;
import org.spectracores.Play;
import org.spectracores.Report;
import org.spectracores.Request;
import org.spectracores.spectra.SpectraTimer.Search;

/** Places, errors, refusals and timing, against the real Spectra. */
class SpectraIT {
  private static final String HEADER = "spec Pump\nenv boolean alarm;\nsys Int(1..5)[2] level;\n";
  private static final String CONFLICTS =
      HEADER
          + """
          // größer 😀
          gar G alarm ->
            next(level[0]) = 1;
          gar GF level[0] = 4 & level[1] < level[0];
          gar GF level[0] = 5;
          """;
  private static final Set<List<Integer>> CORES = Set.of(List.of(5, 7), List.of(5, 8));

  @TempDir private Path directory;
  private Spectra spectra;

  @BeforeEach
  void bind() throws IOException {
    spectra = RealSpectra.withCudd();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "env boolean x; sys boolean[2] y;\nasm alw y.any -> x; gar alw y[0]; gar G x;",
        "env Int(0..3)[2] a; sys Int(0..3) y;\ngar alw y = a.min;",
        "env boolean x; sys boolean y; define d := next(y);\nasm G d -> next(x); gar GF y;",
        "sys boolean y;\nenv Int(0..(65536*65536+1)) x; gar alw x < 2;"
      })
  void whatSpectraMisreadsIsNamedOnceAndDoesNotPass(String body) throws IOException {
    try (Specification lowered = spectra.lower(write("a.spectra", "spec A " + body))) {
      Report report = lowered.module().analyze(Request.of(Analysis.CHECK));
      assertFalse(report.passes());
      assertEquals(List.of(Lint.SPECTRA_DIFFERS), report.lints().stream().map(Lint::kind).toList());
      assertTrue(report.toString().contains("on line 2 Spectra"), report::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void placesOutliveTheNextParse(String lineEnd) throws IOException {
    String text = CONFLICTS.replace("\n", lineEnd);
    Path file = write("a b.spectra", text);
    try (Specification first = spectra.lower(file)) {
      spectra.lower(write("other.spectra", HEADER)).close();
      assertEquals(CORES, Set.copyOf(cores(first)));
      long id =
          first
              .module()
              .analyze(Request.of(Analysis.INTERSECTION))
              .intersection()
              .orElseThrow()
              .get(0);
      Location place = first.locate(id).orElseThrow();
      assertEquals(file.toString(), place.file());
      assertEquals(
          "gar G alarm ->" + lineEnd + "  next(level[0]) = 1;",
          text.substring(place.start(), place.end()));
      assertEquals("gar G alarm -> next(level[0]) = 1;", place.text());
      assertEquals(3, first.locateVariable("level[1]").orElseThrow().line());
    }
  }

  @Test
  void monitorsAndCountersAreDeclaredAndPastOperatorsGenerated() throws IOException {
    String text =
        HEADER
            + """
            monitor boolean seen { G next(seen) = alarm; }
            counter rings (0..3) { inc: alarm; overflow: keep; }
            gar GF PREV(seen) & rings > 0;
            """;
    try (Specification pump = spectra.lower(write("a.spectra", text))) {
      assertEquals(4, pump.locateVariable("seen").orElseThrow().line());
      assertEquals(5, pump.locateVariable("rings").orElseThrow().line());
      Play play = pump.module().analyze(Request.of(Analysis.EXPLAIN)).plays().get(0);
      List<String> labels = play.shown().stream().map(play::label).toList();
      assertTrue(
          labels.stream().anyMatch(it -> it.matches("PREV.* \\(line 6\\)")), labels::toString);
    }
  }

  @Test
  void anErrorInAnImportedFileIsPlacedThere() throws IOException {
    Path library = write("library.spectra", "spec Library\n\npredicate odd(boolean b): b = ;\n");
    Path file =
        write("main.spectra", "import \"library.spectra\"\n" + HEADER + "gar G odd(alarm);");
    String message =
        assertThrows(SpecificationException.class, () -> spectra.lower(file)).getMessage();
    assertTrue(message.startsWith(library + ":3: "), message);
  }

  @Test
  void anImportedPatternIsPlacedWhereItIsUsed() throws IOException {
    write("library.spectra", "spec Library\npattern often(b) { var boolean s; G s <-> b; GF s; }");
    Path file =
        write("main.spectra", "import \"library.spectra\"\n" + HEADER + "gar often(alarm);");
    try (Specification specification = spectra.lower(file)) {
      assertEquals(List.of(List.of(5)), cores(specification));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "gar G missing;, missing",
    "gar G (alarm;, ';'",
    "gar G level[0] = 9;, 9",
    "gar GE level[0] = 2;, existential",
    "gar GEF [level[0] = 2];, existential",
    "weight 3 alarm;, weight"
  })
  void aProblemHasItsLine(String line, String word) throws IOException {
    Path file = write("bad.spectra", HEADER + "gar GF alarm;\n" + line + "\n");
    int before = RealSpectra.liveNodes(spectra);
    String message =
        assertThrows(SpecificationException.class, () -> spectra.lower(file)).getMessage();
    assertTrue(
        message.startsWith(file + ":5: ")
            && message.substring(file.toString().length()).contains(word),
        message);
    assertEquals(before, RealSpectra.liveNodes(spectra));
  }

  @ParameterizedTest
  @ValueSource(strings = {"spec T\nsys boolean x;\n", ""})
  void aFileWithoutAHeaderHasItsLine(String text) throws IOException {
    Path file = write("bad.spectra", text);
    String message =
        assertThrows(SpecificationException.class, () -> spectra.lower(file)).getMessage();
    assertTrue(message.startsWith(file + ":1: "), message);
  }

  @Test
  void aGivenModelIsConvertedAndNoHandleIsKept() throws IOException {
    Object model = model(CONFLICTS, "ALL");
    int before = RealSpectra.liveNodes(spectra);
    try (Specification specification = spectra.lowerModel(model)) {
      assertEquals(CORES, Set.copyOf(cores(specification)));
    }
    assertEquals(before, RealSpectra.liveNodes(spectra));

    // A kept handle shows only on nodes that nothing else holds, such as those of a new parity.
    Object factory = spectra.follow(model, "getSys", "getDoms", "getFactory");
    Object parity = spectra.call(factory, "zero");
    for (int bit = 0; bit < (int) spectra.call(factory, "varNum"); bit++) {
      spectra.call(parity, "xorWith", spectra.call(factory, "ithVar", bit));
    }
    Object entry = spectra.create(PACKAGE + "gamemodel.BehaviorInfo");
    spectra.set(entry, "safety", parity);
    spectra.call(spectra.call(model, "getSysBehaviorInfo"), "add", entry);
    spectra.lowerModel(model).close();
    assertTrue(RealSpectra.liveNodes(spectra) > before);
    spectra.call(parity, "free");
    assertEquals(before, RealSpectra.liveNodes(spectra));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gar level[0] = 2;", "gar G level[0] = 2;", "gar GF level[0] = 2;"})
  void aGivenModelMustBeTraced(String guarantee) throws IOException {
    Object model = model(HEADER + guarantee, "ENV");
    assertThrows(IllegalArgumentException.class, () -> spectra.lowerModel(model));
  }

  @Test
  void aGivenModelMustBeGr1() throws IOException {
    Object model = model(HEADER + "gar GE level[0] = 2;", "ALL");
    Problem problem =
        assertThrows(SpecificationException.class, () -> spectra.lowerModel(model))
            .problems()
            .get(0);
    assertEquals(4, problem.location().orElseThrow().line());
  }

  @Test
  void spectrasOwnSearchesFindTheSameCores() throws IOException {
    SpectraTimer timer = new SpectraTimer(spectra);
    Path file = write("a.spectra", CONFLICTS);
    assertEquals(CORES, Set.copyOf(timer.time(file, Search.PUNCH, () -> {}).cores()));
    List<List<Integer>> one = timer.time(file, Search.QUICK_CORE, () -> {}).cores();
    assertTrue(one.size() == 1 && CORES.containsAll(one), one::toString);
    assertEquals(List.of(), timer.time(write("b.spectra", HEADER), Search.PUNCH, () -> {}).cores());
  }

  private Object model(String text, String traces) throws IOException {
    new Lowering(spectra).useCudd();
    Object provider = spectra.create(PACKAGE + "spectragameinput.SpectraInputProviderNoIDE");
    Object input = spectra.call(provider, "getGameInput", write("model.spectra", text).toString());
    spectra.call(spectra.type(PACKAGE + "gameinputtrans.TranslationProvider"), "translate", input);
    String generator = PACKAGE + "bddgenerator.BDDGenerator";
    return spectra.call(
        spectra.type(generator),
        "generateGameModel",
        input,
        spectra.get(spectra.type(generator + "$TraceInfo"), traces));
  }

  private static List<List<Integer>> cores(Specification specification) {
    return specification.module().analyze(Request.of(Analysis.ALL)).cores().stream()
        .map(core -> RealSpectra.lines(specification, core))
        .toList();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }
}
