package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
