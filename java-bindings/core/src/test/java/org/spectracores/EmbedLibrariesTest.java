package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The step of the build that puts libraries in the jar. */
@Tag("build")
class EmbedLibrariesTest {
  @TempDir private static Path classes;
  @TempDir private Path source;
  @TempDir private Path destination;

  @BeforeAll
  static void compile() {
    String[] arguments = {
      "-Xlint:all", "-Werror", "-d", classes.toString(), "src/build/java/EmbedLibraries.java"
    };
    assertEquals(
        0, ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments));
  }

  @Test
  void theHeaderGivesThePlatformWhateverTheName() throws Exception {
    Map<String, byte[]> libraries =
        Map.of(
            "linux-x86_64/libspectra_cores.so", elf(62),
            "linux-aarch64/libspectra_cores.so", elf(183),
            "macos-x86_64/libspectra_cores.dylib", machO(0x01000007, 6),
            "macos-aarch64/libspectra_cores.dylib", machO(0x0100000c, 6),
            "windows-x86_64/spectra_cores.dll", portableExecutable(0x8664, 0x2022));
    for (byte[] content : libraries.values()) {
      Files.write(Files.createTempDirectory(source, "any").resolve("misnamed.so"), content);
    }
    Files.createFile(source.resolve("libspectra_cores.dll.a"));
    embed(source, 0);
    for (Map.Entry<String, byte[]> library : libraries.entrySet()) {
      assertArrayEquals(
          library.getValue(), Files.readAllBytes(destination.resolve(library.getKey())));
    }
  }

  @Test
  void otherMachinesProgramsAndScrapsAreRefused() throws Exception {
    for (byte[] content :
        List.of(
            elf(243), machO(0x0100000c, 2), portableExecutable(0x8664, 0x22), new byte[] {'M'})) {
      expectRefusal(Files.write(source.resolve("a.dll"), content), "a.dll is not a shared library");
    }
  }

  @Test
  void aStrangersLibraryIsRefused() throws Exception {
    Files.write(source.resolve("libz.so"), Arrays.copyOf(elf(62), 64));
    expectRefusal(source, "libz.so is not our library");
  }

  @Test
  void twoForOnePlatformAreRefused() throws Exception {
    Files.write(source.resolve("a.so"), elf(183));
    Files.write(source.resolve("b.so"), elf(183));
    expectRefusal(source, "b.so are both for linux-aarch64");
  }

  @Test
  void noLibraryIsRefused() throws Exception {
    expectRefusal(source, "holds no .so");
    expectRefusal(source.resolve("absent"), "absent is missing");
  }

  private void expectRefusal(Path from, String reason) throws Exception {
    String output = embed(from, 1);
    assertTrue(output.contains(reason), output);
  }

  private String embed(Path from, int status) throws IOException, InterruptedException {
    try (Jvm jvm =
        new Jvm(
            Jvm.JAVA,
            "-cp",
            classes.toString(),
            "EmbedLibraries",
            from.toString(),
            destination.toString())) {
      return jvm.awaitExit(status);
    }
  }

  private static byte[] elf(int machine) {
    return file("\177ELF\2\1").putShort(16, (short) 3).putShort(18, (short) machine).array();
  }

  private static byte[] machO(int cpu, int type) {
    return file("\317\372\355\376").putInt(4, cpu).putInt(12, type).array();
  }

  private static byte[] portableExecutable(int machine, int characteristics) {
    return file("MZ")
        .putInt(0x3c, 0x80)
        .put(0x80, new byte[] {'P', 'E'})
        .putShort(0x84, (short) machine)
        .putShort(0x96, (short) characteristics)
        .array();
  }

  private static ByteBuffer file(String magic) {
    return ByteBuffer.allocate(512)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(0, magic.getBytes(StandardCharsets.ISO_8859_1))
        .put(256, "Java_org_spectracores_Native_read".getBytes(StandardCharsets.ISO_8859_1));
  }
}
