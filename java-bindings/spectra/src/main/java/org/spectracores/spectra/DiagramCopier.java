package org.spectracores.spectra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spectracores.ModuleBuilder;

/**
 * Copies the host's diagrams into a builder, each shared node once. The walk has its own stack, as
 * a diagram may be deeper than a thread's. Handles serve as keys, so they are freed only on close.
 */
final class DiagramCopier<D> implements AutoCloseable {
  private static final int FIRST_NODE = 2;

  private record Step<D>(D diagram, D low, D high) {}

  private final Model<D> model;
  private final Map<Integer, Integer> bits;
  private final ModuleBuilder builder;
  private final Map<D, Integer> numbers = new HashMap<>();
  private final List<D> taken = new ArrayList<>();

  DiagramCopier(Model<D> model, Map<Integer, Integer> bits, ModuleBuilder builder) {
    this.model = model;
    this.bits = bits;
    this.builder = builder;
  }

  /** Returns the module's number for the root. */
  int copy(D root) {
    Deque<Step<D>> path = new ArrayDeque<>();
    if (number(root) == null) {
      path.push(open(root));
    }
    while (!path.isEmpty()) {
      Step<D> step = path.peek();
      Integer low = number(step.low());
      Integer high = number(step.high());
      if (low == null || high == null) {
        path.push(open(low == null ? step.low() : step.high()));
      } else {
        builder.nodes(bit(step.diagram()), low, high);
        numbers.put(path.pop().diagram(), FIRST_NODE + numbers.size());
      }
    }
    return number(root);
  }

  /** Null for a node that is not copied yet. */
  private Integer number(D diagram) {
    Integer known = numbers.get(diagram);
    return known != null ? known : model.constant(diagram).map(value -> value ? 1 : 0).orElse(null);
  }

  private Step<D> open(D diagram) {
    return new Step<>(diagram, take(diagram, false), take(diagram, true));
  }

  private D take(D diagram, boolean high) {
    D child = model.child(diagram, high);
    taken.add(child);
    return child;
  }

  private int bit(D diagram) {
    int hostBit = model.topBit(diagram);
    Integer bit = bits.get(hostBit);
    if (bit == null) {
      throw new IllegalArgumentException(
          "a constraint reads BDD variable " + hostBit + ", which neither player has");
    }
    return bit;
  }

  @Override
  public void close() {
    taken.forEach(model::free);
  }
}
