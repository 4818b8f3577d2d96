package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.spectracores.guest.Client;

/** What JVMs that share a temporary directory leave in it. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UnpackingIT {
  /** Only Windows keeps the file of a loaded library. */
  private static final int COPIES_PER_JVM = OS.WINDOWS.isCurrentOs() ? 1 : 0;

  @TempDir private Path temporary;

  @Test
  void repeatedStartsLeaveNoMoreThanOne() throws Exception {
    for (int round = 0; round < 3; round++) {
      runClient();
      expectCopies(COPIES_PER_JVM);
    }
  }

  @Test
  void simultaneousStartsAllLoadAndTheNextSweepsUpAfterTheirCrash() throws Exception {
    List<Jvm> clients = new ArrayList<>();
    try {
      while (clients.size() < 4) {
        clients.add(start(Client.class));
      }
      for (Jvm client : clients) {
        client.awaitLine(Client.ANSWER);
      }
      expectCopies(clients.size() * COPIES_PER_JVM);
    } finally {
      clients.forEach(Jvm::kill);
    }
    runClient();
    expectCopies(COPIES_PER_JVM);
  }

  @Test
  void aCopyNotYetLoadedStaysUntilItsJvmDies() throws Exception {
    try (Jvm stalled = start(Stalled.class)) {
      stalled.awaitLine(Stalled.UNPACKED);
      runClient();
      expectCopies(1 + COPIES_PER_JVM);
    }
    runClient();
    expectCopies(COPIES_PER_JVM);
  }

  private void runClient() throws Exception {
    try (Jvm client = start(Client.class)) {
      client.awaitLine(Client.ANSWER);
      client.awaitExit(0);
    }
  }

  private Jvm start(Class<?> main) throws IOException {
    return new Jvm(
        Jvm.JAVA, "-cp", Jvm.CLASS_PATH, "-Dorg.spectracores.tmpdir=" + temporary, main.getName());
  }

  private void expectCopies(int copies) throws IOException {
    try (Stream<Path> tree = Files.walk(temporary)) {
      List<Path> left = tree.skip(1).toList();
      // A copy comes with its directory and its lock file.
      assertEquals(3 * copies, left.size(), left::toString);
    }
  }

  /** Stops between unpacking and loading. */
  static final class Stalled {
    static final String UNPACKED = "unpacked";

    private Stalled() {}

    public static void main(String[] arguments) throws IOException {
      Path parent = Path.of(System.getProperty("org.spectracores.tmpdir"));
      try (PrivateDirectory directory = PrivateDirectory.create(parent)) {
        Files.createFile(directory.path().resolve("library"));
        System.out.println(UNPACKED);
        System.in.readAllBytes();
      }
    }
  }
}
