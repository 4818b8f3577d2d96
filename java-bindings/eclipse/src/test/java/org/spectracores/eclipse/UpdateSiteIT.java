package org.spectracores.eclipse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.osgi.framework.Version;
import org.osgi.framework.VersionRange;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

/** Reads the zipped update site for what Install New Software needs of it. */
@EnabledIfSystemProperty(
    named = "update-site",
    matches = ".+",
    disabledReason = "the Maven profile update-site builds it")
class UpdateSiteIT {
  private static final String VERSION = System.getProperty("bundle.version");
  private static final String FEATURE = "org.spectracores.feature";
  private static final String GROUP = FEATURE + ".feature.group";
  private static final List<String> BUNDLES =
      List.of("org.spectracores", "org.spectracores.eclipse", "org.spectracores.spectra");

  private static FileSystem site;
  private static Document content;

  @BeforeAll
  static void open() throws Exception {
    site = FileSystems.newFileSystem(Path.of(System.getProperty("update-site")));
    content = index("content");
  }

  @AfterAll
  static void close() throws IOException {
    site.close();
  }

  /** The dialog hides a feature that is in no category. */
  @Test
  void aCategoryListsTheFeature() throws Exception {
    String category = "//unit[properties/property/@name='org.eclipse.equinox.p2.type.category']";
    assertEquals(List.of(GROUP), select(content, category + "/requires/required/@name"));
  }

  @Test
  void theFeatureBringsExactlyTheseBundles() throws Exception {
    String exact = "[@range='[%1$s,%1$s]']".formatted(VERSION);
    String bundles = "/requires/required[not(filter)]";
    assertEquals(BUNDLES, select(content, unit(GROUP) + bundles + "/@name"));
    assertEquals(BUNDLES, select(content, unit(GROUP) + bundles + exact + "/@name"));
  }

  @Test
  void theFeatureShowsTheLicense() throws Exception {
    assertEquals(
        List.of(Files.readString(Path.of("../../LICENSE")).replace("\r", "").strip()),
        select(content, unit(GROUP) + "/licenses/license"));
  }

  @Test
  void everyArtifactHasItsListedChecksum() throws Exception {
    Document artifacts = index("artifacts");
    assertEquals(BUNDLES, select(artifacts, "//artifact[@classifier='osgi.bundle']/@id"));
    for (String bundle : BUNDLES) {
      assertChecksum(artifacts, "plugins", bundle);
    }
    assertChecksum(artifacts, "features", FEATURE);
  }

  @Test
  void theBundlesAreThoseOfThisBuild() throws IOException {
    assertArrayEquals(
        Files.readAllBytes(Path.of(System.getProperty("bundle"))),
        artifact("plugins", "org.spectracores.eclipse"));
    assertArrayEquals(
        Files.readAllBytes(Path.of("target/platform/spectra-cores.jar")),
        artifact("plugins", "org.spectracores"));
    assertArrayEquals(
        Files.readAllBytes(Path.of("target/platform/spectra-cores-spectra.jar")),
        artifact("plugins", "org.spectracores.spectra"));
  }

  @Test
  void eclipse202209IsNewEnough() throws Exception {
    assertAccepts("org.eclipse.core.runtime", "3.26.0");
    assertAccepts("org.eclipse.core.resources", "3.18.0");
  }

  private static void assertAccepts(String bundle, String version) throws Exception {
    List<String> ranges = select(content, "//required[@name='" + bundle + "']/@range");
    assertEquals(1, ranges.size(), bundle);
    assertTrue(new VersionRange(ranges.get(0)).includes(new Version(version)), bundle + ranges);
  }

  private static void assertChecksum(Document artifacts, String folder, String id)
      throws Exception {
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(artifact(folder, id));
    String listed = "//artifact[@id='%s']//property[@name='download.checksum.sha-256']/@value";
    assertEquals(
        List.of(HexFormat.of().formatHex(digest)), select(artifacts, listed.formatted(id)), id);
  }

  private static byte[] artifact(String folder, String id) throws IOException {
    return Files.readAllBytes(site.getPath(folder, id + "_" + VERSION + ".jar"));
  }

  private static String unit(String id) {
    return "//unit[@id='%s'][@version='%s']".formatted(id, VERSION);
  }

  private static Document index(String name) throws Exception {
    try (FileSystem jar = FileSystems.newFileSystem(site.getPath(name + ".jar"))) {
      return DocumentBuilderFactory.newInstance()
          .newDocumentBuilder()
          .parse(Files.newInputStream(jar.getPath(name + ".xml")));
    }
  }

  /** The text of each match, sorted. */
  private static List<String> select(Document document, String path) throws Exception {
    NodeList nodes =
        (NodeList)
            XPathFactory.newInstance().newXPath().evaluate(path, document, XPathConstants.NODESET);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(index -> nodes.item(index).getTextContent().strip())
        .sorted()
        .toList();
  }
}
