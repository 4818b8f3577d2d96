package org.spectracores;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Finds minimal subsets under any monotonic predicate: one that holds of every superset of a set
 * that it holds of. A core is a set that it holds of, and of no proper subset.
 *
 * <p>The predicate runs on the caller's thread, and is never asked what its earlier answers imply.
 * What it throws ends the search and reaches the caller unchanged. Equal elements count as one. All
 * sets are unmodifiable and keep the order of the elements.
 */
public enum Minimizer {
  /** Zeller and Hildebrandt's delta debugging. */
  DDMIN,
  /** Junker's divide and conquer. */
  QUICKXPLAIN,
  /** One check for each element. */
  LINEAR,
  /** The shortest prefix that suffices, again and again. Prefers earlier elements. */
  PROGRESSION;

  /**
   * {@return one core, or nothing if the predicate fails of the whole set}
   *
   * @param <T> the type of the elements
   * @param elements the set to search
   * @param predicate the monotonic check
   * @throws InterruptedException if the thread is found interrupted before a check
   */
  public <T> Optional<Set<T>> core(
      Collection<? extends T> elements, Predicate<? super Set<T>> predicate)
      throws InterruptedException {
    return new Oracle<T>(elements, predicate, it -> {}).search("core", this).stream().findFirst();
  }

  /**
   * {@return all cores as Maoz and Shalom's Punch over this minimizer finds them}
   *
   * @param <T> the type of the elements
   * @param elements the set to search
   * @param predicate the monotonic check
   * @throws InterruptedException if the thread is found interrupted before a check
   */
  public <T> List<Set<T>> punch(
      Collection<? extends T> elements, Predicate<? super Set<T>> predicate)
      throws InterruptedException {
    return this.<T>punch(elements, predicate, core -> {});
  }

  /**
   * {@return all cores in the order that Punch finds them, and tells each at once}
   *
   * @param <T> the type of the elements
   * @param elements the set to search
   * @param predicate the monotonic check
   * @param onCore takes each core, and may throw to end the search
   * @throws InterruptedException if the thread is found interrupted before a check
   */
  public <T> List<Set<T>> punch(
      Collection<? extends T> elements,
      Predicate<? super Set<T>> predicate,
      Consumer<? super Set<T>> onCore)
      throws InterruptedException {
    return new Oracle<T>(elements, predicate, onCore).search("all", this);
  }

  /**
   * Finds the elements that are in every core, without enumerating the cores.
   *
   * @param <T> the type of the elements
   * @param elements the set to search
   * @param predicate the monotonic check
   * @return the intersection, or nothing if the predicate fails of the whole set
   * @throws InterruptedException if the thread is found interrupted before a check
   */
  public <T> Optional<Set<T>> intersection(
      Collection<? extends T> elements, Predicate<? super Set<T>> predicate)
      throws InterruptedException {
    return new Oracle<T>(elements, predicate, it -> {})
        .search("intersection", this).stream().findFirst();
  }
}
