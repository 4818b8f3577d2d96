package org.spectracores;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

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

  /** {@return the elements that the request has named, if it has such an option} */
  public Optional<Selection> selection() {
    return Optional.ofNullable(fields.get("selection")).map(Selection::new);
  }

  /** {@return whether the whole module is realizable, or what is selected of it} */
  public Verdict verdict() {
    return Json.constant(Verdict.class, fields.get("verdict"));
  }

  /** {@return whether it is realizable, with no {@link Lint#SPECTRA_DIFFERS} or failed claim} */
  public boolean passes() {
    return (Boolean) fields.get("passes");
  }

  /** {@return false if a limit or a cancellation cut the work short} */
  public boolean isComplete() {
    return (Boolean) fields.get("complete");
  }

  /** {@return why the report is not complete} */
  public Optional<Stop> stoppedBy() {
    return Optional.ofNullable((String) fields.get("stopped_by")).map(Stop::new);
  }

  /** {@return whether it was the system that refused memory, below the request's limit} */
  public boolean memoryRefused() {
    return fields.containsKey("memory_refused");
  }

  /** {@return the cores, smallest first} */
  public List<List<Long>> cores() {
    return Json.list(fields.get("cores"), Json::ids);
  }

  /** {@return the elements that are in every core, if that is known} */
  public Optional<List<Long>> intersection() {
    return Optional.ofNullable(fields.get("intersection")).map(Json::ids);
  }

  /** {@return how each of the {@link #cores} fails; empty for cores of assumptions} */
  public List<Failure> failures() {
    return Json.list(fields.get("failures"), Failure::new);
  }

  /** {@return what matters in each of the {@link #cores}, by ID; empty without source} */
  public List<Map<Long, List<Part>>> parts() {
    return Json.list(fields.get("parts"), Part::byId);
  }

  /** {@return the size below which there is no core, if {@link Analysis#SMALLEST} found one} */
  public OptionalLong lowerBound() {
    return Json.optionalLong(fields.get("lower_bound"));
  }

  /** {@return the minimal sets to drop for a realizable module, smallest first} */
  public List<List<Long>> repairs() {
    return Json.list(fields.get("repairs"), Json::ids);
  }

  /** {@return a maximal realizable set of guarantees, or the largest so far if cut short} */
  public Optional<List<Long>> realizable() {
    return Optional.ofNullable(fields.get("realizable")).map(Json::ids);
  }

  /** {@return the guarantees that are not in {@link #realizable}} */
  public Optional<List<Long>> dropped() {
    return Optional.ofNullable(fields.get("dropped")).map(Json::ids);
  }

  /** {@return the names of the system variables that the core needs, if they are known} */
  public Optional<List<String>> variables() {
    return Optional.ofNullable(fields.get("variables")).map(Json::strings);
  }

  /** {@return whether there is a correct run, if that was asked and is known} */
  public Optional<Boolean> hasCorrectRun() {
    return Optional.ofNullable((Boolean) fields.get("has_correct_run"));
  }

  /** {@return the answer of {@link Analysis#ASK}, if that is known} */
  public Optional<Claim> claim() {
    return Optional.ofNullable(fields.get("claim"))
        .map(Json::object)
        .map(it -> new Claim((String) it.get("text"), (Boolean) it.get("holds")));
  }

  /** {@return a minimal set of statements that forces that answer, if no run can show it} */
  public Optional<List<Long>> because() {
    return Optional.ofNullable(fields.get("because")).map(Json::ids);
  }

  /** {@return whether {@link #because} is minimal among the guarantees, given all assumptions} */
  public boolean givenAssumptions() {
    return fields.containsKey("given_assumptions");
  }

  /** {@return the play of the core or of a vacuous win, or a correct run} */
  public List<Play> plays() {
    return Json.list(fields.get("plays"), Play::new);
  }

  /** {@return sets of assumptions, best first, each of which makes the module realizable} */
  public List<List<Assumption>> suggestions() {
    return Json.list(fields.get("suggestions"), Assumption::list);
  }

  /** {@return edits of the source, best first, each of which makes the module realizable} */
  public List<Fix> fixes() {
    return Json.list(fields.get("fixes"), Fix::of);
  }

  /** {@return whether no assumption can help the guarantees in {@link #cores}, if that is known} */
  public Optional<Boolean> hopeless() {
    return Optional.ofNullable((Boolean) fields.get("hopeless"));
  }

  /** {@return if it is {@link #hopeless}, a minimal set of the assumptions in the way, or none} */
  public List<Long> obstacles() {
    return Json.ids(fields.get("obstacles"));
  }

  /** {@return whether the set given to {@link Analysis#VERIFY} is a core, if that is known} */
  public Optional<Boolean> isCore() {
    return Optional.ofNullable((Boolean) fields.get("is_core"));
  }

  /** {@return why the claimed core is none} */
  public Optional<WhyNot> whyNot() {
    return Optional.ofNullable((String) fields.get("why_not")).map(WhyNot::new);
  }

  /** {@return an element that the claimed core does not need} */
  public OptionalLong unneeded() {
    return Json.optionalLong(fields.get("unneeded"));
  }

  /** {@return whether the results passed {@link Request#withVerification}, if that finished} */
  public Optional<Boolean> verified() {
    return Optional.ofNullable((Boolean) fields.get("verified"));
  }

  /**
   * {@return in a {@link Session}, the statements that are new or edited since the last realizable
   * version, if there was one and this is not}
   */
  public Optional<List<Span>> changed() {
    return Optional.ofNullable(fields.get("changed")).map(spans -> Json.list(spans, Span::of));
  }

  /** {@return the text of the statements that were deleted since then} */
  public List<String> removed() {
    return Json.strings(fields.get("removed"));
  }

  /**
   * {@return an element's file, if the host gave one; none stands for the main file}
   *
   * @param id an ID in this report
   */
  public Optional<String> file(long id) {
    return Optional.ofNullable((String) source(id).get("file"));
  }

  /**
   * {@return an element's line, if the host gave one}
   *
   * @param id an ID in this report
   */
  public OptionalLong line(long id) {
    return Json.optionalLong(source(id).get("line"));
  }

  /**
   * {@return an element's text, if the host gave one}
   *
   * @param id an ID in this report
   */
  public Optional<String> text(long id) {
    return Optional.ofNullable((String) source(id).get("text"));
  }

  /** {@return what is suspect about the module} */
  public List<Warning> warnings() {
    return allWarnings().map(Report::warning).toList();
  }

  /** {@return the {@link #warnings} other than that of {@link #vacuity}} */
  public List<Warning> otherWarnings() {
    return allWarnings().filter(it -> !Vacuity.is(it)).map(Report::warning).toList();
  }

  /** {@return those of the {@link #otherWarnings} that have a kind, with their spans and fixes} */
  public List<Lint> lints() {
    return allWarnings()
        .filter(it -> it.containsKey("kind") && !Vacuity.is(it))
        .map(Lint::of)
        .toList();
  }

  /** {@return why the module is realizable only by way of broken assumptions, if it is} */
  public Optional<Vacuity> vacuity() {
    return allWarnings().filter(Vacuity::is).map(Vacuity::of).findFirst();
  }

  /** {@return what a limit left open about the warnings: their kinds, or "minimal-ids"} */
  public List<String> notExamined() {
    return Json.strings(fields.get("not_examined"));
  }

  /** {@return all of this in words, with the first 20 of its cores or repairs} */
  public List<Finding> findings() {
    return Json.list(fields.get("findings"), Finding::of);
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
    return Json.textOf(fields);
  }

  private Stream<Map<String, Object>> allWarnings() {
    return Json.list(fields.get("warnings"), Json::object).stream();
  }

  private static Warning warning(Map<String, Object> json) {
    return new Warning(Json.optionalLong(json.get("element")), (String) json.get("message"));
  }

  private Map<String, Object> source(long id) {
    return Json.object(
        Json.object(fields.get("elements")).getOrDefault(Long.toString(id), Map.of()));
  }

  /**
   * Something that is legal but probably not meant.
   *
   * @param element the element at fault, if it is a single one
   * @param message what is suspect
   */
  public record Warning(OptionalLong element, String message) {}
}
