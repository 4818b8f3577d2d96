import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A step of the build: {@code java EmbedLibraries.java SOURCE DESTINATION} copies one library, or
 * all below a directory, to where the loader looks for them. Each file's header gives its platform.
 */
final class EmbedLibraries {
  private static final String JNI_PREFIX = "Java_org_spectracores_";

  /** 64 bits, little-endian, System V or Linux, and ET_DYN. The machine follows. */
  private static final String ELF = "\177ELF\2\1.[\0\3].{8}\3\0";

  /** MH_MAGIC_64, a processor, and MH_DYLIB. */
  private static final String MACH_O = "\317\372\355\376%s\0\0\1.{4}\6\0\0\0";

  /** A stub for DOS, a machine, and characteristics with the bit of IMAGE_FILE_DLL. */
  private static final String PE = "MZ.{62,1024}PE\0\0%s.{17}[\40-\77\140-\177\240-\277\340-\377]";

  private static final Map<String, String> HEADERS =
      Map.of(
          "linux-x86_64/libspectra_cores.so", ELF + "\76\0",
          "linux-aarch64/libspectra_cores.so", ELF + "\267\0",
          "macos-x86_64/libspectra_cores.dylib", MACH_O.formatted("\7"),
          "macos-aarch64/libspectra_cores.dylib", MACH_O.formatted("\14"),
          "windows-x86_64/spectra_cores.dll", PE.formatted("\144\206"),
          "windows-aarch64/spectra_cores.dll", PE.formatted("\144\252"));

  private EmbedLibraries() {}

  public static void main(String[] arguments) throws IOException {
    Map<String, Path> embedded = new HashMap<>();
    for (Path library : libraries(Path.of(arguments[0]))) {
      String content = Files.readString(library, StandardCharsets.ISO_8859_1);
      Predicate<String> fits =
          it -> Pattern.compile("(?s)" + HEADERS.get(it)).matcher(content).lookingAt();
      String resource = HEADERS.keySet().stream().filter(fits).findAny().orElse(null);
      require(
          resource != null,
          "%s is not a shared library for Linux, macOS or Windows on x86-64 or arm64.",
          library);
      require(
          content.contains(JNI_PREFIX),
          "%s is not our library: it has no function %s*.",
          library,
          JNI_PREFIX);
      Path copy = Path.of(arguments[1], resource);
      Path rival = embedded.put(resource, library);
      require(rival == null, "%s and %s are both for %s.", rival, library, resource.split("/")[0]);
      Files.createDirectories(copy.getParent());
      Files.writeString(copy, content, StandardCharsets.ISO_8859_1);
    }
  }

  private static List<Path> libraries(Path source) throws IOException {
    require(
        Files.exists(source),
        "%s is missing. Run `cargo build --release -p spectra-cores-ffi`, or name what to embed"
            + " with -Dnative.library=FILE or -Dnative.libraries=DIRECTORY.",
        source);
    try (Stream<Path> files = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> found =
          files
              .filter(it -> it.equals(source) || it.toString().matches("(?is).*\\.(so|dylib|dll)"))
              .filter(Files::isRegularFile)
              .sorted()
              .toList();
      require(!found.isEmpty(), "%s holds no .so, .dylib or .dll file.", source);
      return found;
    }
  }

  private static void require(boolean condition, String refusal, Object... arguments) {
    if (!condition) {
      System.err.println(refusal.formatted(arguments));
      System.exit(1);
    }
  }
}
