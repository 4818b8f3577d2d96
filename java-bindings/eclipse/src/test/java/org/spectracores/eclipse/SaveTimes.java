package org.spectracores.eclipse;

import static org.spectracores.eclipse.Workbench.act;
import static org.spectracores.eclipse.Workbench.await;
import static org.spectracores.eclipse.Workbench.page;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;

/**
 * The part of {@link SaveBenchmark} that runs in the workbench. A save adds a comment, so that the
 * engine has the least to do and the add-on's share is the largest.
 */
public final class SaveTimes {
  private static final int PAUSE_MILLISECONDS = 300;
  private static final int SAVES = 5;

  private SaveTimes() {}

  /**
   * The median nanoseconds of the saves after the first, here and in {@code watch}. Null without a
   * core.
   */
  public static long[] of(Path specification) throws Exception {
    // The saves go to a copy, which finds the same imports.
    Path copy = Files.createTempFile(specification.getParent(), "save", ".spectra");
    try {
      String text = Files.readString(specification);
      Long inEclipse = inEclipse(Files.writeString(copy, text), text);
      return inEclipse == null ? null : new long[] {inEclipse, inWatch(copy, text)};
    } finally {
      Files.delete(copy);
    }
  }

  private static Long inEclipse(Path file, String text) throws Exception {
    Sample sample = new Sample(text);
    sample.file.delete(true, null);
    sample.file.createLink(file.toUri(), IResource.NONE, null);
    sample.file.setCharset("UTF-8", null);
    Clock clock = new Clock(sample.file);
    ResourcesPlugin.getWorkspace().addResourceChangeListener(clock);
    // Listeners are told in the order of their coming, and the clock must start before the view.
    act(() -> page().hideView(page().findView(CoresView.ID)));
    Screen screen = new Screen(sample);
    act(() -> screen.viewer.getDocument().set(text + "\n//"));
    screen.press("Check on Save");
    try {
      screen.save();
      await(() -> screen.view.headline.get().matches("(?s).*(Done|Stopped|cannot be).*"));
      if (sample.markers(Markers.PROBLEM).isEmpty()) {
        return null;
      }
      long[] times = new long[SAVES];
      for (int save = 0; save < SAVES; save++) {
        act(() -> screen.viewer.getDocument().replace(text.length(), 0, "\n//"));
        pause(screen);
        clock.elapsed = new CompletableFuture<>();
        screen.save();
        times[save] = clock.elapsed.get(30, TimeUnit.SECONDS);
      }
      return median(times);
    } finally {
      pause(screen);
      screen.press("Check on Save");
      act(() -> page().closeAllEditors(false));
      ResourcesPlugin.getWorkspace().removeResourceChangeListener(clock);
    }
  }

  /** Ends the search for fixes and for the play, which may take many seconds. */
  private static void pause(Screen screen) throws Exception {
    Thread.sleep(PAUSE_MILLISECONDS);
    screen.press("Cancel");
    act(() -> screen.view.play.show(null, null));
    Thread.sleep(PAUSE_MILLISECONDS);
  }

  private static long inWatch(Path file, String text) throws IOException, InterruptedException {
    Files.writeString(file, text + "\n//");
    Process watch =
        new ProcessBuilder(System.getProperty("command"), "watch", file.toString(), "--json")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader reports = watch.inputReader()) {
      reports.readLine();
      long[] times = new long[SAVES];
      for (int save = 0; save < SAVES; save++) {
        Thread.sleep(PAUSE_MILLISECONDS);
        Files.writeString(file, "\n//", StandardOpenOption.APPEND);
        long saved = System.nanoTime();
        Objects.requireNonNull(reports.readLine(), "watch has ended");
        times[save] = System.nanoTime() - saved;
      }
      return median(times);
    } finally {
      watch.destroy();
    }
  }

  private static long median(long[] times) {
    Arrays.sort(times);
    return times[times.length / 2];
  }

  /** Runs from the workspace's news of a save to its news of a marker on the conflict. */
  private static final class Clock implements IResourceChangeListener {
    private final IFile file;
    private volatile long saved;
    private volatile CompletableFuture<Long> elapsed = new CompletableFuture<>();

    Clock(IFile file) {
      this.file = file;
    }

    @Override
    public void resourceChanged(IResourceChangeEvent event) {
      IResourceDelta delta =
          event.getDelta() == null ? null : event.getDelta().findMember(file.getFullPath());
      if (delta != null && (delta.getFlags() & IResourceDelta.CONTENT) != 0) {
        saved = System.nanoTime();
      }
      for (var marker : event.findMarkerDeltas(Markers.PROBLEM, false)) {
        if (marker.getKind() == IResourceDelta.ADDED) {
          elapsed.complete(System.nanoTime() - saved);
        }
      }
    }
  }
}
