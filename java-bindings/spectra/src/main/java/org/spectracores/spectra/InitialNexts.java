package org.spectracores.spectra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.spectracores.ConstraintKind;
import org.spectracores.spectra.Model.Constraint;
import org.spectracores.spectra.Model.Section;
import org.spectracores.spectra.Model.Variable;

/**
 * The next values that initial constraints read, which Spectra allows behind a define or predicate.
 * It then demands a win for every code of them, as if the environment chose one at the start. A
 * module needs an input to stand in for such a value, unless a single assumption reads it.
 *
 * @param variables those that need an input
 * @param readers the IDs of the elements that read them
 */
record InitialNexts(List<Variable> variables, Set<Long> readers) {
  static <D> InitialNexts of(Model<D> model, List<Variable> all, List<Constraint<D>> constraints) {
    Map<Integer, List<Constraint<D>>> byBit = new HashMap<>();
    for (Constraint<D> constraint : constraints) {
      if (constraint.kind() == ConstraintKind.INITIAL) {
        for (int bit : DiagramCopier.support(model, constraint.diagram())) {
          byBit.computeIfAbsent(bit, unread -> new ArrayList<>()).add(constraint);
        }
      }
    }
    InitialNexts found = new InitialNexts(new ArrayList<>(), new TreeSet<>());
    for (Variable variable : all) {
      List<Constraint<D>> readers =
          Arrays.stream(variable.nextBits())
              .boxed()
              .flatMap(bit -> byBit.getOrDefault(bit, List.of()).stream())
              .distinct()
              .toList();
      if (readers.size() > 1 || readers.stream().anyMatch(it -> it.section() != Section.ENV)) {
        found.variables.add(variable);
        readers.forEach(reader -> found.readers.add(reader.id()));
      }
    }
    return found;
  }
}
