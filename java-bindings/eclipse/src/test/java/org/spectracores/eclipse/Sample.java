package org.spectracores.eclipse;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.jobs.Job;
import org.spectracores.Analysis;
import org.spectracores.Session;

/** A specification in the workspace, which the library's reader lowers in Spectra's place. */
final class Sample {
  final IFile file;
  final String text;

  Sample(String text) throws CoreException {
    this.text = text;
    IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject("p" + UUID.randomUUID());
    project.create(null);
    project.open(null);
    file = project.getFile("a & b.spectra");
    beside(file.getName(), text);
  }

  IFile beside(String name, String content) throws CoreException {
    IFile other = file.getProject().getFile(name);
    other.create(new ByteArrayInputStream(content.getBytes(StandardCharsets.UTF_8)), true, null);
    other.setCharset("UTF-8", null);
    return other;
  }

  /** Declares Boolean outputs on line 1, and then has one safety guarantee a line. */
  static Sample of(String... invariants) throws CoreException {
    String outputs =
        Arrays.stream(String.join(" ", invariants).split("\\W+"))
            .filter(name -> !name.isEmpty())
            .distinct()
            .map(name -> " sys boolean " + name + ";")
            .collect(Collectors.joining());
    return new Sample(
        Arrays.stream(invariants)
            .map(invariant -> "gar G " + invariant + ";\n")
            .collect(Collectors.joining("", "spec Sample" + outputs + "\n", "")));
  }

  /** Two ways to say each of some things that cannot all hold, as the last line says. */
  static Sample withTwoToThePowerCores(int power) throws CoreException {
    List<String> names = IntStream.range(0, power).mapToObj(index -> "v" + index).toList();
    List<String> lines = new ArrayList<>(names);
    lines.addAll(names);
    lines.add("!(" + String.join(" & ", names) + ")");
    return of(lines.toArray(String[]::new));
  }

  Question question(Analysis analysis) {
    return new Question(file, analysis, "Test", (places, stop) -> Lowered.read(places), false);
  }

  Run analyze(Analysis analysis) throws InterruptedException {
    return answer(question(analysis));
  }

  static Run answer(Question question) throws InterruptedException {
    Run run = Run.start(question, new Session(), Map.of());
    run.job.join();
    return run;
  }

  List<IMarker> markers(String type) throws CoreException, InterruptedException {
    Job.getJobManager().join(Markers.class, null);
    return List.of(file.findMarkers(type, false, IResource.DEPTH_ZERO));
  }

  /** The marks of the selected finding, each as its line and the text that it covers. */
  List<String> marked() throws CoreException, InterruptedException {
    return marked(Markers.TYPE);
  }

  List<String> marked(String type) throws CoreException, InterruptedException {
    List<String> marked = new ArrayList<>();
    for (IMarker marker : markers(type)) {
      int start = marker.getAttribute(IMarker.CHAR_START, -1);
      int end = marker.getAttribute(IMarker.CHAR_END, -1);
      marked.add(marker.getAttribute(IMarker.LINE_NUMBER) + " " + text.substring(start, end));
    }
    return marked.stream().sorted().toList();
  }
}
