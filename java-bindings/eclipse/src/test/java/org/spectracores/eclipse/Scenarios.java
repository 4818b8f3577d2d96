package org.spectracores.eclipse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExtension;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.spectracores.Analysis;
import org.spectracores.Request;

/** The tests that {@link EquinoxIT} runs inside the bundle: every public method is one. */
public final class Scenarios {
  private static final String BUNDLE = "org.spectracores.eclipse";

  private Scenarios() {}

  public static void aNewRunClearsOurMarkersAndNoOthers() throws Exception {
    Sample first = new Sample("a", "b", "!a");
    IMarker problem = first.file.createMarker(IMarker.PROBLEM);
    IMarker text = first.file.createMarker(IMarker.TEXT);
    Run old = first.analyze(Analysis.CORE);
    assertEquals(List.of("1 a", "3 !a"), first.marked());
    // Editors show text markers only.
    assertEquals(3, first.file.findMarkers(IMarker.TEXT, true, IResource.DEPTH_ZERO).length);

    Sample second = new Sample("a", "b & !b");
    second.analyze(Analysis.CORE);
    old.select(old.findings().get(0), true);
    assertEquals(List.of("2 b & !b"), second.marked());
    assertEquals(List.of(), first.marked());
    assertTrue(problem.exists() && text.exists());
  }

  public static void allCoresComeWithTheIntersectionAndTheRepairs() throws Exception {
    Sample sample = new Sample("a & b", "!a", "!b", "c");
    Run run = sample.analyze(Analysis.ALL);
    assertEquals(new Finding("Intersection", "In every core", List.of(1L)), run.findings().get(0));
    assertEquals(Set.of(List.of(1L, 2L), List.of(1L, 3L)), sets(run, "Core"));
    assertEquals(Set.of(List.of(1L), List.of(2L, 3L)), sets(run, "Repair"));
    assertTrue(run.findings().get(1).detail().contains("deadlock"), run.findings()::toString);
    assertTrue(run.status().contains("unrealizable. 2 cores. 2 repairs. Done"), run.status());

    run.select(run.findings().get(4), true);
    assertEquals(List.of("2 !a", "3 !b"), sample.marked());
  }

  public static void aChangedFileIsNotMarkedAtOldOffsets() throws Exception {
    Sample sample = new Sample("a", "!a");
    Run run = sample.analyze(Analysis.CORE);
    assertEquals(2, sample.marked().size());
    sample.file.touch(null);
    run.select(run.findings().get(0), true);
    assertEquals(List.of(), sample.marked());
  }

  public static void aRealizableSpecificationIsToldSo() throws Exception {
    Sample sample = new Sample("a", "b");
    Run run = sample.analyze(Analysis.ALL);
    assertTrue(run.status().startsWith("The specification is realizable."), run.status());
    assertEquals(List.of(), run.findings());
    assertEquals(List.of(), sample.marked());
  }

  public static void everyCommandGivesItsAnswer() throws Exception {
    Sample sample = new Sample("a", "!a");
    List<String> answers = new ArrayList<>();
    for (IConfigurationElement handler : declared("handler")) {
      if (handler.getAttribute("class").equals(AnalyzeHandler.class.getName())) {
        String name = handler.getAttribute("commandId").substring(BUNDLE.length() + 1);
        Run run = sample.analyze(new Analysis(name));
        assertTrue(run.status().contains("Done"), run.status());
        answers.add(name + run.findings().stream().map(Finding::title).toList());
      }
    }
    assertEquals(
        List.of(
            "core[Core 1]",
            "all[Intersection, Core 1, Repair 1, Repair 2]",
            "smallest[Core 1]",
            "intersection[Intersection]",
            "repairs[Repair 1, Repair 2]",
            "max-realizable[Realizable set]",
            "variables[Variables, Core 1]",
            "assumptions[]",
            "all-assumptions[]",
            "check[]"),
        answers);
  }

  public static void everyDeclaredClassLoads() throws Exception {
    for (String kind : List.of("handler", "view", "page")) {
      String name = declared(kind).get(0).getAttribute("class");
      Class<?> type = Platform.getBundle(BUNDLE).loadClass(name);
      assertEquals(name, type.getConstructor().getName());
    }
  }

  public static void cancelKeepsTheCoresSoFar() throws Exception {
    AnalysisJob job = endless().start(Analysis.ALL);
    while (job.findings().selected().isEmpty()) {
      Thread.sleep(10);
    }
    job.cancel();
    job.join();
    assertEquals(IStatus.CANCEL, job.getResult().getSeverity());
    assertTrue(job.findings().status().contains("Cancelled"), job.findings().status());
    assertFalse(sets(job.findings(), "Core").isEmpty());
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
      String status = endless().analyze(Analysis.ALL).status();
      assertTrue(status.contains("Stopped at the time limit"), status);
    } finally {
      node.clear();
    }
  }

  public static void anAbandonedLoweringFreesItsResultAndItsRule() throws Exception {
    IResource rule = new Sample("a").file;
    CompletableFuture<Object> held = new CompletableFuture<>();
    CompletableFuture<String> result = new CompletableFuture<>();
    CompletableFuture<String> freed = new CompletableFuture<>();
    Lowering<String> lowering =
        new Lowering<>(
            rule,
            () -> {
              held.complete(Job.getJobManager().currentRule());
              return result.join();
            },
            freed::complete);
    assertThrows(OperationCanceledException.class, () -> lowering.await(held::isDone));
    assertSame(rule, held.get());
    result.complete("module");
    assertEquals("module", freed.get());
    assertEquals("next", new Lowering<>(rule, () -> "next", freed::complete).await(() -> false));
  }

  public static void aMissingSpectraIsNamed() throws Exception {
    Run run = new Run(new Sample("a").file);
    AnalysisJob job =
        new AnalysisJob(
            "Test",
            run,
            Analysis.CORE,
            cancelled -> Lowered.of(SpectraHost.lower(run.file(), cancelled)));
    job.start();
    job.join();
    assertTrue(run.status().contains("there is no bundle tau.smlab.syntech.ui"), run.status());
  }

  /** Two ways to say each of thirty things that cannot all hold: 2^30 cores. */
  private static Sample endless() throws CoreException {
    List<String> names = IntStream.range(0, 30).mapToObj(index -> "v" + index).toList();
    List<String> lines = new ArrayList<>(names);
    lines.addAll(names);
    lines.add("!(" + String.join(" & ", names) + ")");
    return new Sample(lines.toArray(String[]::new));
  }

  private static Set<List<Long>> sets(Run run, String title) {
    return run.findings().stream()
        .filter(finding -> finding.title().startsWith(title))
        .map(Finding::ids)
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
