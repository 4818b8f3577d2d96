package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class PrivateDirectoryTest {
  @TempDir private Path parent;

  @Test
  void whatIsAbandonedGoesAndNothingElse() throws IOException {
    abandoned("spectra-cores-1");
    abandoned("unrelated");
    Files.createDirectory(parent.resolve("spectra-cores-0.1.0"));
    assertEquals(Set.of("unrelated", "unrelated.lock", "spectra-cores-0.1.0"), afterSweep());
  }

  @Test
  void anInterruptedThreadSweepsAndStaysInterrupted() throws IOException {
    abandoned("spectra-cores-1");
    Thread.currentThread().interrupt();
    Set<String> left = afterSweep();
    assertTrue(Thread.interrupted());
    assertEquals(Set.of(), left);
  }

  @Test
  void aLockFileWithNoDirectoryGoesOnlyWhenOld() throws IOException {
    Files.createFile(parent.resolve("spectra-cores-1.lock"));
    oldLockFile("spectra-cores-2");
    assertEquals(Set.of("spectra-cores-1.lock"), afterSweep());
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "making a link takes a privilege")
  void aLinkIsNotFollowed(@TempDir Path elsewhere) throws IOException {
    Path precious = Files.createFile(elsewhere.resolve("precious"));
    oldLockFile("spectra-cores-1");
    Files.createSymbolicLink(parent.resolve("spectra-cores-1"), elsewhere);
    assertEquals(Set.of("spectra-cores-1"), afterSweep());
    assertTrue(Files.exists(precious));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a second account")
  void anotherUsersFilesStay() throws IOException {
    assumeTrue(Files.getAttribute(parent, "unix:uid").equals(0), "only root can give files away");
    abandoned("spectra-cores-1");
    abandoned("spectra-cores-2");
    Files.setAttribute(parent.resolve("spectra-cores-1.lock"), "unix:uid", 1);
    Files.setAttribute(parent.resolve("spectra-cores-2"), "unix:uid", 1);
    assertEquals(
        Set.of("spectra-cores-1", "spectra-cores-1.lock", "spectra-cores-2"), afterSweep());
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Wine does not keep access control lists")
  void onlyItsUserCanEnter() throws IOException {
    try (PrivateDirectory directory = PrivateDirectory.create(parent)) {
      assertEquals(
          "rwx------",
          PosixFilePermissions.toString(Files.getPosixFilePermissions(directory.path())));
    }
  }

  private void abandoned(String name) throws IOException {
    oldLockFile(name);
    Files.createFile(Files.createDirectory(parent.resolve(name)).resolve("library"));
  }

  private void oldLockFile(String name) throws IOException {
    Path file = Files.createFile(parent.resolve(name + ".lock"));
    Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000_000_000L));
  }

  private Set<String> afterSweep() throws IOException {
    PrivateDirectory.create(parent).close();
    return Set.of(parent.toFile().list());
  }
}
