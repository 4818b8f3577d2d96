package org.spectracores;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A play in which the environment beats a core although the system tries. It is {@link #stuck},
 * {@link #forbidden} or a loop. The play of a vacuous win has {@link #breaks} instead, no core, and
 * perhaps no steps. Immutable.
 */
public final class Play extends Fields {
  private final List<Map<String, Object>> steps;

  /**
   * Where the environment wins.
   *
   * @param step an index into {@link #steps}
   * @param inputs the names of the inputs that it wins with
   */
  public record Decisive(int step, List<String> inputs) {}

  /**
   * A guarantee outside the core that the system no longer keeps.
   *
   * @param step the first that breaks it
   * @param id the guarantee
   */
  public record Abandoned(int step, long id) {}

  /**
   * Steps in which what is shown only goes on as before, as in a long count.
   *
   * @param first the first of them
   * @param last the last of them
   * @param note how it goes on
   */
  public record Fold(int first, int last, String note) {}

  Play(Object json) {
    super(json);
    this.steps = Json.list(fields.get("steps"), Json::object);
  }

  /**
   * Gives every variable in each step. At a dead end of the system, the last has inputs only.
   *
   * @return maps from names to booleans, longs and the names of enum values
   */
  public List<Map<String, Object>> steps() {
    return steps;
  }

  /** {@return the variables that a person needs to see, the inputs first} */
  public List<String> shown() {
    return Json.strings(fields.get("shown"));
  }

  /** {@return those of {@link #shown} that the system chooses} */
  public List<String> outputs() {
    return shown().stream().filter(Json.object(fields.get("outputs"))::containsKey).toList();
  }

  /**
   * {@return an output's values in order, made on demand, since a range can have very many}
   *
   * @param output one of {@link #outputs}
   */
  public Stream<Object> values(String output) {
    if (!(Json.object(fields.get("outputs")).get(output) instanceof Map<?, ?> domain)) {
      return outputs().contains(output) ? Stream.of(false, true) : Stream.empty();
    }
    List<Long> range = Json.ids(domain.get("range"));
    return range.isEmpty()
        ? Json.list(domain.get("values"), name -> name).stream()
        : LongStream.rangeClosed(range.get(0), range.get(1)).mapToObj(Long::valueOf);
  }

  /**
   * {@return what a variable tracks if it was generated, and otherwise its name}
   *
   * @param variable one of {@link #shown}
   */
  public String label(String variable) {
    Map<String, Object> labels = Json.object(fields.getOrDefault("labels", Map.of()));
    return (String) labels.getOrDefault(variable, variable);
  }

  /** {@return a minimal set of the core's guarantees that leaves no output in the last step} */
  public Optional<List<Long>> stuck() {
    return Optional.ofNullable(fields.get("stuck")).map(Json::ids);
  }

  /** {@return a minimal set of elements that forbids the move given for the last step} */
  public Optional<List<Long>> forbidden() {
    return Optional.ofNullable(fields.get("forbidden")).map(Json::ids);
  }

  /** {@return the step that follows the last, if the play is a loop} */
  public OptionalInt loopStart() {
    return step(fields.get("loop_start"));
  }

  /** {@return the element whose justice never holds in the loop} */
  public OptionalLong starved() {
    return Json.optionalLong(fields.get("starved"));
  }

  /** {@return the ending in words} */
  public String sentence() {
    return (String) fields.get("sentence");
  }

  /** {@return where the environment wins, unless no input matters} */
  public Optional<Decisive> decisive() {
    return Json.optional(
        fields.get("decisive"),
        it -> new Decisive(((Long) it.get("step")).intValue(), Json.strings(it.get("inputs"))));
  }

  /** {@return the step in which a trigger or a pattern fails for good} */
  public OptionalInt missed() {
    return step(fields.get("missed"));
  }

  /** {@return for each step, the values of the defines that the core reads; empty if none} */
  public List<Map<String, Object>> defines() {
    return Json.list(fields.get("defines"), Json::object);
  }

  /** {@return the guarantees outside the core that the system breaks} */
  public List<Abandoned> abandoned() {
    return Json.list(fields.get("abandoned"), Json::object).stream()
        .map(it -> new Abandoned(step(it.get("step")).orElseThrow(), (Long) it.get("id")))
        .toList();
  }

  /** {@return for each step, what happens in it, in a few words or none} */
  public List<String> notes() {
    return Json.strings(fields.get("notes"));
  }

  /** {@return the stretches that a table can leave out, in their order} */
  public List<Fold> folds() {
    return Json.list(fields.get("folds"), json -> fold(Json.object(json)));
  }

  /** {@return for a vacuous win, the assumption that fails} */
  public OptionalLong breaks() {
    return Json.optionalLong(fields.get("breaks"));
  }

  /** {@return for a vacuous win, the guarantees that take part} */
  public Optional<List<Long>> guarantees() {
    return Optional.ofNullable(fields.get("guarantees")).map(Json::ids);
  }

  /** {@return other ways in which the system could try} */
  public List<Play> alternatives() {
    return Json.list(fields.get("alternatives"), Play::new);
  }

  private static Fold fold(Map<String, Object> json) {
    int first = step(json.get("first")).orElseThrow();
    return new Fold(first, step(json.get("last")).orElseThrow(), (String) json.get("note"));
  }

  private static OptionalInt step(Object json) {
    return json instanceof Long step ? OptionalInt.of(step.intValue()) : OptionalInt.empty();
  }
}
