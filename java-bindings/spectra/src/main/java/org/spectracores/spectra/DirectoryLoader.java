package org.spectracores.spectra;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Loads the jars and the native libraries of one directory, so that no library path is needed. */
final class DirectoryLoader extends URLClassLoader {
  /** A JVM gives a native library to one loader only, so each directory keeps its first. */
  private static final Map<Path, DirectoryLoader> LOADERS = new HashMap<>();

  private final Path directory;

  private DirectoryLoader(Path directory, List<URL> jars) {
    super(jars.toArray(URL[]::new), getPlatformClassLoader());
    this.directory = directory;
  }

  static synchronized ClassLoader of(Path directory) throws IOException {
    Path real = directory.toRealPath();
    if (!LOADERS.containsKey(real)) {
      List<URL> jars = new ArrayList<>();
      try (Stream<Path> files = Files.list(real)) {
        for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
          jars.add(jar.toUri().toURL());
        }
      }
      if (jars.isEmpty()) {
        throw new BindingException("Spectra is missing: there is no jar in " + directory, null);
      }
      LOADERS.put(real, new DirectoryLoader(real, jars));
    }
    return LOADERS.get(real);
  }

  @Override
  protected String findLibrary(String name) {
    Path library = directory.resolve(System.mapLibraryName(name));
    return Files.isRegularFile(library) ? library.toString() : null;
  }
}
