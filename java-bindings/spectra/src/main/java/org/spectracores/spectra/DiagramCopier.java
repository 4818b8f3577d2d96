package org.spectracores.spectra;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.spectracores.ModuleBuilder;

/**
 * Copies the host's diagrams into a builder, each shared node once. The walk has its own stack, as
 * a diagram may be deeper than a thread's. Handles serve as keys, so they are freed only on close.
 */
final class DiagramCopier<D> implements AutoCloseable {
  private static final int FIRST_NODE = 2;

  private record Step<D>(D diagram, D low, D high) {}

  private final Model<D> model;
  private final ModuleBuilder builder;
  private final Map<Map<Integer, Integer>, Map<D, Integer>> copies = new IdentityHashMap<>();
  private final List<D> taken = new ArrayList<>();
  private int nextNumber = FIRST_NODE;

  DiagramCopier(Model<D> model, ModuleBuilder builder) {
    this.model = model;
    this.builder = builder;
  }

  /** The host's bits that a diagram reads. */
  static <D> Set<Integer> support(Model<D> model, D root) {
    Set<Integer> bits = new HashSet<>();
    Set<D> seen = new HashSet<>();
    try (DiagramCopier<D> walk = new DiagramCopier<>(model, null)) {
      Deque<D> pending = new ArrayDeque<>(List.of(root));
      while (!pending.isEmpty()) {
        D diagram = pending.pop();
        if (model.constant(diagram).isEmpty() && seen.add(diagram)) {
          bits.add(model.topBit(diagram));
          pending.push(walk.take(diagram, false));
          pending.push(walk.take(diagram, true));
        }
      }
    }
    return bits;
  }

  /** Returns the module's number for the root, given its number for each of the host's bits. */
  int copy(D root, Map<Integer, Integer> bits) {
    Map<D, Integer> numbers = copies.computeIfAbsent(bits, unused -> new HashMap<>());
    Deque<Step<D>> path = new ArrayDeque<>();
    if (number(root, numbers) == null) {
      path.push(open(root));
    }
    while (!path.isEmpty()) {
      Step<D> step = path.peek();
      Integer low = number(step.low(), numbers);
      Integer high = number(step.high(), numbers);
      if (low == null || high == null) {
        path.push(open(low == null ? step.low() : step.high()));
      } else {
        builder.nodes(bit(step.diagram(), bits), low, high);
        numbers.put(path.pop().diagram(), nextNumber++);
      }
    }
    return number(root, numbers);
  }

  /** Null for a node that is not copied yet. */
  private Integer number(D diagram, Map<D, Integer> numbers) {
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

  private int bit(D diagram, Map<Integer, Integer> bits) {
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
