import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A step of the build: {@code java EmbedLibraries.java SOURCE DESTINATION} copies one library, or
 * all below a directory, to where the loader looks for them. Each file's header gives its platform.
 */
final class EmbedLibraries {
  private static final String JNI_PREFIX = "Java_org_spectracores_";

  private EmbedLibraries() {}

  public static void main(String[] arguments) throws IOException {
    try {
      embed(Path.of(arguments[0]), Path.of(arguments[1]));
    } catch (Refusal refusal) {
      System.err.println(refusal.getMessage());
      System.exit(1);
    }
  }

  private static void embed(Path source, Path destination) throws IOException, Refusal {
    Map<String, Path> embedded = new HashMap<>();
    for (Path library : libraries(source)) {
      byte[] content = Files.readAllBytes(library);
      Optional<String> resource = resource(content);
      if (resource.isEmpty()) {
        throw new Refusal(
            "%s is not a shared library for Linux, macOS or Windows on x86-64 or arm64.", library);
      }
      if (!new String(content, StandardCharsets.ISO_8859_1).contains(JNI_PREFIX)) {
        throw new Refusal("%s is not our library: it has no function %s*.", library, JNI_PREFIX);
      }
      Path copy = destination.resolve(resource.get());
      Path rival = embedded.put(resource.get(), library);
      if (rival != null) {
        throw new Refusal(
            "%s and %s are both for %s.", rival, library, copy.getParent().getFileName());
      }
      Files.createDirectories(copy.getParent());
      Files.write(copy, content);
    }
  }

  private static List<Path> libraries(Path source) throws IOException, Refusal {
    if (Files.isRegularFile(source)) {
      return List.of(source);
    }
    if (!Files.isDirectory(source)) {
      throw new Refusal(
          "%s is missing. Run `cargo build --release -p spectra-cores-ffi`, or name what to embed"
              + " with -Dnative.library=FILE or -Dnative.libraries=DIRECTORY.",
          source);
    }
    try (Stream<Path> files = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> found =
          files
              .filter(file -> file.toString().matches("(?is).*\\.(so|dylib|dll)"))
              .filter(Files::isRegularFile)
              .sorted()
              .toList();
      if (found.isEmpty()) {
        throw new Refusal("%s holds no .so, .dylib or .dll file.", source);
      }
      return found;
    }
  }

  private static Optional<String> resource(byte[] content) {
    ByteBuffer file = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    try {
      return elf(file).or(() -> machO(file)).or(() -> portableExecutable(file));
    } catch (IndexOutOfBoundsException truncated) {
      return Optional.empty();
    }
  }

  private static Optional<String> elf(ByteBuffer file) {
    boolean library =
        file.getInt(0) == 0x464c457f // "\177ELF"
            && file.getShort(4) == 0x0102 // ELFCLASS64, ELFDATA2LSB
            && (file.get(7) == 0 || file.get(7) == 3) // ELFOSABI_NONE or ELFOSABI_LINUX
            && file.getShort(16) == 3; // ET_DYN
    return library
        ? architecture(file.getChar(18), 62, 183).map("linux-%s/libspectra_cores.so"::formatted)
        : Optional.empty();
  }

  private static Optional<String> machO(ByteBuffer file) {
    boolean library =
        file.getInt(0) == 0xfeedfacf // MH_MAGIC_64
            && file.getInt(12) == 6; // MH_DYLIB
    return library
        ? architecture(file.getInt(4), 0x01000007, 0x0100000c)
            .map("macos-%s/libspectra_cores.dylib"::formatted)
        : Optional.empty();
  }

  private static Optional<String> portableExecutable(ByteBuffer file) {
    int header = file.getInt(0x3c);
    boolean library =
        file.getShort(0) == 0x5a4d // "MZ"
            && file.getInt(header) == 0x4550 // "PE\0\0"
            && (file.getShort(header + 22) & 0x2000) != 0; // IMAGE_FILE_DLL
    return library
        ? architecture(file.getChar(header + 4), 0x8664, 0xaa64)
            .map("windows-%s/spectra_cores.dll"::formatted)
        : Optional.empty();
  }

  /** Each format has its own numbers for the two architectures. */
  private static Optional<String> architecture(int machine, int x86, int arm) {
    return Optional.ofNullable(Map.of(x86, "x86_64", arm, "aarch64").get(machine));
  }

  private static final class Refusal extends Exception {
    private static final long serialVersionUID = 1L;

    Refusal(String format, Object... arguments) {
      super(format.formatted(arguments));
    }
  }
}
