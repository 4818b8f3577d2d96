package org.spectracores;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.BundleWiring;

/** The packaged jar, in class loaders of its own and as a bundle in Equinox. */
@Timeout(60)
class JarIT {
  private static final URL JAR =
      Gr1Module.class.getProtectionDomain().getCodeSource().getLocation();

  private static URLClassLoader isolated() {
    return new URLClassLoader(new URL[] {JAR}, ClassLoader.getPlatformClassLoader());
  }

  private static void analyzeIn(ClassLoader loader) throws Exception {
    Class<?> modules = loader.loadClass(Gr1Module.class.getName());
    Class<?> analyses = loader.loadClass(Analysis.class.getName());
    Class<?> requests = loader.loadClass(Request.class.getName());
    assertNotSame(Gr1Module.class, modules);
    Object request =
        requests.getMethod("of", analyses).invoke(null, analyses.getField("CORE").get(null));
    try (Gr1Module source = Modules.chain(0).build();
        AutoCloseable module =
            (AutoCloseable)
                modules.getMethod("fromJson", String.class).invoke(null, source.toJson())) {
      Object report = modules.getMethod("analyze", requests).invoke(module, request);
      assertEquals(List.of(List.of(1L, 2L)), report.getClass().getMethod("cores").invoke(report));
    }
  }

  @Test
  void twoClassLoadersWorkSideBySide() throws Exception {
    assertTrue(JAR.getPath().endsWith(".jar"), JAR::toString);
    try (URLClassLoader first = isolated();
        URLClassLoader second = isolated()) {
      analyzeIn(first);
      analyzeIn(second);
      analyzeIn(first);
    }
  }

  @Test
  void aFailedLoadSaysWhyAndCanBeRepeated(@TempDir Path directory) throws Exception {
    NativeLibrary.load();
    try (URLClassLoader loader = isolated()) {
      System.setProperty("org.spectracores.library", directory.resolve("absent").toString());
      try {
        String failure =
            assertThrows(ReflectiveOperationException.class, () -> analyzeIn(loader))
                .getCause()
                .toString();
        assertTrue(
            failure.contains("NativeLibraryException") && failure.contains("absent"), failure);
      } finally {
        System.clearProperty("org.spectracores.library");
      }
      analyzeIn(loader);
    }
  }

  @Test
  void theBundleResolvesAndSurvivesReinstalling(@TempDir Path storage) throws Exception {
    Framework framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(Map.of(Constants.FRAMEWORK_STORAGE, storage.toString()));
    framework.start();
    try {
      for (int round = 0; round < 2; round++) {
        Bundle bundle = framework.getBundleContext().installBundle(JAR.toString());
        bundle.start();
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        assertEquals(
            "org.spectracores",
            wiring
                .getCapabilities("osgi.wiring.package")
                .get(0)
                .getAttributes()
                .get("osgi.wiring.package"));
        analyzeIn(wiring.getClassLoader());
        bundle.uninstall();
      }
    } finally {
      framework.stop();
      framework.waitForStop(0);
    }
  }
}
