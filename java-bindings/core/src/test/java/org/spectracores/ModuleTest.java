package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Building and reading modules, and text on its way there and back. */
@Timeout(60)
class ModuleTest {
  @Test
  void diagramsAndExpressionsMixAndSurviveJson() {
    ModuleBuilder builder =
        Gr1Module.builder()
            .name("Valve")
            .variable("flow", Owner.SYS, Domain.range(-1, 2), 3)
            .variable("mode", Owner.ENV, Domain.values("FILL", "DRAIN"))
            .assumption(5, ConstraintKind.JUSTICE, "mode = FILL")
            .element(
                Element.auxiliary(Long.MIN_VALUE)
                    .withLine(9)
                    .withConstraint(Player.SYS, ConstraintKind.SAFETY, "next(flow) = 2"))
            .element(
                Element.guarantee(Long.MAX_VALUE)
                    .withConstraint(Player.SYS, ConstraintKind.JUSTICE, 3))
            .bit(0, 0, false)
            .bit(0, 1, false)
            .nodes(1, 1, 0)
            .nodes(0, 2, 0);
    try (Gr1Module built = builder.build();
        Gr1Module read = Gr1Module.fromJson(built.toJson())) {
      for (Gr1Module module : List.of(built, read)) {
        Report report = module.analyze(Modules.ALL);
        assertEquals(List.of(List.of(Long.MIN_VALUE, Long.MAX_VALUE)), report.cores());
        assertEquals(OptionalLong.of(9), report.line(Long.MIN_VALUE));
        assertEquals(OptionalLong.empty(), report.line(Long.MAX_VALUE));
      }
    }
  }

  @Test
  void warningsNameTheirElement() {
    try (Gr1Module module =
        Modules.booleans(1).assumption(7, ConstraintKind.SAFETY, "next(x0)").build()) {
      Report report = module.analyze(Request.of(Analysis.CHECK));
      assertEquals(Verdict.REALIZABLE, report.verdict());
      assertEquals(OptionalLong.of(7), report.warnings().get(0).element());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "a\0b", "\uD83D\uDED7 lift", "\"\\/\b\f\n\r\t\033[31m", "{0} %s \u2028"})
  void textComesBackUnchanged(String text) {
    Element never =
        Element.guarantee(1)
            .withText(text)
            .withFile("in " + text)
            .withConstraint(Player.SYS, ConstraintKind.SAFETY, "false");
    try (Gr1Module built = Modules.booleans(1).name(text).element(never).build();
        Gr1Module read = Gr1Module.fromJson(built.toJson())) {
      assertEquals(Optional.of(text), read.analyze(Modules.CORE).text(1));
      assertEquals(Optional.of("in " + text), read.analyze(Modules.CORE).file(1));
    }
  }

  @Test
  void loneSurrogatesAreRefused() {
    for (String text : List.of("a\uD83D", "a\uDED7", "a\uDED7\uD83D")) {
      InvalidModuleException refusal =
          assertThrows(InvalidModuleException.class, () -> Element.guarantee(4).withText(text));
      assertEquals("element 4: the text has a lone surrogate at index 1", refusal.getMessage());
      assertThrows(
          InvalidModuleException.class,
          () -> Gr1Module.builder().variable(text, Owner.SYS, Domain.BOOLEAN));
      assertThrows(InvalidModuleException.class, () -> Domain.values(text));
      assertEquals(
          "Encoding",
          assertThrows(InvalidModuleException.class, () -> Gr1Module.fromJson(text)).kind());
      assertThrows(InvalidRequestException.class, () -> Request.of(new Analysis(text)));
    }
  }

  @Test
  void badModulesNamePlaceAndCause() {
    InvalidModuleException refusal =
        assertThrows(
            InvalidModuleException.class,
            Modules.booleans(1).guarantee(8, ConstraintKind.SAFETY, "x0 & typo")::build);
    assertEquals("Name", refusal.kind());
    assertEquals(OptionalLong.of(8), refusal.element());
    assertTrue(refusal.getMessage().contains("typo"));
    assertEquals(
        "Diagram",
        assertThrows(InvalidModuleException.class, Modules.booleans(1).nodes(0, 9, 9)::build)
            .kind());
    assertEquals(
        "Encoding",
        assertThrows(
                InvalidModuleException.class,
                () -> Gr1Module.fromJson(new byte[] {'{', '"', -1, '"'}))
            .kind());
    assertThrows(IllegalArgumentException.class, () -> Gr1Module.builder().nodes(0, 1));
    assertThrows(IllegalArgumentException.class, () -> Gr1Module.builder().nodes(0, 1, -1));
    assertThrows(NullPointerException.class, () -> Gr1Module.fromJson((byte[]) null));
    Modules.expectGoodAnalysis();
  }

  @Test
  void anOversizedFileIsRefusedAsSuch(@TempDir Path directory) throws IOException {
    Path file = directory.resolve("huge.json");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(65 << 20);
    }
    assertEquals(
        "Limit", assertThrows(InvalidModuleException.class, () -> Gr1Module.read(file)).kind());
  }

  @Test
  void nativeMethodsRefuseNullsAndStrayHandles() {
    NativeLibrary.load();
    assertThrows(SpectraCoresException.class, () -> Native.value(Native.read(null)));
    assertThrows(SpectraCoresException.class, () -> Native.value(Native.build(null, null)));
    assertThrows(IllegalStateException.class, () -> Native.value(Native.write(-7)));
    Modules.expectGoodAnalysis();
  }

  @Test
  void aFileMayHaveAnyName(@TempDir Path directory) throws IOException {
    assumeTrue(
        OS.WINDOWS.isCurrentOs() || System.getProperty("sun.jnu.encoding").equals("UTF-8"),
        "the locale allows no such name");
    try (Gr1Module source = Modules.chain(2).build()) {
      Path file = Files.writeString(directory.resolve("מעלית 电梯.json"), source.toJson());
      try (Gr1Module module = Gr1Module.read(file)) {
        Modules.expectCoresOfTwoLinks(module.analyze(Modules.ALL));
      }
    }
  }
}
