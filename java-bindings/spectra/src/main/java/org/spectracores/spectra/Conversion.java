package org.spectracores.spectra;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.spectracores.ConstraintKind;
import org.spectracores.Domain;
import org.spectracores.Element;
import org.spectracores.Gr1Module;
import org.spectracores.ModuleBuilder;
import org.spectracores.Owner;
import org.spectracores.Player;
import org.spectracores.spectra.Model.Constraint;
import org.spectracores.spectra.Model.Section;
import org.spectracores.spectra.Model.Variable;

/** Copies a lowered game into a module: its variables, then an element for each trace ID. */
final class Conversion {
  private record Bit(int hostBit, int variable, int position, boolean next) {}

  /** The module's number for each of the host's bits, in initial constraints and in the others. */
  private record Numbering(Map<Integer, Integer> initial, Map<Integer, Integer> later) {}

  private static final String FORGOTTEN_G =
      "this uses `next`, but without `G` it is about the first state alone";

  private Conversion() {}

  /** The walk makes no node, so it cannot set off a reordering. */
  static <D> Specification convert(Model<D> model) {
    ModuleBuilder builder = Gr1Module.builder().name(model.name());
    List<Variable> variables = model.variables();
    List<Constraint<D>> all = model.constraints();
    Map<String, Location> declarations = new HashMap<>();
    for (Variable variable : variables) {
      Domain domain = domain(variable.values());
      if (variable.location().isPresent()) {
        Location location = variable.location().get();
        declarations.put(variable.name(), location);
        builder.variable(variable.name(), variable.owner(), domain, location.line());
      } else {
        builder.variable(variable.name(), variable.owner(), domain);
      }
    }

    Map<Long, List<Constraint<D>>> byId =
        new TreeMap<>(all.stream().collect(Collectors.groupingBy(Constraint::id)));
    Map<Long, Location> locations = new HashMap<>();
    Optional<String> mainFile = mainFile(model);
    InitialNexts nexts = InitialNexts.of(model, variables, all);
    Numbering bits = addBits(model, variables, nexts.variables(), builder);
    try (DiagramCopier<D> copier = new DiagramCopier<>(model, builder)) {
      byId.forEach(
          (id, constraints) -> {
            Element element = element(id, constraints, copier, bits);
            Optional<Location> location = model.locate(id);
            location.ifPresent(place -> locations.put(id, place));
            builder.element(location.map(place -> at(place, element, mainFile)).orElse(element));
          });
    }
    Map<Long, String> warnings = new TreeMap<>();
    nexts.readers().forEach(id -> warnings.put(id, FORGOTTEN_G));
    return new Specification(builder.build(), locations, declarations, warnings);
  }

  /** An import lends monitors and counters, but never an assumption or a guarantee. */
  private static Optional<String> mainFile(Model<?> model) {
    return model.constraints().stream()
        .filter(constraint -> constraint.section() != Section.AUX)
        .flatMap(constraint -> model.locate(constraint.id()).stream())
        .map(Location::file)
        .findFirst();
  }

  private static Element at(Location place, Element element, Optional<String> mainFile) {
    Element placed = element.withLine(place.line()).withText(place.text());
    boolean imported = mainFile.filter(main -> !main.equals(place.file())).isPresent();
    return imported ? placed.withFile(place.file()) : placed;
  }

  /** Also adds an input for the next value of each of {@code foreseen}. */
  private static Numbering addBits(
      Model<?> model, List<Variable> variables, List<Variable> foreseen, ModuleBuilder builder) {
    List<Bit> bits = new ArrayList<>();
    for (int index = 0; index < variables.size(); index++) {
      Variable variable = variables.get(index);
      for (int position = 0; position < variable.bits().length; position++) {
        bits.add(new Bit(variable.bits()[position], index, position, false));
        bits.add(new Bit(variable.nextBits()[position], index, position, true));
      }
    }
    for (int index = 0; index < foreseen.size(); index++) {
      int[] next = foreseen.get(index).nextBits();
      String name = "next(" + foreseen.get(index).name() + ")";
      builder
          .variable(name, Owner.ENV, Domain.range(0, (1L << next.length) - 1))
          .generated(name, name);
      for (int position = 0; position < next.length; position++) {
        bits.add(new Bit(next[position], variables.size() + index, position, false));
      }
    }
    // The sort is stable, so a stand-in follows its bit, and replaces it in initial constraints.
    bits.sort(Comparator.comparingInt(bit -> model.level(bit.hostBit())));
    Map<Integer, Integer> initial = new HashMap<>();
    Map<Integer, Integer> later = new HashMap<>();
    for (int number = 0; number < bits.size(); number++) {
      Bit bit = bits.get(number);
      initial.put(bit.hostBit(), number);
      later.putIfAbsent(bit.hostBit(), number);
      builder.bit(bit.variable(), bit.position(), bit.next());
    }
    return new Numbering(foreseen.isEmpty() ? later : initial, later);
  }

  private static <D> Element element(
      long id, List<Constraint<D>> constraints, DiagramCopier<D> copier, Numbering bits) {
    List<Section> sections = constraints.stream().map(Constraint::section).toList();
    Element element;
    if (sections.contains(Section.ENV)) {
      element = Element.assumption(id);
    } else {
      element = sections.contains(Section.SYS) ? Element.guarantee(id) : Element.auxiliary(id);
    }
    for (Constraint<D> constraint : constraints) {
      Player player = constraint.section() == Section.ENV ? Player.ENV : Player.SYS;
      boolean isInitial = constraint.kind() == ConstraintKind.INITIAL;
      int node = copier.copy(constraint.diagram(), isInitial ? bits.initial() : bits.later());
      element = element.withConstraint(player, constraint.kind(), node);
    }
    return element;
  }

  /** Spectra keeps only the names of the values, so the type is read off them. */
  private static Domain domain(List<String> values) {
    if (values.equals(List.of("false", "true"))) {
      return Domain.BOOLEAN;
    }
    if (values.get(0).matches("-?\\d{1,18}")) {
      long low = Long.parseLong(values.get(0));
      long high = low + values.size() - 1;
      if (values.equals(LongStream.rangeClosed(low, high).mapToObj(Long::toString).toList())) {
        return Domain.range(low, high);
      }
    }
    return Domain.values(values.toArray(String[]::new));
  }
}
