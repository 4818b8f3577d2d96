package org.spectracores;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * One search under a caller's predicate. Native code calls {@link #holds}, {@link #core} and {@link
 * #intersection}, which share one signature, with indexes into the elements.
 */
final class Oracle<T> {
  final List<Set<T>> cores = new ArrayList<>();
  Optional<Set<T>> common = Optional.empty();
  private final List<T> elements;
  private final Predicate<? super Set<T>> predicate;
  private final Consumer<? super Set<T>> onCore;

  Oracle(
      Collection<? extends T> elements,
      Predicate<? super Set<T>> predicate,
      Consumer<? super Set<T>> onCore) {
    this.elements = List.copyOf(new LinkedHashSet<>(elements));
    this.predicate = Objects.requireNonNull(predicate, "predicate");
    this.onCore = Objects.requireNonNull(onCore, "onCore");
  }

  /** The native call throws whatever {@link #holds} throws. */
  Oracle<T> search(String goal, Enum<?> minimizer) throws InterruptedException {
    NativeLibrary.load();
    byte[] question =
        Json.write(
            Map.of("goal", goal, "minimizer", minimizer.name(), "elements", elements.size()));
    Native.value(Native.search(question, this));
    return this;
  }

  boolean holds(int[] indexes) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException("the search for cores was interrupted");
    }
    return predicate.test(subset(indexes));
  }

  boolean core(int[] indexes) {
    Set<T> core = subset(indexes);
    cores.add(core);
    onCore.accept(core);
    return true;
  }

  boolean intersection(int[] indexes) {
    common = Optional.of(subset(indexes));
    return true;
  }

  private Set<T> subset(int[] indexes) {
    List<T> subset = Arrays.stream(indexes).mapToObj(elements::get).toList();
    return Collections.unmodifiableSet(new LinkedHashSet<>(subset));
  }
}
