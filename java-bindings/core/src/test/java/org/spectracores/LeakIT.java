package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The heap is fixed and touched at start-up, so the process grows only if native memory does. */
@EnabledOnOs(OS.LINUX)
@Tag("memory")
@Timeout(120)
class LeakIT {
  /** Large enough that leaking a module or a report would show. */
  private static final String TEXT = "x".repeat(32 << 10);

  @Test
  void memoryAndThreadsStayFlat() throws Exception {
    analyze(300);
    long kibibytes = status("VmRSS:");
    long threads = status("Threads:");
    analyze(2000);
    // An engine's threads end by themselves, just after their analysis.
    for (int wait = 0; wait < 100 && status("Threads:") > threads; wait++) {
      Thread.sleep(50);
    }
    long grown = status("VmRSS:") - kibibytes;
    System.out.printf(
        "2,000 analyses: %+d KiB, %+d threads%n", grown, status("Threads:") - threads);
    assertTrue(status("Threads:") <= threads);
    assertTrue(grown < 16 << 10, grown + " KiB");
  }

  private static void analyze(int times) {
    Element never =
        Element.guarantee(9)
            .withText(TEXT)
            .withConstraint(Player.SYS, ConstraintKind.INITIAL, "false");
    ModuleBuilder builder = Modules.chain(1).element(never);
    for (int n = 0; n < times; n++) {
      try (Gr1Module module = builder.build()) {
        assertEquals(3, module.analyze(Modules.ALL).cores().size());
      }
    }
  }

  private static long status(String field) throws IOException {
    String line =
        Files.readAllLines(Path.of("/proc/self/status")).stream()
            .filter(text -> text.startsWith(field))
            .findFirst()
            .orElseThrow();
    return Long.parseLong(line.replaceAll("\\D", ""));
  }
}
