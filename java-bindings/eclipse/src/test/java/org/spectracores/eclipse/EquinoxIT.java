package org.spectracores.eclipse;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;

/** Runs the {@link Scenarios}, which need no display. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64", disabledReason = "SWT is installed for GTK")
class EquinoxIT {
  @TempDir static Path directory;
  private static Equinox equinox;

  @BeforeAll
  static void start() throws Exception {
    equinox = new Equinox(directory);
  }

  @AfterAll
  static void stop() throws Exception {
    equinox.stop();
  }

  @Test
  void theBundlesAreActive() {
    for (String name : Equinox.STARTED) {
      assertEquals(Bundle.ACTIVE, equinox.bundle(name).getState(), name);
    }
  }

  @TestFactory
  Stream<DynamicTest> insideEquinox() throws Exception {
    return equinox.tests("Scenarios");
  }
}
