package org.spectracores.eclipse;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the scenarios that need a workbench, on the display of scripts/test-java. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64", disabledReason = "SWT is installed for GTK")
@EnabledIfEnvironmentVariable(named = "DISPLAY", matches = ".+")
class WorkbenchIT {
  @TempDir static Path directory;
  private static Equinox equinox;

  @BeforeAll
  static void start() throws Exception {
    equinox = new Equinox(directory);
    Equinox.invoke(equinox.inside("Workbench").getMethod("start"));
  }

  @AfterAll
  static void stop() throws Exception {
    Equinox.invoke(equinox.inside("Workbench").getMethod("stop"));
    equinox.stop();
  }

  @TestFactory
  Stream<DynamicTest> inTheWorkbench() throws Exception {
    return Stream.of(
            equinox.tests("ImportScenarios"),
            equinox.tests("ViewScenarios"),
            equinox.tests("SaveScenarios"))
        .flatMap(tests -> tests);
  }
}
