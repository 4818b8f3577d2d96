package org.spectracores.eclipse;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * The packaged bundles in Equinox, among Eclipse's own and without Spectra. The test classes are a
 * fragment of our bundle, so they see what it sees.
 */
final class Equinox {
  /** Maven Central has these libraries, but not under the bundle names that Eclipse requires. */
  private static final Map<String, Map<String, String>> WRAPPED =
      Map.of(
          "batik-css.jar",
          library("org.apache.batik.css", "1.14"),
          "commons-jxpath.jar",
          library("org.apache.commons.jxpath", "1.3"),
          "jakarta.annotation-api.jar",
          library("javax.annotation", "1.3.5"));

  static final List<String> STARTED =
      List.of(
          "org.apache.felix.scr",
          "org.eclipse.equinox.common",
          "org.eclipse.equinox.registry",
          "org.eclipse.equinox.preferences",
          "org.eclipse.core.jobs",
          "org.eclipse.core.contenttype",
          "org.eclipse.core.runtime",
          "org.eclipse.core.filesystem",
          "org.eclipse.core.resources",
          "org.eclipse.equinox.event",
          "org.spectracores",
          "org.spectracores.spectra",
          "org.spectracores.eclipse");

  private final Path directory;
  private final Framework framework;

  Equinox(Path directory) throws Exception {
    this.directory = directory;
    framework =
        ServiceLoader.load(FrameworkFactory.class)
            .findFirst()
            .orElseThrow()
            .newFramework(
                Map.of(
                    Constants.FRAMEWORK_STORAGE,
                    directory.resolve("configuration").toString(),
                    Constants.FRAMEWORK_BUNDLE_PARENT,
                    Constants.FRAMEWORK_BUNDLE_PARENT_FRAMEWORK,
                    Constants.FRAMEWORK_BOOTDELEGATION,
                    "org.junit.*,org.opentest4j,javax.*,org.xml.*,org.w3c.*",
                    "osgi.instance.area",
                    directory.resolve("workspace").toUri().toString()));
    framework.start();
    for (Path jar : filesIn(Path.of("target/platform"))) {
      Map<String, String> headers = WRAPPED.get(jar.getFileName().toString());
      install(headers == null ? jar : wrap(jar, headers));
    }
    install(Path.of(System.getProperty("bundle")));
    install(
        wrap(
            Path.of("target/test-classes"),
            Map.of(
                "Bundle-SymbolicName",
                "scenarios;singleton:=true",
                "Fragment-Host",
                "org.spectracores.eclipse")));
    // The workspace reads marker types once, from the bundles resolved by then.
    framework.adapt(FrameworkWiring.class).resolveBundles(null);
    for (String name : STARTED) {
      bundle(name).start();
    }
  }

  void stop() throws Exception {
    for (int index = STARTED.size() - 1; index >= 0; index--) {
      bundle(STARTED.get(index)).stop();
    }
    framework.stop();
    framework.waitForStop(0);
  }

  /** A test class as our bundle loads it. */
  Class<?> inside(String name) throws ClassNotFoundException {
    return bundle("org.spectracores.eclipse").loadClass(getClass().getPackageName() + "." + name);
  }

  /** A test for each public method of a class. */
  Stream<DynamicTest> tests(String name) throws ClassNotFoundException {
    Class<?> scenarios = inside(name);
    return Arrays.stream(scenarios.getMethods())
        .filter(method -> method.getDeclaringClass() == scenarios)
        .sorted(Comparator.comparing(Method::getName))
        .map(method -> dynamicTest(method.getName(), () -> invoke(method)));
  }

  static void invoke(Method scenario) {
    Assertions.assertTimeoutPreemptively(
        Duration.ofSeconds(60),
        () -> {
          try {
            scenario.invoke(null);
          } catch (InvocationTargetException failure) {
            throw failure.getCause();
          }
        });
  }

  private void install(Path jar) throws Exception {
    framework.getBundleContext().installBundle("reference:" + jar.toUri());
  }

  Bundle bundle(String name) {
    BundleContext context = framework.getBundleContext();
    return Arrays.stream(context.getBundles())
        .filter(bundle -> name.equals(bundle.getSymbolicName()))
        .findFirst()
        .orElseThrow();
  }

  /** The headers of a bundle that exports the package of its own name. */
  private static Map<String, String> library(String name, String version) {
    return Map.of(
        "Bundle-SymbolicName",
        name,
        "Bundle-Version",
        version,
        "Export-Package",
        name + ";version=" + version);
  }

  /** Makes a bundle of a jar, or of a directory of classes. */
  private Path wrap(Path content, Map<String, String> headers) throws IOException {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.putValue(Constants.BUNDLE_MANIFESTVERSION, "2");
    headers.forEach(attributes::putValue);
    Path base = Files.isDirectory(content) ? content : content.getParent();
    if (base != content) {
      attributes.putValue(Constants.BUNDLE_CLASSPATH, content.getFileName().toString());
    }
    Path jar = Files.createTempFile(directory, "bundle", ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      for (Path file : filesIn(content)) {
        out.putNextEntry(new JarEntry(base.relativize(file).toString()));
        Files.copy(file, out);
      }
    }
    return jar;
  }

  private static List<Path> filesIn(Path path) throws IOException {
    try (Stream<Path> files = Files.walk(path)) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
