package org.spectracores.spectra;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** Turns trace IDs and Xtext's issues into places in files. */
record Sources(Reflection spectra, IntFunction<Object> targets) {
  static final String EXISTENTIAL =
      "an existential guarantee (GE, GEF) is beyond GR(1); remove it to look for cores";
  static final String WEIGHT =
      "a weight needs an energy bound, which is beyond GR(1); remove it to look for cores";

  /** Its IDs are valid until the next parse. */
  static Sources ofLatestParse(Reflection spectra) {
    return new Sources(spectra, id -> new Traces(spectra).latest(id));
  }

  /** The monitors and counters that hold these clauses, by name. Their variables have no trace. */
  Map<String, Location> declarationsAround(int[] clauses) {
    Map<String, Location> found = new HashMap<>();
    for (int id : clauses) {
      for (Object at = targets.apply(id); at != null; at = spectra.call(at, "eContainer")) {
        if (List.of("Monitor", "Counter").contains(spectra.follow(at, "eClass", "getName"))) {
          String name = (String) spectra.call(at, "getName");
          locationOf(at).ifPresent(place -> found.put(name, place));
        }
      }
    }
    return found;
  }

  Optional<Location> locate(int id) {
    return locationOf(targets.apply(id));
  }

  private Optional<Location> locationOf(Object target) {
    Class<?> nodes = spectra.type("org.eclipse.xtext.nodemodel.util.NodeModelUtils");
    Object node = target == null ? null : spectra.call(nodes, "getNode", target);
    if (node == null) {
      return Optional.empty();
    }
    return Optional.of(
        location(
            spectra.call(target, "eResource"),
            (int) spectra.call(node, "getStartLine"),
            node,
            (String) spectra.call(nodes, "getTokenText", node)));
  }

  /** A problem at whatever has a trace ID: a constraint, or an exception of Spectra's. */
  Problem problem(String message, Object traced) {
    return new Problem(message, locate((int) spectra.call(traced, "getTraceId")));
  }

  /**
   * The errors of a file, or else of its imports. Validates once more, because Spectra's exception
   * keeps only the messages.
   */
  List<Problem> errors(Object resource) {
    List<Problem> problems = validate(resource);
    if (problems.isEmpty()) {
      for (Object other : List.copyOf(spectra.list(resource, "getResourceSet", "getResources"))) {
        if (!spectra.list(other, "getErrors").isEmpty()) {
          problems.addAll(validate(other));
        }
      }
    }
    return problems;
  }

  private List<Problem> validate(Object resource) {
    Object validator =
        spectra.follow(resource, "getResourceServiceProvider", "getResourceValidator");
    Object everything = spectra.get(spectra.type("org.eclipse.xtext.validation.CheckMode"), "ALL");
    List<Problem> problems = new ArrayList<>();
    for (Object issue : (List<?>) spectra.call(validator, "validate", resource, everything, null)) {
      if (spectra.call(issue, "getSeverity").toString().equals("ERROR")) {
        problems.add(
            new Problem(
                (String) spectra.call(issue, "getMessage"),
                Optional.ofNullable((Integer) spectra.call(issue, "getLineNumber"))
                    .map(line -> location(resource, line, issue, ""))));
      }
    }
    return problems;
  }

  String file(Object resource) {
    Object uri = spectra.call(resource, "getURI");
    if (spectra.call(uri, "toPlatformString", true) instanceof String path) {
      return path;
    }
    return spectra.call(uri, "toFileString") instanceof String name
        ? Path.of(name).normalize().toString()
        : uri.toString();
  }

  private Location location(Object resource, int line, Object region, String text) {
    boolean inWorkspace = (boolean) spectra.follow(resource, "getURI", "isPlatformResource");
    int start = natural(spectra.call(region, "getOffset"));
    int end = start + natural(spectra.call(region, "getLength"));
    return new Location(file(resource), inWorkspace, line, start, end, text);
  }

  /** An issue at the end of a file may have no extent. */
  private static int natural(Object number) {
    return number instanceof Integer value ? Math.max(0, value) : 0;
  }
}
