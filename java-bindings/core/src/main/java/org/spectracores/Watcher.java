package org.spectracores;

import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Receives the events and log lines of one analysis, and tells the native side when to stop. */
record Watcher(Listener listener, BooleanSupplier stopped) {
  private static final System.Logger LOGGER = System.getLogger("org.spectracores");

  /** The native levels 1 to 5. */
  private static final List<Level> LEVELS =
      List.of(
          Level.ERROR,
          Level.WARNING,
          // The JDK prints INFO to the console by default, and routine work must not print.
          Level.DEBUG,
          Level.TRACE,
          Level.TRACE);

  static int logLevels() {
    return (int) LEVELS.stream().takeWhile(LOGGER::isLoggable).count();
  }

  /** Called from native code. Returns whether to go on. */
  boolean receive(byte[] json) {
    Map<String, Object> message = Json.read(json);
    Map<String, Object> line = Json.object(message.get("log"));
    if (line == null) {
      dispatch(Json.object(message.get("event")));
    } else {
      LOGGER.log(LEVELS.get(((Long) line.get("level")).intValue() - 1), (String) line.get("text"));
    }
    return !stopped.getAsBoolean();
  }

  private void dispatch(Map<String, Object> event) {
    String name = (String) event.get("event");
    listener.onEvent(name, event);
    switch (name) {
      case "verdict" -> listener.onVerdict(Json.constant(Verdict.class, event.get("verdict")));
      case "core" -> {
        if (event.containsKey("parts")) {
          listener.onCoreParts(Part.byId(event.get("parts")));
        }
        List<Long> ids = Json.ids(event.get("ids"));
        listener.onCore(ids);
        if (event.containsKey("failure")) {
          listener.onCoreFailure(ids, new Failure(event.get("failure")));
        }
      }
      case "repair" -> listener.onRepair(Json.ids(event.get("ids")));
      case "bounds" -> listener.onBounds((Long) event.get("lower"), (Long) event.get("upper"));
      case "intersection" -> listener.onIntersection(Json.ids(event.get("ids")));
      case "play" -> listener.onPlay(new Play(event.get("play")));
      case "suggestion" -> listener.onSuggestion(Assumption.list(event.get("assumptions")));
      case "fix" -> listener.onFix(Fix.of(Json.object(event.get("fix"))));
      case "finding" -> listener.onFinding(Finding.of(Json.object(event.get("finding"))));
      case "progress" -> listener.onProgress(new Statistics(event));
      default -> {
        // Other events reach onEvent alone.
      }
    }
  }
}
