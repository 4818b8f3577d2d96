package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.abort;

import org.junit.jupiter.api.Test;

/** A fault in the native library must not take the JVM with it. */
class PanicTest {
  /** Only a debug build of the library has it. */
  private static native byte[] panic();

  @Test
  void aPanicBecomesAnExceptionAndTheLibraryWorksOn() {
    try (Gr1Module module = Modules.chain(1).build()) {
      byte[] reply = replyToPanic();
      SpectraCoresException thrown =
          assertThrows(SpectraCoresException.class, () -> Native.value(reply));
      assertEquals("internal error: on purpose", thrown.getMessage());
      assertEquals(2, module.analyze(Modules.ALL).cores().size());
    }
  }

  private static byte[] replyToPanic() {
    try {
      return panic();
    } catch (UnsatisfiedLinkError release) {
      return abort("needs a debug build of the library");
    }
  }
}
