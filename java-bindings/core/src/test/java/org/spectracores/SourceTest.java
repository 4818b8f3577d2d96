package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reading Spectra's language. */
class SourceTest {
  private static final String TEXT =
      "import \"lamp.spectra\"\r\nspec Door // \uD83D\uDEAA é\r\nsys boolean[2] open;\r\n"
          + "gar G lit(open[1]);\r\ngar GF\r\n  !open[1];";

  @TempDir Path folder;

  private static String slice(Optional<SourceLocation> place) {
    return TEXT.substring(place.orElseThrow().start(), place.orElseThrow().end());
  }

  @Test
  void offsetsFitTheTextFromAFileOrNot() throws IOException {
    Files.writeString(folder.resolve("lamp.spectra"), "spec Lamp predicate lit(boolean b): b;");
    Path file = Files.writeString(folder.resolve("door.spectra"), TEXT);
    for (Source source : List.of(Source.read(file), Source.of(TEXT, folder.resolve("unsaved")))) {
      try (source) {
        List<Long> core = source.module().analyze(Modules.CORE).cores().get(0);
        assertEquals(
            List.of("gar G lit(open[1]);", "gar GF\r\n  !open[1];"),
            core.stream().map(id -> slice(source.locate(id))).toList());
        assertEquals("sys boolean[2] open;", slice(source.locateVariable("open[1]")));
      }
    }
  }

  @Test
  void aHostGivesEachFileOnceAndItsExceptionComesBack() {
    Map<String, String> files =
        Map.of("p/door", TEXT, "p/lamp.spectra", "spec Lamp predicate lit(boolean b): b;");
    Thread caller = Thread.currentThread();
    List<Path> asked = new ArrayList<>();
    Function<String, Optional<String>> texts =
        name -> {
          assertSame(caller, Thread.currentThread());
          asked.add(Path.of(name));
          return Optional.ofNullable(files.get(name.replace('\\', '/')));
        };
    try (Source source = Source.read("p/door", texts)) {
      assertEquals("sys boolean[2] open;", slice(source.locateVariable("open[1]")));
    }
    assertEquals(List.of(Path.of("p/door"), Path.of("p/lamp.spectra")), asked);

    String onDisk = Path.of("pom.xml").toAbsolutePath().toString();
    Exception missing =
        assertThrows(InvalidSourceException.class, () -> Source.read(onDisk, texts));
    assertTrue(missing.getMessage().contains("there is no such file"), missing.getMessage());
    Function<String, Optional<String>> failing =
        name -> Optional.of(name.equals("p/door") ? TEXT : "" + Long.parseLong(name));
    assertThrows(NumberFormatException.class, () -> Source.read("p/door", failing));
  }

  @Test
  void whatSpectraMisreadsDoesNotPassAndCanBeLentToAnotherModule() {
    String text = "spec A env Int(0..3)[2] a; sys Int(0..3) y;\ngar alw y = a.min;";
    Request check = Request.of(Analysis.CHECK);
    try (Source source = Source.of(text, folder.resolve("a.spectra"));
        Gr1Module bare = Gr1Module.fromJson(source.module().toJson());
        Gr1Module compared = bare.withDifferences(source)) {
      assertTrue(bare.analyze(check).passes());
      for (Gr1Module module : List.of(source.module(), compared)) {
        Report report = module.analyze(check);
        assertEquals(Verdict.REALIZABLE, report.verdict());
        assertFalse(report.passes());
        assertEquals(Lint.SPECTRA_DIFFERS, report.lints().get(0).kind());
        assertEquals(1, report.lints().get(0).fixes().size());
      }
    }
  }

  @Test
  void errorsAndWarningsAreLocated() {
    Path file = folder.resolve("a.spectra");
    String text = "spec A\nsys boolean gate;\ngar G gatte;";
    Diagnostic error =
        assertThrows(InvalidSourceException.class, () -> Source.of(text, file)).errors().get(0);
    assertEquals(
        Optional.of(new SourceLocation(file.toString(), false, 3, 7, 31, 36)), error.location());
    assertEquals(Optional.of("did you mean `gate`?"), error.help());
    assertThrows(InvalidSourceException.class, () -> Source.read(file));
    try (Source source = Source.of("spec A env boolean a;\nasm a -> next(a);", file)) {
      assertEquals(2, source.warnings().get(0).location().orElseThrow().line());
      assertTrue(source.warnings().get(0).element().isPresent());
    }
  }
}
