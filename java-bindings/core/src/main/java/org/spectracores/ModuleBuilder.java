package org.spectracores;

import static org.spectracores.Json.natural;
import static org.spectracores.Json.unicode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects the parts of a module, in any order; {@link #build} checks them. Variables and bits are
 * numbered from 0 as they are added. A negative number or text that is not Unicode is refused at
 * once. A builder holds nothing native, and is for one thread.
 */
public final class ModuleBuilder {
  private final List<Object> variables = new ArrayList<>();
  private final List<Object> elements = new ArrayList<>();
  private final List<Object> bits = new ArrayList<>();
  private final List<int[]> nodes = new ArrayList<>();
  private final Map<String, Map<String, Object>> byName = new HashMap<>();
  private final Map<String, Object> parts =
      new HashMap<>(Map.of("variables", variables, "elements", elements, "bits", bits));

  ModuleBuilder() {}

  /**
   * Names the module.
   *
   * @param name for reports
   * @return this builder
   */
  public ModuleBuilder name(String name) {
    parts.put("name", unicode(name, "the module's name", null));
    return this;
  }

  /**
   * Adds a variable.
   *
   * @param name any unique text
   * @param owner who chooses its value
   * @param domain its values
   * @return this builder
   */
  public ModuleBuilder variable(String name, Owner owner, Domain domain) {
    unicode(name, "variables[" + variables.size() + "]: the name", null);
    byName.put(
        name,
        new HashMap<>(Map.of("name", name, "owner", Json.nameOf(owner), "type", domain.json)));
    variables.add(byName.get(name));
    return this;
  }

  /**
   * Adds a variable with its line.
   *
   * @param name any unique text
   * @param owner who chooses its value
   * @param domain its values
   * @param line where it is declared
   * @return this builder
   */
  public ModuleBuilder variable(String name, Owner owner, Domain domain, int line) {
    natural(line, "line");
    return variable(name, owner, domain).describe(name, "line", line);
  }

  /**
   * Says who made a variable. Unless told, one is generated if it is auxiliary and has no line.
   *
   * @param variable one that was added
   * @param generated true if a lowering made it, and false if the engineer declared it
   * @return this builder
   */
  public ModuleBuilder generated(String variable, boolean generated) {
    return describe(variable, "generated", generated);
  }

  /**
   * Marks a variable as generated, with what plays call it.
   *
   * @param variable one that was added
   * @param label what it tracks
   * @return this builder
   */
  public ModuleBuilder generated(String variable, String label) {
    return describe(variable, "label", unicode(label, "a label", null)).generated(variable, true);
  }

  /**
   * Adds an element.
   *
   * @param element with its constraints
   * @return this builder
   */
  public ModuleBuilder element(Element element) {
    elements.add(element.fields);
    return this;
  }

  /**
   * Adds an assumption of one expression.
   *
   * @param id the host's unique ID
   * @param kind when it must hold
   * @param expression its constraint and its text
   * @return this builder
   */
  public ModuleBuilder assumption(long id, ConstraintKind kind, String expression) {
    return element(
        Element.assumption(id).withConstraint(Player.ENV, kind, expression).withText(expression));
  }

  /**
   * Adds a guarantee of one expression.
   *
   * @param id the host's unique ID
   * @param kind when it must hold
   * @param expression its constraint and its text
   * @return this builder
   */
  public ModuleBuilder guarantee(long id, ConstraintKind kind, String expression) {
    return element(
        Element.guarantee(id).withConstraint(Player.SYS, kind, expression).withText(expression));
  }

  /**
   * Adds a bit below the others in the order of the diagrams.
   *
   * @param variable the number of its variable
   * @param position 0 for the least significant bit of a value's index in the domain
   * @param next whether it is of the next state
   * @return this builder
   */
  public ModuleBuilder bit(int variable, int position, boolean next) {
    bits.add(List.of(natural(variable, "variable"), natural(position, "position"), next ? 1 : 0));
    return this;
  }

  /**
   * Adds diagram nodes, children before parents. 0 is false, 1 is true, and the first node is 2.
   *
   * @param triples bit, low child and high child of each node
   * @return this builder
   */
  public ModuleBuilder nodes(int... triples) {
    if (triples.length % 3 != 0) {
      throw new IllegalArgumentException(
          "nodes come in triples, but there are " + triples.length + " numbers");
    }
    nodes.add(Arrays.stream(triples).map(number -> natural(number, "bit or child")).toArray());
    return this;
  }

  /**
   * Checks what was added, exactly as reading a file does. The builder stays usable.
   *
   * @return a module for the caller to close
   * @throws InvalidModuleException if the parts make no valid module
   */
  public Gr1Module build() {
    NativeLibrary.load();
    return new Gr1Module(
        Native.build(Json.write(parts), nodes.stream().flatMapToInt(Arrays::stream).toArray()));
  }

  private ModuleBuilder describe(String variable, String field, Object value) {
    if (!byName.containsKey(variable)) {
      throw new IllegalArgumentException("no variable is named " + variable);
    }
    byName.get(variable).put(field, value);
    return this;
  }
}
