package org.spectracores;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * One search under a caller's predicate. Native code calls {@link #holds} and {@link #found}, which
 * share one signature, with indexes into the elements.
 */
final class Oracle<T> {
  private final List<Set<T>> results = new ArrayList<>();
  private final List<T> elements;
  private final Predicate<? super Set<T>> predicate;
  private final Consumer<? super Set<T>> onResult;

  Oracle(
      Collection<? extends T> elements,
      Predicate<? super Set<T>> predicate,
      Consumer<? super Set<T>> onCore) {
    this.elements = List.copyOf(new LinkedHashSet<>(elements));
    this.predicate = Objects.requireNonNull(predicate, "predicate");
    this.onResult = Objects.requireNonNull(onCore, "onCore");
  }

  /** The native call throws whatever {@link #holds} throws. */
  List<Set<T>> search(String goal, Enum<?> minimizer) throws InterruptedException {
    NativeLibrary.load();
    byte[] question =
        Json.write(
            Map.of("goal", goal, "minimizer", minimizer.name(), "elements", elements.size()));
    Native.value(Native.search(question, this));
    return List.copyOf(results);
  }

  boolean holds(int[] indexes) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException("the search for cores was interrupted");
    }
    return predicate.test(subset(indexes));
  }

  boolean found(int[] indexes) {
    Set<T> result = subset(indexes);
    results.add(result);
    onResult.accept(result);
    return true;
  }

  private Set<T> subset(int[] indexes) {
    List<T> subset = Arrays.stream(indexes).mapToObj(elements::get).toList();
    return Collections.unmodifiableSet(new LinkedHashSet<>(subset));
  }
}
