package org.spectracores;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A play in which the environment beats a core, while the system resists as long as it can. It is
 * {@link #stuck}, {@link #forbidden} or a loop. Immutable.
 */
public final class Play extends Fields {
  private final List<Map<String, Object>> steps;

  Play(Object json) {
    super(json);
    this.steps = Json.list(fields.get("steps"), Json::object);
  }

  /**
   * Gives every variable in each step. Unless the play is a loop, the last step has inputs only.
   *
   * @return maps from names to booleans, longs and the names of enum values
   */
  public List<Map<String, Object>> steps() {
    return steps;
  }

  /** {@return the variables that a person needs to see, the inputs first} */
  public List<String> shown() {
    return Json.list(fields.get("shown"), String.class::cast);
  }

  /** {@return those of {@link #shown} that the system chooses} */
  public List<String> outputs() {
    return shown().stream().filter(Json.object(fields.get("outputs"))::containsKey).toList();
  }

  /**
   * Lists what else the system could choose.
   *
   * @param output one of {@link #outputs}
   * @return its values in order, made on demand, since a range can have very many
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
   * Finds what to call a variable.
   *
   * @param variable one of {@link #shown}
   * @return what it tracks if it was generated, and otherwise its name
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
    return fields.get("loop_start") instanceof Long start
        ? OptionalInt.of(start.intValue())
        : OptionalInt.empty();
  }

  /** {@return the element whose justice never holds in the loop} */
  public OptionalLong starved() {
    return Json.optionalLong(fields.get("starved"));
  }

  /** {@return the ending in words} */
  public String sentence() {
    return (String) fields.get("sentence");
  }
}
