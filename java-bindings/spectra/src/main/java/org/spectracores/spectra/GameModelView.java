package org.spectracores.spectra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spectracores.ConstraintKind;
import org.spectracores.Owner;

/** Spectra's {@code GameModel}, seen as a {@link Model} whose diagrams are its {@code BDD}s. */
final class GameModelView implements Model<Object> {
  private final Reflection spectra;
  private final Sources sources;
  private final Object model;
  private final Object env;
  private final Object sys;
  private final Object factory;
  private final Map<String, Location> monitors;

  GameModelView(Reflection spectra, Sources sources, Object model) {
    this.spectra = spectra;
    this.sources = sources;
    this.model = model;
    this.env = spectra.call(model, "getEnv");
    this.sys = spectra.call(model, "getSys");
    this.factory = spectra.follow(sys, "getDoms", "getFactory");
    this.monitors =
        sources.declarationsAround(
            entries(Section.AUX).stream()
                .mapToInt(it -> (int) spectra.get(it, "traceId"))
                .toArray());
  }

  void requireGr1() {
    List<Problem> beyond = new ArrayList<>();
    for (Object entry : entries(Section.SYS)) {
      if ((boolean) spectra.call(entry, "isExistential")) {
        beyond.add(sources.problem(Sources.EXISTENTIAL, entry));
      }
    }
    if (beyond.isEmpty() && (int) spectra.call(sys, "existReqNum") > 0) {
      beyond.add(new Problem(Sources.EXISTENTIAL, Optional.empty()));
    }
    if (spectra.call(model, "getWeights") != null) {
      beyond.add(new Problem(Sources.WEIGHT, Optional.empty()));
    }
    Lowering.refuse(beyond, null);
  }

  /** A constraint that a player has but the lists lack would silently change the game. */
  void requireTraces() {
    List<Constraint<Object>> all = constraints();
    for (Object player : List.of(env, sys)) {
      List<Constraint<Object>> own =
          all.stream()
              .filter(entry -> (entry.section() == Section.ENV) == (player == env))
              .toList();
      List<Object> justices = diagrams(own, ConstraintKind.JUSTICE);
      boolean traced =
          imply(player, diagrams(own, ConstraintKind.INITIAL), "initial")
              && imply(player, diagrams(own, ConstraintKind.SAFETY), "trans")
              && IntStream.range(0, (int) spectra.call(player, "justiceNum"))
                  .mapToObj(index -> spectra.call(player, "justiceAt", index))
                  .allMatch(justice -> justices.contains(justice) || is(justice, "isOne"));
      if (!traced) {
        throw new IllegalArgumentException(
            "the model has constraints without a trace; generate it with TraceInfo.ALL");
      }
    }
  }

  private static List<Object> diagrams(List<Constraint<Object>> constraints, ConstraintKind kind) {
    return constraints.stream()
        .filter(entry -> entry.kind() == kind)
        .map(Constraint::diagram)
        .toList();
  }

  private boolean imply(Object player, List<Object> parts, String whole) {
    Object outside = spectra.follow(player, whole, "not");
    try {
      spectra.call(outside, "andWith", spectra.follow(player, "getDoms", "id"));
      parts.forEach(part -> spectra.call(outside, "andWith", spectra.call(part, "id")));
      return is(outside, "isZero");
    } finally {
      free(outside);
    }
  }

  @Override
  public String name() {
    return String.valueOf(spectra.call(sys, "getName")).replaceFirst("_sys$", "");
  }

  @Override
  public List<Variable> variables() {
    List<Variable> variables = new ArrayList<>();
    spectra.list(env, "getAllFields").forEach(field -> variables.add(variable(field, Owner.ENV)));
    List<?> auxiliary = spectra.list(sys, "getAuxFields");
    for (Object field : spectra.list(sys, "getAllFields")) {
      variables.add(variable(field, auxiliary.contains(field) ? Owner.AUX : Owner.SYS));
    }
    return variables;
  }

  private Variable variable(Object field, Owner owner) {
    Object domain = spectra.call(field, "getDomain");
    Object names = spectra.get(spectra.type(Reflection.PACKAGE + "jtlv.Env"), "stringer");
    List<String> values =
        IntStream.range(0, ((BigInteger) spectra.call(domain, "size")).intValueExact())
            .mapToObj(
                code ->
                    (String) spectra.call(names, "elementName", domain, BigInteger.valueOf(code)))
            .toList();
    int id = (int) spectra.call(field, "getTraceId");
    String name = (String) spectra.call(field, "getName");
    return new Variable(
        name,
        owner,
        values,
        (int[]) spectra.call(domain, "vars"),
        (int[]) spectra.follow(field, "getOtherDomain", "vars"),
        // A variable that the lowering made may have been left at 0, which is another's ID.
        owner == Owner.AUX && id == 0 ? Optional.ofNullable(monitors.get(name)) : locate(id));
  }

  @Override
  public List<Constraint<Object>> constraints() {
    List<Constraint<Object>> constraints = new ArrayList<>();
    for (Section section : Section.values()) {
      for (Object entry : entries(section)) {
        for (ConstraintKind kind : ConstraintKind.values()) {
          Object diagram = spectra.get(entry, kind.name().toLowerCase(Locale.ROOT));
          if (diagram != null) {
            constraints.add(
                new Constraint<>((int) spectra.get(entry, "traceId"), section, kind, diagram));
          }
        }
      }
    }
    return constraints;
  }

  private List<?> entries(Section section) {
    return spectra.list(
        model,
        switch (section) {
          case ENV -> "getEnvBehaviorInfo";
          case SYS -> "getSysBehaviorInfo";
          case AUX -> "getAuxBehaviorInfo";
        });
  }

  @Override
  public Optional<Location> locate(long id) {
    return sources.locate(Math.toIntExact(id));
  }

  @Override
  public int level(int bit) {
    return (int) spectra.call(factory, "var2Level", bit);
  }

  @Override
  public Optional<Boolean> constant(Object diagram) {
    boolean one = is(diagram, "isOne");
    return one || is(diagram, "isZero") ? Optional.of(one) : Optional.empty();
  }

  @Override
  public int topBit(Object diagram) {
    return (int) spectra.call(diagram, "var");
  }

  @Override
  public Object child(Object diagram, boolean high) {
    return spectra.call(diagram, high ? "high" : "low");
  }

  @Override
  public void free(Object diagram) {
    spectra.call(diagram, "free");
  }

  private boolean is(Object diagram, String test) {
    return (boolean) spectra.call(diagram, test);
  }
}
