package org.spectracores;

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
   * {@return a request with every option at its default}
   *
   * @param analysis what to find out
   */
  public static Request of(Analysis analysis) {
    return new Request(Map.of()).withOption("analysis", analysis.name());
  }

  /**
   * {@return a copy with another way to search}
   *
   * @param algorithm one that fits the analysis
   */
  public Request withAlgorithm(Algorithm algorithm) {
    return withOption("algorithm", algorithm.name());
  }

  /**
   * {@return a copy with a time limit}
   *
   * @param timeout wall-clock time, zero or more
   */
  public Request withTimeout(Duration timeout) {
    return withOption("timeout_seconds", timeout.getSeconds() + timeout.getNano() / 1e9);
  }

  /**
   * {@return a copy that limits the memory of the decision diagrams, outside the Java heap}
   *
   * @param mebibytes at least 1
   */
  public Request withMemoryMib(long mebibytes) {
    return withOption("memory_mib", mebibytes);
  }

  /**
   * {@return a copy that limits the number of cores, repairs, suggestions or fixes}
   *
   * @param cores at least 1
   */
  public Request withMaxCores(long cores) {
    return withOption("max_cores", cores);
  }

  /**
   * {@return a copy that limits the threads to check on}
   *
   * @param threads at least 1
   */
  public Request withThreads(int threads) {
    return withOption("threads", threads);
  }

  /**
   * {@return a copy that solves games with shortcuts, as by default, or without}
   *
   * @param shortcuts false for the textbook fixed point alone
   */
  public Request withShortcuts(boolean shortcuts) {
    return withOption("no_shortcuts", !shortcuts);
  }

  /**
   * {@return a copy with another decision diagram package}
   *
   * @param engine one that the native library was built with
   */
  public Request withEngine(Engine engine) {
    return withOption("engine", engine.name());
  }

  /**
   * {@return a copy that checks the results once more, with every shortcut off, or does not}
   *
   * @param verify true to have {@link Report#verified} answered
   */
  public Request withVerification(boolean verify) {
    return withOption("verify", verify);
  }

  /**
   * {@return a copy that looks for {@link Report#vacuity}, as by default, or does not}
   *
   * @param check false to end with the verdict
   */
  public Request withVacuityCheck(boolean check) {
    return withOption("no_vacuity_check", !check);
  }

  /**
   * {@return a copy that also looks for lints that are off by default}
   *
   * @param kinds such as {@code implied-statement}
   */
  public Request withLints(String... kinds) {
    return withOption("warn", String.join(",", List.of(kinds)));
  }

  /**
   * {@return a copy with the set for {@link Analysis#VERIFY} or {@link Analysis#EXPLAIN}}
   *
   * @param ids guarantees, in any order; may be empty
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
   * {@return a copy that leaves out assumptions, guarantees, monitors or counters}
   *
   * @param items names and lines, as for {@link #withOnly}
   */
  public Request without(String... items) {
    return withOption("without", String.join(",", List.of(items)));
  }

  /**
   * {@return a copy with moves for {@link Analysis#EXPLAIN} or {@link Analysis#SIMULATE}}
   *
   * @param moves for each step, some or all outputs, or inputs for a simulation: booleans, integers
   *     and names of enum values
   */
  public Request withMoves(List<? extends Map<String, ?>> moves) {
    return withOption("moves", moves);
  }

  /**
   * {@return a copy with the claim for {@link Analysis#ASK}}
   *
   * @param claim what may follow {@code gar}, or {@code can} and a condition
   */
  public Request withClaim(String claim) {
    return withOption("claim", claim);
  }

  /**
   * {@return a copy whose {@link Analysis#SIMULATE} draws other inputs}
   *
   * @param seed zero or more
   */
  public Request withSeed(long seed) {
    return withOption("seed", seed);
  }

  /**
   * {@return a copy with another length for {@link Analysis#SIMULATE}}
   *
   * @param steps at least 1
   */
  public Request withSteps(long steps) {
    return withOption("steps", steps);
  }

  /**
   * {@return a copy whose {@link Analysis#FIX} prefers what has changed since an earlier version}
   *
   * @param text the main file as it was
   */
  public Request withSince(String text) {
    return withOption("since", text);
  }

  /**
   * {@return a copy with any option of the native library}
   *
   * @param name its name in JSON
   * @param value a string, boolean, integer, long or finite double, or a collection of these, or a
   *     map of them by strings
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
    return Json.textOf(fields);
  }
}
