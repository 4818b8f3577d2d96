package org.spectracores.spectra;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is missing is named. */
class BindingTest {
  private final Spectra absent = Spectra.of(ClassLoader.getPlatformClassLoader());

  @Test
  void aClass() {
    assertNames(
        "class tau.smlab.syntech.jtlv.BDDPackage", () -> absent.lowerWorkspaceFile("/p/a.spectra"));
  }

  @Test
  void aMethod() {
    assertNames("method java.lang.String.getEnv()", () -> absent.lowerModel("no model"));
  }

  @Test
  void aField() {
    assertNames("field java.lang.String.traceId", () -> absent.get("no entry", "traceId"));
  }

  @Test
  void theJarsOrTheFile(@TempDir Path empty) {
    assertNames("no jar in " + empty, () -> Spectra.load(empty));
    assertThrows(NoSuchFileException.class, () -> absent.lower(empty.resolve("a.spectra")));
  }

  private static void assertNames(String missing, Executable action) {
    String message = assertThrows(BindingException.class, action).getMessage();
    assertTrue(message.endsWith(missing), message);
  }
}
