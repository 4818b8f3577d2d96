package org.spectracores.eclipse;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.jobs.Job;
import org.spectracores.Analysis;
import org.spectracores.ConstraintKind;
import org.spectracores.Domain;
import org.spectracores.Gr1Module;
import org.spectracores.ModuleBuilder;
import org.spectracores.Owner;
import org.spectracores.spectra.Location;

/** A workspace file with one safety guarantee a line, and its module, whose IDs are the lines. */
final class Sample {
  final IFile file;
  private final List<String> lines;
  private final String text;

  Sample(String... guarantees) throws CoreException {
    lines = List.of(guarantees);
    text = String.join("\n", lines);
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("p" + UUID.randomUUID());
    project.create(null);
    project.open(null);
    file = project.getFile("a & b.spectra");
    file.create(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), true, null);
  }

  Lowered lower() {
    ModuleBuilder builder = Gr1Module.builder();
    Arrays.stream(text.split("\\W+"))
        .filter(name -> !name.isEmpty())
        .distinct()
        .forEach(name -> builder.variable(name, Owner.SYS, Domain.BOOLEAN));
    for (int line = 1; line <= lines.size(); line++) {
      builder.guarantee(line, ConstraintKind.SAFETY, lines.get(line - 1));
    }
    return new Lowered(builder.build(), id -> Optional.of(locate((int) id)), Map.of());
  }

  private Location locate(int line) {
    int start = lines.subList(0, line - 1).stream().mapToInt(before -> before.length() + 1).sum();
    String source = lines.get(line - 1);
    return new Location(
        file.getFullPath().toString(), true, line, start, start + source.length(), source);
  }

  AnalysisJob start(Analysis analysis) {
    AnalysisJob job = new AnalysisJob("Test", new Run(file), analysis, cancelled -> lower());
    job.start();
    return job;
  }

  Run analyze(Analysis analysis) throws InterruptedException {
    AnalysisJob job = start(analysis);
    job.join();
    return job.findings();
  }

  /** Our markers, each as its line and the text that it covers. */
  List<String> marked() throws CoreException, InterruptedException {
    Job.getJobManager().join(Markers.class, null);
    List<String> marked = new ArrayList<>();
    for (IMarker marker : file.findMarkers(Markers.TYPE, false, IResource.DEPTH_ZERO)) {
      int start = marker.getAttribute(IMarker.CHAR_START, -1);
      int end = marker.getAttribute(IMarker.CHAR_END, -1);
      marked.add(marker.getAttribute(IMarker.LINE_NUMBER) + " " + text.substring(start, end));
    }
    return marked.stream().sorted().toList();
  }
}
