package org.spectracores;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Follows an analysis, on the thread that started it. Override what you need. */
public interface Listener {
  /**
   * {@return a listener for cores alone}
   *
   * @param action takes each core
   */
  static Listener forCores(Consumer<? super List<Long>> action) {
    Objects.requireNonNull(action, "action");
    return new Listener() {
      @Override
      public void onCore(List<Long> ids) {
        action.accept(ids);
      }
    };
  }

  /**
   * Receives the verdict on the whole module.
   *
   * @param verdict realizable or unrealizable
   */
  default void onVerdict(Verdict verdict) {}

  /**
   * Receives a core as soon as it is found.
   *
   * @param ids its elements, ascending
   */
  default void onCore(List<Long> ids) {}

  /**
   * Receives how a core of guarantees fails, right after {@link #onCore} received it.
   *
   * @param ids the core's elements, ascending
   * @param failure how they fail
   */
  default void onCoreFailure(List<Long> ids, Failure failure) {}

  /**
   * Receives what matters in a core's statements, if it has a source, before {@link #onCore}.
   *
   * @param parts by the ID of each element of the core
   */
  default void onCoreParts(Map<Long, List<Part>> parts) {}

  /**
   * Receives a repair as soon as it is found.
   *
   * @param ids the guarantees to drop, ascending
   */
  default void onRepair(List<Long> ids) {}

  /**
   * Receives bounds on the size of a smallest core, as they tighten.
   *
   * @param lower no core is smaller
   * @param upper the size of the best core so far
   */
  default void onBounds(long lower, long upper) {}

  /**
   * Receives the intersection of all cores.
   *
   * @param ids its elements, ascending
   */
  default void onIntersection(List<Long> ids) {}

  /**
   * Receives a play against the core that came before it, or that of a vacuous win.
   *
   * @param play the play
   */
  default void onPlay(Play play) {}

  /**
   * Receives a suggestion as soon as it is checked.
   *
   * @param assumptions to add together
   */
  default void onSuggestion(List<Assumption> assumptions) {}

  /**
   * Receives the next best fix as soon as it is checked.
   *
   * @param fix the fix
   */
  default void onFix(Fix fix) {}

  /**
   * Receives the words for each result, each warning and the end. A later verdict replaces the
   * last.
   *
   * @param finding what to tell the engineer
   */
  default void onFinding(Finding finding) {}

  /**
   * Called about ten times a second, also during a long check.
   *
   * @param statistics the work so far
   */
  default void onProgress(Statistics statistics) {}

  /**
   * Receives every event, before the method for its kind if there is one.
   *
   * @param name its kind, such as {@code core}
   * @param fields its contents, in the form of {@link Report#fields}
   */
  default void onEvent(String name, Map<String, Object> fields) {}
}
