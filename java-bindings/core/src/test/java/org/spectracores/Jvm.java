package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.spectracores.guest.Client;

/** Another JVM, whose output and errors are read together. */
final class Jvm implements AutoCloseable {
  /** The property {@code test.java} names a launcher where this JVM's own needs an emulator. */
  static final String JAVA =
      System.getProperty(
          "test.java", Path.of(System.getProperty("java.home"), "bin", "java").toString());

  static final String LIBRARY = location(Gr1Module.class);
  static final String TESTS = location(Client.class);
  static final String CLASS_PATH = LIBRARY + File.pathSeparator + TESTS;

  private final Process process;
  private final BufferedReader output;

  Jvm(String java, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(arguments));
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    output = process.inputReader();
  }

  void awaitLine(String wanted) throws IOException {
    StringBuilder seen = new StringBuilder();
    for (String line = output.readLine(); !wanted.equals(line); line = output.readLine()) {
      if (line == null) {
        throw new AssertionError("the JVM ended without saying " + wanted + ":\n" + seen);
      }
      seen.append(line).append('\n');
    }
  }

  /** Ends its input, and gives the rest of its output. */
  String awaitExit(int status) throws IOException, InterruptedException {
    process.getOutputStream().close();
    String rest = output.lines().collect(Collectors.joining("\n"));
    assertEquals(status, process.waitFor(), rest);
    return rest;
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }

  private static String location(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    } catch (URISyntaxException cause) {
      throw new AssertionError(cause);
    }
  }
}
