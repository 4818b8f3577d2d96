package org.spectracores;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Loads the native library from the jar. The JVM binds a library file to one class loader, so each
 * loader unpacks a copy of its own, into a fresh directory that only this user can write.
 */
final class NativeLibrary {
  private static final String LIBRARY = "org.spectracores.library";
  private static final String DIRECTORY = "org.spectracores.tmpdir";
  private static final String FILE = System.mapLibraryName("spectra_cores");

  /**
   * A string literal is one object in the whole JVM. Class loaders must take turns, because on
   * POSIX one that closes a lock file drops the lock that another holds on it.
   */
  private static final Object ACROSS_CLASS_LOADERS = "org.spectracores.NativeLibrary.loadCopy";

  private static boolean loaded;

  private NativeLibrary() {}

  /** Not a static initializer, so that every failed attempt explains itself and can be repeated. */
  static synchronized void load() {
    if (loaded) {
      return;
    }
    String parent = System.getProperty(DIRECTORY, System.getProperty("java.io.tmpdir"));
    try (InputStream library = open()) {
      loadCopy(library, Path.of(parent));
      loaded = true;
    } catch (IllegalCallerException cause) {
      Module module = NativeLibrary.class.getModule();
      throw new NativeLibraryException(
          "cannot load %s: this JVM denies native access. Start it with --enable-native-access=%s."
              .formatted(FILE, module.isNamed() ? module.getName() : "ALL-UNNAMED"),
          cause);
    } catch (IOException | InvalidPathException | UnsatisfiedLinkError cause) {
      throw new NativeLibraryException(
          "cannot load %s: %s. -D%s names another build, and -D%s a directory other than %s to unpack it in."
              .formatted(FILE, cause, LIBRARY, DIRECTORY, parent),
          cause);
    }
  }

  private static void loadCopy(InputStream library, Path parent) throws IOException {
    synchronized (ACROSS_CLASS_LOADERS) {
      try (PrivateDirectory directory = PrivateDirectory.create(parent)) {
        Path copy = directory.path().resolve(FILE);
        Files.copy(library, copy);
        System.load(copy.toString());
      }
    }
  }

  private static InputStream open() throws IOException {
    String named = System.getProperty(LIBRARY);
    if (named != null) {
      return Files.newInputStream(Path.of(named));
    }
    return embedded(platform(System.getProperty("os.name"), System.getProperty("os.arch")));
  }

  static InputStream embedded(String platform) {
    InputStream library =
        NativeLibrary.class.getResourceAsStream("/native/" + platform + "/" + FILE);
    if (library == null) {
      throw new NativeLibraryException(
          ("this jar has no native library for %s. Build %s with `cargo build --release -p spectra-cores-ffi`,"
                  + " and name it with -D%s=FILE.")
              .formatted(platform, FILE, LIBRARY),
          null);
    }
    return library;
  }

  /** The jar's name for a platform, from a JVM's {@code os.name} and {@code os.arch}. */
  static String platform(String osName, String osArch) {
    String os = osName.toLowerCase(Locale.ROOT).split(" ")[0];
    String architecture = osArch.toLowerCase(Locale.ROOT);
    return os.replaceFirst("^(mac|darwin)$", "macos")
        + "-"
        + architecture.replaceFirst("^(amd64|x86-64|x64)$", "x86_64").replace("arm64", "aarch64");
  }
}
