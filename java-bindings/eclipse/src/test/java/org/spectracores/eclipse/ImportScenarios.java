package org.spectracores.eclipse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spectracores.eclipse.Workbench.act;
import static org.spectracores.eclipse.Workbench.get;
import static org.spectracores.eclipse.Workbench.page;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.text.IDocument;
import org.eclipse.ui.ide.IDE;
import org.spectracores.Analysis;

/**
 * Imports are found and decoded as Eclipse does it, in {@link WorkbenchIT}. Each method is a test.
 */
public final class ImportScenarios {
  private static final String USER = "spec A env boolean a; sys boolean b;\ngar G safe(a, b);\n";
  private static final String RULES =
      "spec R\n/* größer → é */ predicate safe(boolean x, boolean y): y = TRUE; // ü\n";

  private ImportScenarios() {}

  public static void aUtf8ImportInACp1252ProjectKeepsItsLine() throws Exception {
    Sample sample = importing("rules.spectra");
    IFile rules = sample.beside("rules.spectra", RULES);
    rules.setCharset(null, null);
    rules.getProject().setDefaultCharset("Cp1252", null);
    assertTrue(mends(sample, rules).contains("grÃ¶ÃŸer"));
  }

  public static void anImportIsDecodedByItsOwnCharset() throws Exception {
    for (String charset : List.of("Shift_JIS", "UTF-16", "UTF-16LE", "IBM037")) {
      Sample sample = importing("rules.spectra");
      IFile rules = sample.beside("rules.spectra", "");
      Files.write(locationOf(rules), RULES.replace("größer", "日本語").getBytes(charset));
      rules.setCharset(charset, null);
      mends(sample, rules);
    }
  }

  public static void bytesThatAreNoUtf8AndAByteOrderMarkMoveNothing() throws Exception {
    String oneLine = RULES.replace('\n', ' ');
    for (byte[] bytes : List.of(RULES.getBytes(ISO_8859_1), ("\uFEFF" + oneLine).getBytes(UTF_8))) {
      for (String name : List.of("rules.spectra", "rules.txt")) {
        Sample sample = importing(name);
        IFile rules = sample.beside(name, "");
        Files.write(locationOf(rules), bytes);
        mends(sample, rules);
      }
    }
  }

  public static void aLinkedFileImportsFromItsPlaceInTheWorkspace() throws Exception {
    Sample sample = importing("linked.spectra");
    Path outside = outside();
    Files.writeString(outside.resolve("real.spectra"), "import \"rules.spectra\"\nspec L");
    Files.writeString(outside.resolve("rules.spectra"), "the neighbour on the disk");
    IFile link = sample.file.getProject().getFile("linked.spectra");
    link.createLink(outside.resolve("real.spectra").toUri(), IResource.NONE, null);
    mends(sample, sample.beside("rules.spectra", RULES));
  }

  public static void anImportInALinkedFolderIsEditedThere() throws Exception {
    Sample sample = importing("shared%20lib/rules.spectra");
    Path outside = outside();
    Files.writeString(outside.resolve("rules.spectra"), RULES);
    IFolder link = sample.file.getProject().getFolder("shared lib");
    link.createLink(outside.toUri(), IResource.NONE, null);
    mends(sample, link.getFile("rules.spectra"));
  }

  public static void anotherProjectIsFoundByItsNameWhereverItLies() throws Exception {
    for (String start : List.of("..", "platform:/resource", "/resource")) {
      Path outside = outside();
      var description = ResourcesPlugin.getWorkspace().newProjectDescription(nameOf(outside));
      description.setLocationURI(outside.resolve("elsewhere").toUri());
      var project = ResourcesPlugin.getWorkspace().getRoot().getProject(description.getName());
      project.create(description, null);
      project.open(null);
      // The workspace has not seen this file yet.
      Files.writeString(outside.resolve("elsewhere/rules.spectra"), RULES);
      mends(
          importing(start + "/" + project.getName() + "/rules.spectra"),
          project.getFile("rules.spectra"));
    }
  }

  public static void onlyAFileUriLeadsOutOfTheWorkspace() throws Exception {
    Path rules = Files.writeString(outside().resolve("rules.spectra"), RULES);
    Finding lint =
        importing(rules.toUri().toString()).analyze(Analysis.CHECK).results.rows(null, 1).get(0);
    assertEquals("rules.spectra:2", lint.places().get(0).label());
    assertEquals(List.of(), lint.fixes());

    String onDisk = "../../" + nameOf(rules.getParent()) + "/rules.spectra";
    for (String written :
        List.of(rules.toString(), onDisk, "../rules.spectra", "../../../a.spectra")) {
      Run run = importing(written).analyze(Analysis.CHECK);
      String error = run.results.rows(null, 1).get(0).detail();
      assertTrue(error.contains("the file was not found"), error);
    }
  }

  private static Sample importing(String written) throws Exception {
    return new Sample("import \"" + written + "\"\n" + USER);
  }

  /** Makes the fix for the import's {@code TRUE}, and gives the text that its editor then has. */
  private static String mends(Sample sample, IFile rules) throws Exception {
    Run run = sample.analyze(Analysis.CHECK);
    List<Finding> lints =
        run.results.first(Finding.Kind.LINT, 9).stream()
            .filter(it -> it.detail().contains("TRUE"))
            .toList();
    assertEquals(1, lints.size(), run.status + run.results.rows(null, 9));
    IDocument document =
        get(
            () ->
                Editors.viewerOf(IDE.openEditor(page(), rules, "org.eclipse.ui.DefaultTextEditor"))
                    .orElseThrow()
                    .getDocument());
    String before = get(document::get);
    Place marked = lints.get(0).places().get(0);
    assertEquals(rules, marked.file());
    assertTrue(marked.isCurrent());
    assertEquals("TRUE", before.substring(marked.start(), marked.end()));
    act(() -> lints.get(0).fixes().get(0).apply(page()));
    String after = get(document::get);
    assertEquals(before.replace("TRUE", "true"), after);
    act(() -> page().closeAllEditors(false));
    return after;
  }

  /** A new folder beside the workspace, which goes with it. */
  private static Path outside() throws Exception {
    Path workspace = locationOf(ResourcesPlugin.getWorkspace().getRoot());
    return Files.createTempDirectory(workspace.getParent(), "outside");
  }

  private static Path locationOf(IResource resource) {
    return resource.getLocation().toFile().toPath();
  }

  private static String nameOf(Path path) {
    return path.getFileName().toString();
  }
}
