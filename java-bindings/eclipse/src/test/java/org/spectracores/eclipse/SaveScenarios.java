package org.spectracores.eclipse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spectracores.eclipse.ViewScenarios.CROSSING;
import static org.spectracores.eclipse.Workbench.act;
import static org.spectracores.eclipse.Workbench.await;
import static org.spectracores.eclipse.Workbench.get;
import static org.spectracores.eclipse.Workbench.page;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.bindings.Binding;
import org.eclipse.jface.bindings.TriggerSequence;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.keys.IBindingService;
import org.spectracores.Analysis;
import org.spectracores.Gr1Module;
import org.spectracores.Request;
import org.spectracores.Session;
import org.spectracores.Source;

/** From a save to a fix, in {@link WorkbenchIT}: every public method is a test. */
public final class SaveScenarios {
  private SaveScenarios() {}

  private interface Story {
    void tell(Screen screen) throws Exception;
  }

  public static void aQuickFixClearsTheProblemsAndUndoBringsTheCoreBack() throws Exception {
    whileCheckingOnSave(
        new Sample(CROSSING),
        screen -> {
          IMarker problem = screen.sample.markers(Markers.PROBLEM).get(0);
          IMarkerResolution[] fixes =
              get(() -> IDE.getMarkerHelpRegistry().getResolutions(problem));
          assertTrue(((Fix) fixes[0]).getDescription().contains("208 + asm GF !train;<br>"));
          assertTrue(((Fix) fixes[0]).rank() < ((Fix) fixes[1]).rank());

          act(() -> fixes[0].run(problem));
          screen.saveAndWait();
          assertEquals(List.of(), problems(screen));

          screen.undo();
          assertEquals(CROSSING, screen.text());
          screen.saveAndWait();
          assertEquals(2, problems(screen).size());
          String deleted = "Changed since it was last realizable: deleted  asm GF !train;";
          assertEquals(List.of("Changes", "", "", deleted), screen.findings().get(0));
        });
  }

  public static void whatSpectraMisreadsIsAnErrorUntilItsFixIsMade() throws Exception {
    whileCheckingOnSave(
        new Sample("spec A env Int(0..3)[2] a; sys Int(0..3) y;\ngar alw y = a.min;\n"),
        screen -> {
          String headline = screen.headline();
          assertTrue(
              headline.contains("as written, but on line 2 Spectra takes `a.min`"), headline);
          assertEquals(List.of("2 a.min"), screen.sample.marked(Markers.WARNING));
          assertEquals(
              IMarker.SEVERITY_ERROR, problems(screen).get(0).getAttribute(IMarker.SEVERITY));
          assertEquals(1, QuickFixes.of(problems(screen).get(0)).size());

          screen.press("Apply");
          screen.saveAndWait();
          assertTrue(screen.headline().contains("is realizable, so"), screen.headline());
          assertEquals(List.of(), problems(screen));
        });
  }

  public static void savingAllChecksTheImportAsSaved() throws Exception {
    Sample sample =
        new Sample(
            "import \"rules.spectra\"\nspec A sys boolean a; sys boolean b;\ngar G both(a, b);\n");
    IFile rules =
        sample.beside("rules.spectra", "spec R\npredicate both(boolean x, boolean y): x;");
    whileCheckingOnSave(
        sample,
        screen -> {
          IEditorPart main = get(() -> page().getActiveEditor());
          IEditorPart other =
              get(() -> IDE.openEditor(page(), rules, "org.eclipse.ui.DefaultTextEditor"));
          act(
              () ->
                  Editors.viewerOf(other)
                      .orElseThrow()
                      .getDocument()
                      .set("spec R\n\npredicate both(boolean x, boolean y): x & y;"));
          act(() -> screen.viewer.getDocument().set(sample.text + "gar GF !b;"));
          act(() -> page().activate(main));
          act(() -> List.of(main, other).forEach(editor -> page().saveEditor(editor, false)));
          screen.awaitHeadline("unrealizable");
          screen.awaitEnd();
          List<Place> edited =
              QuickFixes.of(sample.markers(Markers.PROBLEM).get(0)).stream()
                  .map(fix -> fix.edits().get(0).place())
                  .filter(place -> rules.equals(place.file()))
                  .toList();
          assertEquals("rules.spectra:3", edited.get(0).label());
          assertFalse(get(() -> Editors.haveMoved(edited)));
        });
  }

  public static void theToggleOutlivesARestart() throws Exception {
    Path stored =
        ResourcesPlugin.getWorkspace()
            .getRoot()
            .getLocation()
            .toFile()
            .toPath()
            .resolve(
                ".metadata/.plugins/org.eclipse.core.runtime/.settings/" + Limits.NODE + ".prefs");
    whileCheckingOnSave(
        Sample.of("a"),
        screen -> assertTrue(Files.readString(stored).contains("check_on_save=true")));
    assertTrue(Files.readString(stored).contains("check_on_save=false"));
  }

  public static void aFixIsRefusedOnceTheTextHasChanged() throws Exception {
    whileCheckingOnSave(
        new Sample(CROSSING),
        screen -> {
          Fix fix = QuickFixes.of(screen.sample.markers(Markers.PROBLEM).get(0)).get(0);
          act(() -> screen.viewer.getDocument().replace(0, 0, "\n"));
          Exception refusal =
              assertThrows(ExecutionException.class, () -> act(() -> fix.apply(page())));
          assertTrue(refusal.getMessage().contains("has changed since"), refusal.getMessage());
          assertEquals("\n" + CROSSING, screen.text());
        });
  }

  public static void aFixIsFoundAndMadeInTheUnsavedTextOfAnImport() throws Exception {
    Sample sample =
        new Sample(
            "import \"rules.spectra\"\nspec A env boolean a; sys boolean b;\ngar G safe(a, b);\ngar GF b;\n");
    IFile rules =
        sample.beside("rules.spectra", "spec R\npredicate safe(boolean x, boolean y): y;");
    String unsaved = "spec R\n\npredicate safe(boolean x, boolean y): x & y;";
    Screen screen = new Screen(sample);
    ITextViewer viewer =
        get(
            () ->
                Editors.viewerOf(IDE.openEditor(page(), rules, "org.eclipse.ui.DefaultTextEditor"))
                    .orElseThrow());
    act(() -> viewer.getDocument().set(unsaved));
    screen.ask(Analysis.CORE, "unrealizable");
    screen.awaitEnd();
    Fix fix =
        QuickFixes.of(sample.markers(Markers.PROBLEM).get(0)).stream()
            .filter(it -> rules.equals(it.edits().get(0).place().file()))
            .findFirst()
            .orElseThrow();
    act(() -> fix.apply(page()));
    screen.ask(Analysis.CHECK, " is realizable");
    act(() -> viewer.getTextOperationTarget().doOperation(ITextOperationTarget.UNDO));
    assertEquals(unsaved, get(() -> viewer.getDocument().get()));
  }

  public static void aFixInTwoFilesIsOneStepToUndoUnlessTheOtherWasEditedSince() throws Exception {
    Sample sample =
        new Sample(
            "import \"rules.spectra\"\nspec A env boolean a; sys Int(0..3) x;\ngar GF a;\ngar G low(x);\n");
    String before = "spec R\npredicate low(Int(0..3) n): n = 0 & n = 1;";
    IFile rules = sample.beside("rules.spectra", before);
    whileCheckingOnSave(
        sample,
        screen -> {
          Fix fix =
              sample.markers(Markers.PROBLEM).stream()
                  .flatMap(marker -> QuickFixes.of(marker).stream())
                  .filter(it -> it.preview().contains("rules.spectra"))
                  .findFirst()
                  .orElseThrow();
          ITextViewer other =
              get(
                  () ->
                      Editors.viewerOf(
                              IDE.openEditor(page(), rules, "org.eclipse.ui.DefaultTextEditor"))
                          .orElseThrow());
          Callable<List<String>> texts =
              () -> List.of(screen.text(), get(() -> other.getDocument().get()));
          act(() -> fix.apply(page()));
          List<String> fixed = texts.call();
          assertFalse(fixed.contains(sample.text) || fixed.contains(before));

          screen.undo();
          assertEquals(List.of(sample.text, before), texts.call());
          act(() -> other.getTextOperationTarget().doOperation(ITextOperationTarget.REDO));
          assertEquals(fixed, texts.call());

          act(() -> other.getDocument().replace(0, 0, "// Later.\n"));
          screen.undo();
          assertEquals(List.of(sample.text, "// Later.\n" + fixed.get(1)), texts.call());
        });
  }

  public static void theCommandForAnyEditorShowsTheFixesAndMakesOne() throws Exception {
    whileCheckingOnSave(
        new Sample(CROSSING),
        screen -> {
          assertEquals(2, problems(screen).size());
          act(() -> page().activate(page().getActiveEditor()));
          act(
              () -> {
                Display.getCurrent().timerExec(200, SaveScenarios::confirmTheDialog);
                PlatformUI.getWorkbench()
                    .getService(IHandlerService.class)
                    .executeCommand("org.spectracores.eclipse.fixes", null);
              });
          assertTrue(screen.text().contains("asm GF !train;"));
        });
  }

  public static void noKeyOfOursTypesACharacterOrIsTaken() throws Exception {
    List<Binding> all =
        get(
            () ->
                List.of(PlatformUI.getWorkbench().getService(IBindingService.class).getBindings()));
    List<Binding> ours =
        all.stream()
            .filter(it -> String.valueOf(it.getParameterizedCommand()).contains("org.spectracores"))
            .toList();
    assertFalse(ours.isEmpty());
    for (Binding binding : ours) {
      TriggerSequence keys = binding.getTriggerSequence();
      assertTrue(keys.toString().matches("CTRL\\+SHIFT\\+F\\d+"), keys.toString());
      assertEquals(
          List.of(),
          all.stream()
              .filter(it -> !ours.contains(it) && it.getTriggerSequence().startsWith(keys, true))
              .toList());
    }
  }

  public static void aHundredSavesLeaveNothingOnceTheEditorCloses() throws Exception {
    Sample sample = new Sample("import \"long.spectra\"\nspec A sys boolean a;\ngar G a;\n");
    // Each version holds this text, so one that is not freed shows in the process's size.
    sample.beside("long.spectra", "spec B define yes := true; // " + "x".repeat(1 << 20));
    whileCheckingOnSave(
        sample,
        screen -> {
          List<Gr1Module> modules = new ArrayList<>();
          long mebibytes = residentMebibytes();
          for (int save = 0; save < 100; save++) {
            String text = screen.sample.text + (save % 2 == 0 ? "gar GF a;" : "gar GF !a;");
            act(() -> screen.viewer.getDocument().set(text));
            Run earlier = Run.latest().orElseThrow();
            screen.save();
            await(() -> Run.latest().filter(it -> it != earlier).flatMap(Run::module).isPresent());
            modules.add(Run.latest().flatMap(Run::module).orElseThrow());
          }
          Session session = get(() -> screen.view.sessions.of(screen.sample.file));
          act(() -> page().closeAllEditors(false));
          modules.forEach(it -> assertThrows(IllegalStateException.class, it::toJson));
          try (Source source = Source.of(screen.sample.text, Path.of("a.spectra"))) {
            Request check = Request.of(Analysis.CHECK);
            assertThrows(
                IllegalStateException.class, () -> session.analyze(source.module(), check));
          }
          await(() -> !hasNativeThreads());
          long grown = residentMebibytes() - mebibytes;
          assertTrue(grown < 48, grown + " MiB more");
          assertEquals(List.of(), problems(screen));
          assertFalse(Run.latest().isPresent());
        });
  }

  private static void whileCheckingOnSave(Sample sample, Story story) throws Exception {
    Screen screen = new Screen(sample);
    screen.press("Check on Save");
    try {
      await(() -> Run.latest().filter(run -> run.covers(sample.file)).isPresent());
      screen.awaitEnd();
      story.tell(screen);
    } finally {
      screen.press("Check on Save");
    }
  }

  /** What the Problems view has of the file. */
  private static List<IMarker> problems(Screen screen) throws Exception {
    screen.sample.markers(Markers.PROBLEM);
    return List.of(screen.sample.file.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_ZERO));
  }

  private static void confirmTheDialog() {
    Stream.of(Display.getCurrent().getShells())
        .filter(shell -> shell.getText().startsWith("Fixes"))
        .findAny()
        .ifPresentOrElse(
            shell -> shell.getDefaultButton().notifyListeners(SWT.Selection, new Event()),
            () -> Display.getCurrent().timerExec(200, SaveScenarios::confirmTheDialog));
  }

  /** The heap is fixed and touched at start-up, so this grows only with native memory. */
  private static long residentMebibytes() throws IOException {
    String status = Files.readString(Path.of("/proc/self/status"));
    return Long.parseLong(status.replaceFirst("(?s).*VmRSS:\\s*(\\d+).*", "$1")) >> 10;
  }

  private static boolean hasNativeThreads() throws IOException {
    try (Stream<Path> threads = Files.list(Path.of("/proc/self/task"))) {
      return threads.anyMatch(SaveScenarios::isOurs);
    }
  }

  private static boolean isOurs(Path thread) {
    try {
      return Files.readString(thread.resolve("comm")).strip().equals("spectra-cores");
    } catch (IOException ended) {
      return false;
    }
  }
}
