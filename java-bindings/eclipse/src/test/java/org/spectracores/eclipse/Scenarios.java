package org.spectracores.eclipse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtension;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.spectracores.Analysis;
import org.spectracores.Gr1Module;
import org.spectracores.Lint;
import org.spectracores.Request;
import org.spectracores.Session;
import org.spectracores.Source;

/** The tests that {@link EquinoxIT} runs inside the bundle: every public method is one. */
public final class Scenarios {
  private static final String BUNDLE = "org.spectracores.eclipse";

  private Scenarios() {}

  public static void aNewRunClearsOurMarkersAndNoOthers() throws Exception {
    Sample first = Sample.of("a", "b", "!a");
    IMarker problem = first.file.createMarker(IMarker.PROBLEM);
    IMarker text = first.file.createMarker(IMarker.TEXT);
    Run old = first.analyze(Analysis.CORE);
    assertEquals(List.of("2 gar G a;", "4 gar G !a;"), first.marked());
    // Editors show text markers only. Each line has a mark and a problem.
    assertEquals(5, first.file.findMarkers(IMarker.TEXT, true, IResource.DEPTH_ZERO).length);

    Sample second = Sample.of("a", "b & !b");
    second.analyze(Analysis.CORE);
    old.select(rows(old).get(0), true);
    assertEquals(List.of("3 gar G b & !b;"), second.marked());
    assertEquals(List.of(), first.marked());
    assertEquals(List.of(), first.markers(Markers.PROBLEM));
    assertTrue(problem.exists() && text.exists());
  }

  public static void allCoresComeWithTheIntersectionAndTheRepairs() throws Exception {
    Sample sample = Sample.of("a & b", "!a", "!b", "c");
    Run run = sample.analyze(Analysis.ALL);
    assertEquals("2", Words.lines(row(run, "Intersection").places()));
    assertEquals(Set.of("2, 3", "2, 4"), lines(run, Finding.Kind.CORE));
    assertEquals(Set.of("2", "3, 4"), lines(run, Finding.Kind.REPAIR));
    assertTrue(row(run, "Core 1").detail().contains("safety violation"), rows(run)::toString);
    assertTrue(
        run.status.matches(".*unrealizable. 2 cores. \\d fix(es)?. 2 repairs. Done.*"), run.status);

    run.select(row(run, "Repair 2"), true);
    assertEquals(List.of("3 gar G !a;", "4 gar G !b;"), sample.marked());
  }

  public static void aCoreMarksOnlyTheGuiltyParts() throws Exception {
    String text =
        "spec A sys boolean a; sys boolean b;\r\ngar G /* \uD83D\uDE82 */ b & a;\r\ngar GF !a;";
    Sample sample = new Sample(text);
    sample.analyze(Analysis.CORE);
    assertEquals(List.of("2 a", "3 gar GF !a;"), sample.marked(Markers.PROBLEM));
  }

  public static void aModuleWithoutSourceGetsPartsAndFixesFromOurReader() throws Exception {
    Sample sample = Sample.of("b & a", "!a");
    analyzeAsIfBySpectra(sample);
    assertEquals(List.of("2 a", "3 gar G !a;"), sample.marked(Markers.PROBLEM));
    assertFalse(QuickFixes.of(sample.markers(Markers.PROBLEM).get(0)).isEmpty());
  }

  public static void aModuleWithoutSourceDoesNotPassWhereSpectraDiffers() throws Exception {
    String head = "spec A env boolean x; sys boolean[2] y;\n";
    Sample sample = new Sample(head + "asm alw y.any -> x;\ngar alw y[0];\ngar G x;");
    Run run = analyzeAsIfBySpectra(sample);
    assertTrue(run.status.contains("as written, but on line 2 Spectra takes"), run.status);
    assertEquals(List.of("2 y.any"), sample.marked(Markers.WARNING));
    assertTrue(
        QuickFixes.of(sample.markers(Markers.WARNING).get(0))
            .get(0)
            .preview()
            .contains("y[0] | y[1]"));

    sample = new Sample(head + "asm G next(y[0]) -> next(x);\ngar G y[1] & !y[1];");
    run = analyzeAsIfBySpectra(sample);
    assertTrue(run.status.contains("unrealizable as written, but on line 2 Spectra"), run.status);
    IMarker problem = sample.markers(Markers.WARNING).get(0);
    assertEquals(IMarker.SEVERITY_ERROR, problem.getAttribute(IMarker.SEVERITY));
  }

  private static Run analyzeAsIfBySpectra(Sample sample) throws InterruptedException {
    return Sample.answer(
        new Question(
            sample.file, Analysis.CORE, "Test", (places, stop) -> asIfBySpectra(places), false));
  }

  private static Lowered asIfBySpectra(Places places) {
    Lowered own = Lowered.read(places);
    try (Gr1Module module = own.module();
        Gr1Module bare =
            Gr1Module.fromJson(module.toJson().replaceAll("\"(span|origin)\"", "\"x\""));
        Source source = places.read()) {
      Gr1Module compared = bare.withDifferences(source);
      return new Lowered(compared, own.elements(), own.variables(), List.of(), false);
    }
  }

  public static void aLintIsAProblemUnlessItsKindIsHidden() throws Exception {
    Sample sample = new Sample("spec A sys boolean a;\ngar a = TRUE;\ngar GF !a;");
    sample.analyze(Analysis.CHECK);
    assertEquals(List.of("2 TRUE"), sample.marked(Markers.WARNING));
    IMarker problem = sample.markers(Markers.WARNING).get(0);
    assertTrue(problem.isSubtypeOf(IMarker.PROBLEM));
    assertEquals("2 - gar a = TRUE;\n2 + gar a = true;\n", QuickFixes.of(problem).get(0).preview());
    IEclipsePreferences node = InstanceScope.INSTANCE.getNode(Limits.NODE);
    try {
      assertTrue(Lint.kinds().contains("not-spectra"));
      node.putBoolean(Limits.HIDDEN + "not-spectra", true);
      assertEquals(List.of(), rows(sample.analyze(Analysis.CHECK)));
      assertEquals(List.of(), sample.markers(Markers.WARNING));
    } finally {
      node.clear();
    }
  }

  public static void aMaximalSetNamesWhatItDrops() throws Exception {
    Run run = Sample.of("a", "b & !b").analyze(Analysis.MAX_REALIZABLE);
    assertEquals("3", Words.lines(row(run, "Drop").places()));
    assertEquals("2", Words.lines(row(run, "Keep").places()));
    run = Sample.of("a", "b").analyze(Analysis.MAX_REALIZABLE);
    assertTrue(run.status.contains("so nothing needs to be dropped."), run.status);
  }

  public static void variablesAreMarkedWhereTheyAreDeclared() throws Exception {
    Sample sample = Sample.of("a", "b", "!b");
    sample.analyze(Analysis.VARIABLES);
    assertEquals(List.of("1 sys boolean b;"), sample.marked());
  }

  public static void anErrorHasItsSource() throws Exception {
    Run run = new Sample("spec Sample\nsys boolean a;\ngar G a & typo;\n").analyze(Analysis.CORE);
    assertEquals("gar G a & typo;", row(run, "Error").places().get(0).text());
  }

  public static void aHollowWinIsInTheHeadline() throws Exception {
    String text =
        "spec Sample\nenv boolean a;\nsys boolean b;\nasm G a;\nasm GF !a;\ngar GF b & !b;\n";
    Run run = new Sample(text).analyze(Analysis.CHECK);
    assertTrue(run.status.contains("realizable, but only because"), run.status);
    assertEquals("4, 5", Words.lines(row(run, "Warning").places()));
  }

  public static void aChangedFileIsNotMarkedAtOldOffsets() throws Exception {
    Sample sample = Sample.of("a", "!a");
    Run run = sample.analyze(Analysis.CORE);
    assertEquals(2, sample.marked().size());
    sample.file.touch(null);
    run.select(rows(run).get(0), true);
    assertEquals(List.of(), sample.marked());
  }

  public static void aRealizableSpecificationIsToldSo() throws Exception {
    Sample sample = new Sample("spec A sys boolean a;\ngar GF a;\ngar GF !a;");
    Run run = sample.analyze(Analysis.ALL);
    assertTrue(run.status.contains(" is realizable, so it has no core."), run.status);
    assertEquals(List.of(), rows(run));
    assertEquals(List.of(), sample.marked());
  }

  public static void everyCommandGivesItsAnswer() throws Exception {
    Sample sample = Sample.of("a", "!a");
    List<String> answers = new ArrayList<>();
    for (IConfigurationElement handler : declared("handler")) {
      if (handler.getAttribute("class").equals(AnalyzeHandler.class.getName())) {
        String name = handler.getAttribute("commandId").substring(BUNDLE.length() + 1);
        Run run = sample.analyze(new Analysis(name));
        assertTrue(run.status.contains("Done"), run.status);
        answers.add(
            name
                + rows(run).stream()
                    .map(Finding::title)
                    .filter(it -> !it.matches("Fix [2-9]"))
                    .toList());
      }
    }
    assertEquals(
        List.of(
            "core[Core, Fix 1]",
            "all[Intersection, Core 1, Fix 1, Repair 1, Repair 2]",
            "suggest[Conflict]",
            "smallest[Smallest core, Fix 1]",
            "intersection[Intersection]",
            "repairs[Fix 1, Repair 1, Repair 2]",
            "max-realizable[Drop, Keep]",
            "variables[Variables, Core, Fix 1]",
            "assumptions[]",
            "all-assumptions[]",
            "check[]"),
        answers);
  }

  public static void anAssumptionInTheWayIsListed() throws Exception {
    Sample sample = new Sample("spec A env boolean a; sys boolean b;\nasm alw a;\ngar GF !a & b;");
    List<Finding> rows = rows(sample.analyze(Analysis.SUGGEST));
    assertEquals(List.of("Conflict", "In the way"), rows.stream().map(Finding::title).toList());
    assertEquals(List.of(1L), rows.get(1).ids());
  }

  public static void everyDeclaredClassLoads() throws Exception {
    for (String kind : List.of("handler", "view", "page", "markerResolutionGenerator")) {
      String name = declared(kind).get(0).getAttribute("class");
      Class<?> type = Platform.getBundle(BUNDLE).loadClass(name);
      assertEquals(name, type.getConstructor().getName());
    }
  }

  public static void cancelKeepsTheCoresSoFar() throws Exception {
    Question question = Sample.withTwoToThePowerCores(30).question(Analysis.ALL);
    Run run = Run.start(question, new Session(), Map.of());
    while (run.selected == null) {
      Thread.sleep(10);
    }
    run.job.cancel();
    run.job.join();
    assertEquals(IStatus.CANCEL, run.job.getResult().getSeverity());
    assertTrue(run.status.contains("Cancelled"), run.status);
    assertFalse(lines(run, Finding.Kind.CORE).isEmpty());
  }

  public static void thePreferencesLimitARun() throws Exception {
    IEclipsePreferences node = InstanceScope.INSTANCE.getNode(Limits.NODE);
    try {
      node.putInt(Limits.SECONDS, 1);
      node.putInt(Limits.MEMORY, 512);
      node.putInt(Limits.THREADS, 1);
      assertEquals(
          Request.of(Analysis.ALL)
              .withTimeout(Duration.ofSeconds(1))
              .withMemoryMib(512)
              .withThreads(1),
          Limits.preferred().request(Analysis.ALL, Duration.ZERO));
      String status = Sample.withTwoToThePowerCores(30).analyze(Analysis.ALL).status;
      assertTrue(status.contains("Cut short by the time limit"), status);
    } finally {
      node.clear();
    }
  }

  public static void anAbandonedLoweringFreesItsResultAndItsRule() throws Exception {
    IResource rule = Sample.of("a").file;
    CompletableFuture<Object> held = new CompletableFuture<>();
    CompletableFuture<String> result = new CompletableFuture<>();
    CompletableFuture<String> freed = new CompletableFuture<>();
    IProgressMonitor monitor = new NullProgressMonitor();
    Supplier<String> work =
        () -> {
          held.complete(Job.getJobManager().currentRule());
          monitor.setCanceled(true);
          return result.join();
        };
    assertThrows(
        OperationCanceledException.class,
        () -> SpectraHost.under(rule, work, freed::complete, monitor));
    assertSame(rule, held.get());
    result.complete("module");
    assertEquals("module", freed.get());
    monitor.setCanceled(false);
    assertEquals("next", SpectraHost.under(rule, () -> "next", freed::complete, monitor));
    assertThrows(
        NumberFormatException.class,
        () -> SpectraHost.under(rule, () -> Long.valueOf("x"), it -> {}, monitor));
  }

  public static void aMissingSpectraIsNamed() throws Exception {
    Run run = Sample.answer(Question.command(Sample.of("a").file, Analysis.CORE, "Test"));
    assertTrue(run.status.contains("there is no bundle tau.smlab.syntech.ui"), run.status);
  }

  private static List<Finding> rows(Run run) {
    return run.results.rows(null, Integer.MAX_VALUE);
  }

  private static Finding row(Run run, String title) {
    return rows(run).stream().filter(it -> it.title().equals(title)).findFirst().orElseThrow();
  }

  private static Set<String> lines(Run run, Finding.Kind kind) {
    return run.results.first(kind, Integer.MAX_VALUE).stream()
        .map(finding -> Words.lines(finding.places()))
        .collect(Collectors.toSet());
  }

  private static List<IConfigurationElement> declared(String kind) {
    List<IConfigurationElement> elements = new ArrayList<>();
    for (IExtension extension : Platform.getExtensionRegistry().getExtensions(BUNDLE)) {
      elements.addAll(List.of(extension.getConfigurationElements()));
    }
    return elements.stream().filter(element -> element.getName().equals(kind)).toList();
  }
}
