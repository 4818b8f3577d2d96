package org.spectracores;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** An analysis with its options and limits. Immutable; the analysis checks the values. */
public final class Request extends Fields {
  /** No option nests further, and a collection may hold itself. */
  private static final int DEEPEST = 2;

  private Request(Map<String, Object> fields) {
    super(fields);
  }

  /**
   * Asks for an analysis with every option at its default.
   *
   * @param analysis what to find out
   * @return the request
   */
  public static Request of(Analysis analysis) {
    return new Request(Map.of()).withOption("analysis", analysis.name());
  }

  /**
   * Chooses how to search.
   *
   * @param algorithm one that fits the analysis
   * @return a changed copy
   */
  public Request withAlgorithm(Algorithm algorithm) {
    return withOption("algorithm", algorithm.name());
  }

  /**
   * Limits the time.
   *
   * @param timeout wall-clock time, zero or more
   * @return a changed copy
   */
  public Request withTimeout(Duration timeout) {
    return withOption("timeout_seconds", timeout.getSeconds() + timeout.getNano() / 1e9);
  }

  /**
   * Limits the memory of the decision diagrams, which lies outside the Java heap.
   *
   * @param mebibytes at least 1
   * @return a changed copy
   */
  public Request withMemoryMib(long mebibytes) {
    return withOption("memory_mib", mebibytes);
  }

  /**
   * Limits the number of cores, repairs, suggestions or fixes.
   *
   * @param cores at least 1
   * @return a changed copy
   */
  public Request withMaxCores(long cores) {
    return withOption("max_cores", cores);
  }

  /**
   * Limits the threads to check on.
   *
   * @param threads at least 1
   * @return a changed copy
   */
  public Request withThreads(int threads) {
    return withOption("threads", threads);
  }

  /**
   * Chooses whether games may be solved with shortcuts, as they are by default.
   *
   * @param shortcuts false for the textbook fixed point alone
   * @return a changed copy
   */
  public Request withShortcuts(boolean shortcuts) {
    return withOption("no_shortcuts", !shortcuts);
  }

  /**
   * Chooses the decision diagram package.
   *
   * @param engine one that the native library was built with
   * @return a changed copy
   */
  public Request withEngine(Engine engine) {
    return withOption("engine", engine.name());
  }

  /**
   * Chooses whether the results are checked once more, with every shortcut off.
   *
   * @param verify true to have {@link Report#verified} answered
   * @return a changed copy
   */
  public Request withVerification(boolean verify) {
    return withOption("verify", verify);
  }

  /**
   * Chooses whether a realizable module is examined for {@link Report#vacuity}, as by default.
   *
   * @param check false to end with the verdict
   * @return a changed copy
   */
  public Request withVacuityCheck(boolean check) {
    return withOption("no_vacuity_check", !check);
  }

  /**
   * Names the claimed core for {@link Analysis#VERIFY}, or the set for {@link Analysis#EXPLAIN}.
   *
   * @param ids guarantees, in any order; may be empty
   * @return a changed copy
   */
  public Request withIds(Collection<Long> ids) {
    return withOption("ids", ids);
  }

  /**
   * Keeps just these guarantees, and these assumptions if it names any. For {@link Analysis#VERIFY}
   * without IDs, the guarantees are the claimed core.
   *
   * @param items names and lines, such as {@code safe}, {@code 10-14} or {@code gate.spectra:12}
   * @return a changed copy
   */
  public Request withOnly(String... items) {
    return withOption("only", String.join(",", List.of(items)));
  }

  /**
   * Leaves out assumptions, guarantees, monitors or counters.
   *
   * @param items names and lines, as for {@link #withOnly}
   * @return a changed copy
   */
  public Request without(String... items) {
    return withOption("without", String.join(",", List.of(items)));
  }

  /**
   * Gives the system's first moves for {@link Analysis#EXPLAIN}.
   *
   * @param moves for each step, some or all outputs: booleans, integers and names of enum values
   * @return a changed copy
   */
  public Request withMoves(List<? extends Map<String, ?>> moves) {
    return withOption("moves", moves);
  }

  /**
   * Has {@link Analysis#FIX} prefer what has changed since an earlier version.
   *
   * @param text the main file as it was
   * @return a changed copy
   */
  public Request withSince(String text) {
    return withOption("since", text);
  }

  /**
   * Sets any option of the native library.
   *
   * @param name its name in JSON
   * @param value a string, boolean, integer, long or finite double, or a collection of these, or a
   *     map of them by strings
   * @return a changed copy
   * @throws InvalidRequestException if the value is none of these
   */
  public Request withOption(String name, Object value) {
    Map<String, Object> changed = new TreeMap<>(fields);
    changed.put(name, copy(name, value, 0));
    return new Request(changed);
  }

  private static Object copy(String name, Object value, int depth) {
    if (value instanceof Collection<?> items && depth < DEEPEST) {
      return items.stream().map(item -> copy(name, item, depth + 1)).toList();
    }
    if (value instanceof Map<?, ?> map && depth < DEEPEST) {
      Map<String, Object> copied = new TreeMap<>();
      map.forEach(
          (key, item) -> copied.put(scalar(name, key).toString(), copy(name, item, depth + 1)));
      return copied;
    }
    return scalar(name, value);
  }

  private static Object scalar(String name, Object value) {
    Objects.requireNonNull(value, name);
    if (value instanceof Boolean
        || value instanceof Integer
        || value instanceof Long
        || value instanceof Double number && Double.isFinite(number)
        || value instanceof String text && Json.loneSurrogate(text) < 0) {
      return value;
    }
    throw new InvalidRequestException(
        "the option `" + name + "` is no Unicode string, boolean, integer or finite double");
  }

  byte[] toJson() {
    return Json.write(fields);
  }

  @Override
  public String toString() {
    return new String(toJson(), StandardCharsets.UTF_8);
  }
}
