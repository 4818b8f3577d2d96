package org.spectracores;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One thing that the engineer wrote, in or out of a core as a whole. Immutable. */
public final class Element {
  private final long id;
  final Map<String, Object> fields;

  private Element(long id, Map<String, Object> fields) {
    this.id = id;
    this.fields = fields;
  }

  /**
   * {@return an assumption with no constraint yet}
   *
   * @param id the host's unique ID
   */
  public static Element assumption(long id) {
    return of(id, "assumption");
  }

  /**
   * {@return a guarantee with no constraint yet}
   *
   * @param id the host's unique ID
   */
  public static Element guarantee(long id) {
    return of(id, "guarantee");
  }

  /**
   * {@return an assertion of a monitor or a counter, with no constraint yet}
   *
   * @param id the host's unique ID
   */
  public static Element auxiliary(long id) {
    return of(id, "auxiliary");
  }

  /**
   * {@return a copy with a file, for reports on an element outside the main one}
   *
   * @param file any Unicode text
   */
  public Element withFile(String file) {
    return with("file", unicode(file, "file"));
  }

  /**
   * {@return a copy with a line, for reports}
   *
   * @param line not negative
   */
  public Element withLine(int line) {
    return with("line", Json.natural(line, "line"));
  }

  /**
   * {@return a copy with a name, which a sentence uses where it has no line}
   *
   * @param name any Unicode text
   */
  public Element withName(String name) {
    return with("name", unicode(name, "name"));
  }

  /**
   * {@return a copy with a text, for reports}
   *
   * @param text any Unicode text
   */
  public Element withText(String text) {
    return with("text", unicode(text, "text"));
  }

  /**
   * {@return a copy with one more constraint, given as an expression}
   *
   * @param player who must keep it
   * @param kind when it must hold
   * @param expression in Spectra's syntax
   */
  public Element withConstraint(Player player, ConstraintKind kind, String expression) {
    return withBody(player, kind, "expr", unicode(expression, "expression"));
  }

  /**
   * {@return a copy with one more constraint, given as a decision diagram}
   *
   * @param player who must keep it
   * @param kind when it must hold
   * @param node its root, numbered as in {@link ModuleBuilder#nodes}
   */
  public Element withConstraint(Player player, ConstraintKind kind, int node) {
    return withBody(player, kind, "node", Json.natural(node, "node"));
  }

  private static Element of(long id, String kind) {
    return new Element(id, Map.of("id", id, "kind", kind, "constraints", List.of()));
  }

  private Element withBody(Player player, ConstraintKind kind, String form, Object body) {
    List<Object> constraints = new ArrayList<>((List<?>) fields.get("constraints"));
    constraints.add(Map.of("player", Json.nameOf(player), "type", Json.nameOf(kind), form, body));
    return with("constraints", constraints);
  }

  private Element with(String name, Object value) {
    Map<String, Object> changed = new HashMap<>(fields);
    changed.put(name, value);
    return new Element(id, changed);
  }

  private String unicode(String text, String what) {
    return Json.unicode(text, "element " + id + ": the " + what, id);
  }
}
