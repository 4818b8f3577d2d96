package org.spectracores;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What an analysis found. It is immutable and outlives its module. Whatever it holds is exact, also
 * when it is not complete. Sets are element IDs in ascending order.
 */
public final class Report {
  private final Map<String, Object> fields;

  Report(Map<String, Object> fields) {
    this.fields = fields;
  }

  /** {@return the analysis that was asked for} */
  public Analysis analysis() {
    return new Analysis((String) fields.get("analysis"));
  }

  /** {@return whether the whole module is realizable} */
  public Verdict verdict() {
    return Verdict.of(fields.get("verdict"));
  }

  /** {@return false if a limit or a cancellation cut the work short} */
  public boolean isComplete() {
    return (Boolean) fields.get("complete");
  }

  /** {@return why the report is not complete} */
  public Optional<Stop> stoppedBy() {
    return Optional.ofNullable((String) fields.get("stopped_by")).map(Stop::new);
  }

  /** {@return the cores, in the order found} */
  public List<List<Long>> cores() {
    return Json.list(fields.get("cores"), Json::ids);
  }

  /** {@return the guarantees that are in every core, if that is known} */
  public Optional<List<Long>> intersection() {
    return Optional.ofNullable(fields.get("intersection")).map(Json::ids);
  }

  /**
   * Looks up where an element stands.
   *
   * @param id an ID in this report
   * @return its line, if the host gave one
   */
  public OptionalLong line(long id) {
    return optional(source(id).get("line"));
  }

  /**
   * Looks up what an element says.
   *
   * @param id an ID in this report
   * @return its text, if the host gave one
   */
  public Optional<String> text(long id) {
    return Optional.ofNullable((String) source(id).get("text"));
  }

  /** {@return what is suspect about the module} */
  public List<Warning> warnings() {
    return Json.list(fields.get("warnings"), Json::object).stream()
        .map(
            warning ->
                new Warning(optional(warning.get("element")), (String) warning.get("message")))
        .toList();
  }

  /** {@return the work done} */
  public Statistics statistics() {
    return new Statistics(Json.object(fields.get("statistics")));
  }

  /**
   * Gives every field under its name in JSON, also those that have no method here.
   *
   * @return unmodifiable maps and lists of strings, booleans, longs and doubles
   */
  public Map<String, Object> fields() {
    return fields;
  }

  @Override
  public String toString() {
    return new String(Json.write(fields), StandardCharsets.UTF_8);
  }

  private Map<String, Object> source(long id) {
    return Json.object(
        Json.object(fields.get("elements")).getOrDefault(Long.toString(id), Map.of()));
  }

  private static OptionalLong optional(Object number) {
    return number == null ? OptionalLong.empty() : OptionalLong.of((Long) number);
  }

  /**
   * Something that is legal but probably not meant.
   *
   * @param element the element at fault, if it is a single one
   * @param message what is suspect
   */
  public record Warning(OptionalLong element, String message) {}
}
