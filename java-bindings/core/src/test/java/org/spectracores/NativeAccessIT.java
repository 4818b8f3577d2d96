package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spectracores.guest.Client;

/** Where native access is denied, the exception names a flag, and that flag helps. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class NativeAccessIT {
  private static final String JAVA_24 =
      Runtime.version().feature() >= 24 ? Jvm.JAVA : System.getProperty("test.java24", "");

  @TempDir private Path temporary;

  @BeforeEach
  void needJava24() {
    assumeTrue(!JAVA_24.isEmpty(), "needs Java 24 or later, which -Dtest.java24 may name");
  }

  @Test
  void onTheClassPath() throws Exception {
    expectAdvice("--enable-native-access=ALL-UNNAMED", List.of("-cp", Jvm.CLASS_PATH));
  }

  @Test
  void onTheModulePath() throws Exception {
    expectAdvice(
        "--enable-native-access=org.spectracores",
        List.of("-p", Jvm.LIBRARY, "--add-modules=org.spectracores", "-cp", Jvm.TESTS));
  }

  private void expectAdvice(String flag, List<String> paths) throws Exception {
    try (Jvm denied = start(paths)) {
      String output = denied.awaitExit(1);
      assertTrue(output.contains("NativeLibraryException") && output.contains(flag), output);
    }
    assertEquals(List.of(), List.of(temporary.toFile().list()));
    try (Jvm allowed = start(paths, flag)) {
      allowed.awaitLine(Client.ANSWER);
      allowed.awaitExit(0);
    }
  }

  private Jvm start(List<String> paths, String... flags) throws IOException {
    List<String> arguments = new ArrayList<>(paths);
    arguments.addAll(List.of(flags));
    arguments.add("--illegal-native-access=deny");
    arguments.add("-Dorg.spectracores.tmpdir=" + temporary);
    arguments.add(Client.class.getName());
    return new Jvm(JAVA_24, arguments.toArray(String[]::new));
  }
}
