package org.spectracores.spectra;

import java.util.List;
import java.util.Optional;
import org.spectracores.ConstraintKind;
import org.spectracores.Owner;

/**
 * What the conversion needs to know of a lowered game.
 *
 * @param <D> a handle to a decision diagram; handles to one function are equal
 */
interface Model<D> {
  /** The list in which the host keeps a constraint. */
  enum Section {
    ENV,
    SYS,
    AUX
  }

  /** A variable, with its values in the order of their codes and its bits from the lowest. */
  record Variable(
      String name,
      Owner owner,
      List<String> values,
      int[] bits,
      int[] nextBits,
      Optional<Location> location) {}

  /** A constraint, whose diagram stays the model's. */
  record Constraint<D>(long id, Section section, ConstraintKind kind, D diagram) {}

  String name();

  List<Variable> variables();

  List<Constraint<D>> constraints();

  Optional<Location> locate(long id);

  /** The place of a bit in the order of the diagrams, from the top. */
  int level(int bit);

  /** The value of a constant diagram. */
  Optional<Boolean> constant(D diagram);

  int topBit(D diagram);

  /** A new handle, for the caller to free. */
  D child(D diagram, boolean high);

  void free(D diagram);
}
