package org.spectracores.eclipse;

import java.time.Duration;
import org.eclipse.core.runtime.Platform;
import org.spectracores.Analysis;
import org.spectracores.Request;

/** The preferences for time, memory, threads and warnings. Zero leaves the library's default. */
record Limits(int seconds, int memoryMib, int threads) {
  static final String NODE = "org.spectracores.eclipse";
  static final String SECONDS = "timeout_seconds";
  static final String SECONDS_ON_SAVE = "timeout_seconds_on_save";
  static final String MEMORY = "memory_mib";
  static final String THREADS = "threads";
  static final String HIDDEN = "hide.";
  static final int USUAL_SECONDS_ON_SAVE = 10;

  static Limits preferred() {
    return new Limits(read(SECONDS), read(MEMORY), read(THREADS));
  }

  /** Nobody waits for this one, so it always has a time limit. */
  static Limits onSave() {
    int seconds = read(SECONDS_ON_SAVE);
    return new Limits(seconds > 0 ? seconds : USUAL_SECONDS_ON_SAVE, read(MEMORY), read(THREADS));
  }

  /** Whether warnings of this kind are wanted. */
  static boolean shows(String kind) {
    return !Platform.getPreferencesService().getBoolean(NODE, HIDDEN + kind, false, null);
  }

  private static int read(String key) {
    return Platform.getPreferencesService().getInt(NODE, key, 0, null);
  }

  /** The same, with no more time than this. */
  Limits atMost(int most) {
    return new Limits(seconds > 0 ? Math.min(seconds, most) : most, memoryMib, threads);
  }

  /** A request within these limits, of whose time {@code spent} is gone. */
  Request request(Analysis analysis, Duration spent) {
    Request request = Request.of(analysis);
    if (seconds > 0) {
      long left = Duration.ofSeconds(seconds).minus(spent).toMillis();
      request = request.withTimeout(Duration.ofMillis(Math.max(1, left)));
    }
    if (memoryMib > 0) {
      request = request.withMemoryMib(memoryMib);
    }
    return threads > 0 ? request.withThreads(threads) : request;
  }
}
